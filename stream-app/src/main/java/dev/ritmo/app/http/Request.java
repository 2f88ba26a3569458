package dev.ritmo.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URLDecoder;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One GET or HEAD request, and the ways to answer it. A client that stops reading is dropped. */
public final class Request {

    private static final Duration LONGEST_WRITE = Duration.ofSeconds(20);

    private final HttpExchange exchange;
    private final ScheduledExecutorService timer;

    Request(HttpExchange exchange, ScheduledExecutorService timer) {
        this.exchange = exchange;
        this.timer = timer;
    }

    /** Returns a parameter of the query, if it has that one. */
    public Optional<String> parameter(String name) {
        return Stream.of(Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "")
                        .split("&", -1))
                .filter(pair -> pair.startsWith(name + "="))
                .findFirst()
                .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), UTF_8));
    }

    /** Answers with a whole body. */
    public void reply(int status, String contentType, byte[] body) throws IOException {
        setHeader("Content-Type", contentType);
        exchange.sendResponseHeaders(status, isHead() ? -1 : body.length);
        if (!isHead()) {
            write(body);
        }
    }

    /** Answers with a line that says why not. */
    public void refuse(int status, String why) throws IOException {
        reply(status, "text/plain; charset=utf-8", (why + "\n").getBytes(UTF_8));
    }

    /** Begins an answer of server-sent events, and says whether the client wants them and not just the headers. */
    public boolean openStream() throws IOException {
        setHeader("Content-Type", "text/event-stream; charset=utf-8");
        setHeader("X-Accel-Buffering", "no");
        exchange.sendResponseHeaders(200, isHead() ? -1 : 0);
        return !isHead();
    }

    /** Sends an event whose data are one line. */
    public void send(String event, String data) throws IOException {
        write(("event: " + event + "\ndata: " + data + "\n\n").getBytes(UTF_8));
    }

    String header(String name) {
        return Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst(name), "");
    }

    void setHeader(String name, String value) {
        exchange.getResponseHeaders().set(name, value);
    }

    private boolean isHead() {
        return exchange.getRequestMethod().equals("HEAD");
    }

    /** The JDK's server has no timeout for a write, but an interruption closes the connection. */
    private void write(byte[] bytes) throws IOException {
        Future<?> limit =
                timer.schedule(Thread.currentThread()::interrupt, LONGEST_WRITE.toMillis(), TimeUnit.MILLISECONDS);
        try {
            exchange.getResponseBody().write(bytes);
            exchange.getResponseBody().flush();
        } finally {
            limit.cancel(false);
        }
    }
}
