package dev.ritmo.ingest.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.protocol.feeds.Decoder;
import dev.ritmo.protocol.feeds.FeedSettings;
import dev.ritmo.protocol.frames.Frame;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class GatewayTest {

    private static final String MESSAGE =
            "MSH|^~\\&|MON||||||ORU^R01|41|P|2.6\rPV1||I|7\rOBR|1||||||20260301120000\rOBX|1|NA|II@250||1^2^3\r";

    private final List<Frame> stored = new CopyOnWriteArrayList<>();
    private Gateway.Store store = stored::addAll;
    private Gateway gateway;

    private void start(Duration idle) throws IOException {
        gateway = Gateway.start(
                new Gateway.Settings(InetSocketAddress.createUnresolved("127.0.0.1", 0), 2, 1024, idle, null, false),
                new Decoder(FeedSettings.DEFAULTS),
                frames -> store.store(frames));
    }

    private Socket connect() throws IOException {
        if (gateway == null) {
            start(Duration.ofMinutes(1));
        }
        Socket socket = new Socket("127.0.0.1", gateway.port());
        socket.setSoTimeout(20_000);
        return socket;
    }

    @AfterEach
    void stop() throws IOException {
        gateway.close();
    }

    private static String block(String message) {
        return "\u000b" + message + "\u001c\r";
    }

    private static void send(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
    }

    private static String answer(Socket socket) throws IOException {
        StringBuilder answer = new StringBuilder();
        while (!answer.toString().endsWith("\u001c\r")) {
            int next = socket.getInputStream().read();
            assertThat(next).as("the connection is open").isNotNegative();
            answer.append((char) next);
        }
        return answer.toString();
    }

    @Test
    void messagesAreAnsweredInOrderHoweverTheyAreSplitOrJoined() throws IOException {
        try (Socket socket = connect()) {
            socket.setTcpNoDelay(true);
            for (char c : block(MESSAGE).toCharArray()) {
                send(socket, String.valueOf(c));
            }
            send(
                    socket,
                    "\r\n\0\u000bMSH|begun again" + block(MESSAGE.replace("1^2", "1^x"))
                            + block(MESSAGE.replace("ORU", "ADT")) + block("hello")
                            + block(MESSAGE.replace("|NA|", "|NM|")) + block(MESSAGE.replace("2.6", "2.6|||NE|NE"))
                            + block(MESSAGE.replace("|41|", "|42|")));

            for (String expected : List.of(
                    "AA|41",
                    "AE|41|the wave in OBX 1: sample 2 is not a number",
                    "AR|41|MSH-9 must be ORU",
                    "AE||",
                    "AA|41",
                    "AA|42")) {
                assertThat(answer(socket)).contains("\rMSA|" + expected);
            }
        }
        assertThat(stored).extracting(Frame::bed).containsExactly("7", "7", "7");
    }

    @Test
    void nothingIsAnsweredOrReadFurtherUntilTheStoreHasIt() throws Exception {
        SynchronousQueue<Boolean> verdicts = new SynchronousQueue<>();
        Semaphore calls = new Semaphore(0);
        store = frames -> {
            calls.release();
            if (!verdicts.take()) {
                throw new IOException("Kafka is away");
            }
        };
        try (Socket socket = connect()) {
            send(socket, block(MESSAGE) + block(MESSAGE));
            calls.acquire();

            assertThat(calls.tryAcquire(300, TimeUnit.MILLISECONDS)).isFalse();
            assertThat(socket.getInputStream().available()).isZero();
            verdicts.put(false);
            assertThat(answer(socket)).contains("MSA|AR|41|Kafka is away; send the message again");
            verdicts.put(true);
            assertThat(answer(socket)).contains("MSA|AA|41");
        }
    }

    @Test
    void aMessageOverTheLimitIsRefusedBeforeItEndsAndTheNextIsTaken() throws IOException {
        try (Socket socket = connect()) {
            send(socket, "\u000b" + MESSAGE + "^1".repeat(1000));
            assertThat(answer(socket)).contains("MSA|AR|41|", "gateway.maxMessageBytes");
            send(socket, "^1".repeat(100_000) + "\u001c\r" + block(MESSAGE));
            assertThat(answer(socket)).contains("MSA|AA|41");
        }
        assertThat(stored).hasSize(1);
    }

    @Test
    void aSenderThatDoesNotFrameIsToldSoAndDropped() throws IOException {
        try (Socket socket = connect()) {
            send(socket, MESSAGE + block(MESSAGE));

            assertThat(answer(socket)).contains("MSA|AR||a message must be framed by MLLP");
            assertThat(socket.getInputStream().read()).isNegative();
        }
        assertThat(stored).isEmpty();
    }

    @Test
    void connectionsAreLimitedAndIdleOrStalledOnesMakeRoom() throws Exception {
        start(Duration.ofSeconds(2));
        try (Socket idle = connect();
                Socket stalled = connect();
                Socket third = connect()) {
            send(stalled, "\u000bMSH|");
            assertThat(third.getInputStream().read()).isNegative();
            send(idle, block(MESSAGE));
            assertThat(answer(idle)).contains("MSA|AA");

            assertThat(stalled.getInputStream().read()).isNegative();
            assertThat(idle.getInputStream().read()).isNegative();
        }
        Thread.sleep(200);
        try (Socket later = connect()) {
            send(later, block(MESSAGE));
            assertThat(answer(later)).contains("MSA|AA");
        }
    }

    @Test
    void aMessageThatIsBeingStoredAtTheEndStillGetsItsAnswer() throws Exception {
        CountDownLatch storing = new CountDownLatch(1);
        store = frames -> {
            storing.countDown();
            Thread.sleep(600);
        };
        try (Socket socket = connect()) {
            send(socket, block(MESSAGE));
            storing.await();
            gateway.close();

            assertThat(answer(socket)).contains("MSA|AA");
        }
    }
}
