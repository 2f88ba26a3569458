package dev.ritmo.app.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Serves {@code /metrics}, {@code /health/live} and {@code /health/ready}. */
public final class StatusServer implements AutoCloseable {

    private static final String PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";

    private record Reply(int status, String contentType, String body) {}

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> new Thread(task, "ritmo-http"));

    /** Binds the address, which may be unresolved. Nothing is answered until {@link #serve}. */
    public StatusServer(InetSocketAddress address) throws IOException {
        server = HttpServer.create(
                new InetSocketAddress(InetAddress.getByName(address.getHostString()), address.getPort()), 0);
        server.setExecutor(threads);
    }

    /** Starts to answer. */
    public void serve(Supplier<String> metrics, BooleanSupplier live, BooleanSupplier ready) {
        server.createContext("/", exchange -> {
            try (exchange) {
                send(
                        exchange,
                        switch (String.valueOf(exchange.getRequestURI().getPath())) {
                            case "/metrics" -> new Reply(200, PROMETHEUS_TEXT, metrics.get());
                            case "/health/live" -> health(live.getAsBoolean());
                            case "/health/ready" -> health(ready.getAsBoolean());
                            default ->
                                new Reply(
                                        404, "text/plain", "Ritmo serves /metrics, /health/live and /health/ready.\n");
                        });
            }
        });
        server.start();
    }

    /** Returns the address that was bound. */
    public InetSocketAddress address() {
        return server.getAddress();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private static Reply health(boolean up) {
        return new Reply(up ? 200 : 503, "application/json", "{\"status\":\"" + (up ? "up" : "down") + "\"}\n");
    }

    private static void send(HttpExchange exchange, Reply reply) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", reply.contentType());
        switch (exchange.getRequestMethod()) {
            case "GET" -> {
                byte[] body = reply.body().getBytes(UTF_8);
                exchange.sendResponseHeaders(reply.status(), body.length);
                exchange.getResponseBody().write(body);
            }
            case "HEAD" -> exchange.sendResponseHeaders(reply.status(), -1);
            default -> {
                exchange.getResponseHeaders().set("Allow", "GET, HEAD");
                exchange.sendResponseHeaders(405, -1);
            }
        }
    }
}
