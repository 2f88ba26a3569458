package dev.ritmo.ingest.gateway;

import dev.ritmo.protocol.feeds.Decoder;
import dev.ritmo.protocol.frames.Frame;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Accepts connections, gives each a thread, and closes those that overstay. */
public final class Gateway implements AutoCloseable {

    /**
     * Where to listen, and the limits.
     *
     * @param idleTimeout how long a sender may be silent, or take over one message or its answer
     * @param tls null for plain TCP
     * @param checksClients whether a client must present a certificate that {@code tls} trusts
     */
    public record Settings(
            InetSocketAddress address,
            int maxConnections,
            int maxMessageBytes,
            Duration idleTimeout,
            @Nullable SSLContext tls,
            boolean checksClients) {}

    /** Where frames go. It is called from several threads. */
    public interface Store {
        /** Returns only once every frame is safe. */
        void store(List<Frame> frames) throws IOException, InterruptedException;
    }

    private static final Logger LOG = LoggerFactory.getLogger(Gateway.class);
    private static final Duration PATROL = Duration.ofMillis(200);
    private static final Duration PATIENCE_AT_CLOSE = Duration.ofSeconds(5);

    private final Settings settings;
    private final Decoder decoder;
    private final Store store;
    private final ServerSocket server;
    private final Map<Connection, Thread> connections = new ConcurrentHashMap<>();
    private final Thread acceptor = new Thread(this::acceptAll, "ritmo-gateway");
    private boolean full;

    private Gateway(Settings settings, Decoder decoder, Store store, ServerSocket server) {
        this.settings = settings;
        this.decoder = decoder;
        this.store = store;
        this.server = server;
    }

    /** Starts to listen. */
    public static Gateway start(Settings settings, Decoder decoder, Store store) throws IOException {
        InetSocketAddress address = settings.address();
        ServerSocket server = new ServerSocket();
        try {
            server.setReuseAddress(true);
            server.setSoTimeout((int) PATROL.toMillis());
            server.bind(new InetSocketAddress(address.getHostString(), address.getPort()), settings.maxConnections());
        } catch (IOException e) {
            server.close();
            throw new IOException(
                    "cannot listen on " + address.getHostString() + ":" + address.getPort() + ": " + e.getMessage(), e);
        }
        if (settings.tls() == null && !server.getInetAddress().isLoopbackAddress()) {
            LOG.warn("Listening beyond loopback without TLS: whoever can reach the port can send waves for any bed");
        }
        Gateway gateway = new Gateway(settings, decoder, store, server);
        gateway.acceptor.start();
        return gateway;
    }

    /** Returns the port, which the system chose if the settings gave 0. */
    public int port() {
        return server.getLocalPort();
    }

    /** Waits for as long as the gateway listens. */
    public void awaitEnd() throws InterruptedException, IOException {
        acceptor.join();
        throw new IOException("the gateway has stopped listening");
    }

    /** Stops reading, and gives the messages that are being stored a few seconds to get their answers. */
    @Override
    public void close() throws IOException {
        server.close();
        try {
            acceptor.join();
            connections.keySet().forEach(Connection::stopReading);
            long deadline = System.nanoTime() + PATIENCE_AT_CLOSE.toNanos();
            for (Thread thread : connections.values()) {
                TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        connections.forEach((connection, thread) -> {
            connection.close();
            thread.interrupt();
        });
    }

    private void acceptAll() {
        while (!server.isClosed()) {
            connections.keySet().forEach(Connection::closeIfOverdue);
            try {
                admit(server.accept());
            } catch (IOException e) {
                if (!(e instanceof SocketTimeoutException) && !server.isClosed()) {
                    LOG.warn("Cannot accept a connection: {}", e.getMessage());
                    LockSupport.parkNanos(PATROL.toNanos());
                }
            }
        }
    }

    private void admit(Socket socket) throws IOException {
        boolean wasFull = full;
        full = connections.size() >= settings.maxConnections();
        if (full) {
            if (!wasFull) {
                LOG.warn("Turning connections away: gateway.maxConnections is {}", settings.maxConnections());
            }
            socket.close();
            return;
        }
        Connection connection = new Connection(socket, settings, decoder, store);
        Thread thread = new Thread(
                () -> {
                    try {
                        connection.serve();
                    } finally {
                        connections.remove(connection);
                        connection.close();
                    }
                },
                "ritmo-gateway-" + socket.getPort());
        thread.setDaemon(true);
        connections.put(connection, thread);
        thread.start();
    }
}
