package dev.ritmo.ingest.gateway;

import dev.ritmo.protocol.feeds.Acknowledgement;
import dev.ritmo.protocol.feeds.Acknowledgement.Outcome;
import dev.ritmo.protocol.feeds.Decoded;
import dev.ritmo.protocol.feeds.Decoder;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One sender. Its next message is not read until the last is stored and answered. So its beds' frames stay in order,
 * and when Kafka is slow, TCP holds the sender back.
 */
final class Connection {

    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);
    private static final Duration LONGEST_HANDSHAKE = Duration.ofSeconds(10);
    private static final Duration LONGEST_FAREWELL = Duration.ofSeconds(1);
    private static final Duration UNLIMITED = Duration.ofDays(365);

    private record Answer(Outcome outcome, String cause) {}

    /** The socket under any TLS. Closing this one never waits for the peer, and ends a blocked read or write. */
    private final Socket socket;

    private final String peer;
    private final Gateway.Settings settings;
    private final Decoder decoder;
    private final Gateway.Store store;
    private volatile long deadlineNanos = System.nanoTime() + LONGEST_HANDSHAKE.toNanos();
    private long accepted;
    private long refused;
    private long quietUntilNanos = System.nanoTime();

    Connection(Socket socket, Gateway.Settings settings, Decoder decoder, Gateway.Store store) {
        this.socket = socket;
        this.peer = socket.getInetAddress().getHostAddress() + ":" + socket.getPort();
        this.settings = settings;
        this.decoder = decoder;
        this.store = store;
    }

    void serve() {
        String end = "closed";
        try {
            socket.setTcpNoDelay(true);
            Socket stream = secured();
            LOG.debug("{} connected", peer);
            converse(new Mllp(stream.getInputStream(), stream.getOutputStream(), settings.maxMessageBytes()));
            allow(LONGEST_FAREWELL);
            // Closing over unread bytes would reset the connection, and the sender might lose the last answer.
            stream.shutdownOutput();
            stream.getInputStream().transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            end = isOverdue() ? "timed out" : "failed (" + e.getMessage() + ")";
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        if (accepted + refused > 0 || !end.equals("closed")) {
            LOG.info("{} {}; {} messages were accepted and {} refused", peer, end, accepted, refused);
        }
    }

    void closeIfOverdue() {
        if (isOverdue()) {
            close();
        }
    }

    void stopReading() {
        try {
            socket.shutdownInput();
        } catch (IOException e) {
            close();
        }
    }

    void close() {
        try {
            socket.close();
        } catch (IOException e) {
            LOG.debug("{} did not close cleanly", peer, e);
        }
    }

    private Socket secured() throws IOException {
        SSLContext tls = settings.tls();
        if (tls == null) {
            return socket;
        }
        SSLSocket secured = (SSLSocket) tls.getSocketFactory().createSocket(socket, null, false);
        secured.setNeedClientAuth(settings.checksClients());
        secured.startHandshake();
        return secured;
    }

    private void converse(Mllp mllp) throws IOException, InterruptedException {
        while (true) {
            allow(settings.idleTimeout());
            Mllp.Opening opening = mllp.awaitOpening();
            allow(settings.idleTimeout());
            if (opening != Mllp.Opening.BLOCK) {
                if (opening == Mllp.Opening.OTHER) {
                    answer(
                            mllp,
                            new byte[0],
                            new Answer(
                                    Outcome.UNSUPPORTED,
                                    "a message must be framed by MLLP: the byte 0B before it, and 1C 0D after"));
                }
                return;
            }
            Mllp.Block block = mllp.read();
            if (block.whole()) {
                allow(UNLIMITED);
                answer(mllp, block.bytes(), take(block.bytes()));
            } else {
                answer(
                        mllp,
                        block.bytes(),
                        new Answer(
                                Outcome.NOT_STORED,
                                "the message has over " + settings.maxMessageBytes()
                                        + " bytes, which is gateway.maxMessageBytes"));
                mllp.skipRest();
            }
        }
    }

    /** The good waves of a message are stored even if it has bad ones. */
    private Answer take(byte[] message) throws InterruptedException {
        Decoded decoded = decoder.decodeHl7(message, null, "");
        try {
            store.store(decoded.frames().stream()
                    .flatMap(frame -> frame.fitted().stream())
                    .toList());
        } catch (IOException e) {
            return new Answer(Outcome.NOT_STORED, e.getMessage() + "; send the message again");
        }
        Decoded.Fault fault = decoded.fault();
        if (fault == null) {
            return new Answer(Outcome.ACCEPTED, "");
        }
        return new Answer(
                fault.cause() == Decoded.Cause.UNSUPPORTED ? Outcome.UNSUPPORTED : Outcome.MALFORMED, fault.detail());
    }

    private void answer(Mllp mllp, byte[] message, Answer answer) throws IOException {
        if (answer.outcome() == Outcome.ACCEPTED) {
            accepted++;
        } else {
            refused++;
            if (System.nanoTime() - quietUntilNanos >= 0) {
                quietUntilNanos = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
                LOG.warn("{} has had {} refused, the last because {}", peer, refused, answer.cause());
            }
        }
        allow(settings.idleTimeout());
        Acknowledgement acknowledgement = new Acknowledgement(message);
        if (acknowledgement.isWanted()) {
            mllp.write(acknowledgement.encode(answer.outcome(), answer.cause()));
        }
    }

    private void allow(Duration time) {
        deadlineNanos = System.nanoTime() + time.toNanos();
    }

    private boolean isOverdue() {
        return System.nanoTime() - deadlineNanos > 0;
    }
}
