package dev.ritmo.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Serves routes by their exact paths. Its threads are its own, so no client can hold up anything else. */
public final class WebServer implements AutoCloseable {

    /** Answers a request. */
    public interface Route {
        void answer(Request request) throws IOException, InterruptedException;
    }

    private static final int MOST_THREADS = 256;

    private static final Map<String, String> HEADERS = Map.of(
            "Cache-Control", "no-store",
            "X-Content-Type-Options", "nosniff",
            "Content-Security-Policy", "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'");

    private final HttpServer server;
    private final Access access;
    private final Map<String, Route> routes = new ConcurrentHashMap<>();
    private final Set<String> open = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = new ThreadPoolExecutor(
            0, MOST_THREADS, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), task -> new Thread(task, "ritmo-http"));
    private final ScheduledThreadPoolExecutor timer =
            new ScheduledThreadPoolExecutor(1, task -> new Thread(task, "ritmo-http-timer"));

    /**
     * Binds the address, which may be unresolved. Nothing is answered until {@link #start}.
     *
     * @param token what every route but health then needs, or empty
     * @param withoutToken whether it may be reached from elsewhere with no token
     */
    public WebServer(InetSocketAddress address, String token, boolean withoutToken) throws IOException {
        InetAddress host = InetAddress.getByName(address.getHostString());
        boolean local = token.isEmpty() && !withoutToken;
        if (local && !host.isLoopbackAddress()) {
            throw new IllegalArgumentException(
                    "http.host is beyond loopback, where anyone could watch the ward; set RITMO_HTTP_TOKEN, or http.withoutToken: true");
        }
        // The JDK's server would wait for ever, on one of its threads, for a request that never ends.
        System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "20");
        access = new Access(token, local);
        server = HttpServer.create(new InetSocketAddress(host, address.getPort()), 0);
        server.setExecutor(threads);
        timer.setRemoveOnCancelPolicy(true);
    }

    /** Adds a route that the token protects. */
    public void route(String path, Route route) {
        routes.put(path, route);
    }

    /** Adds a health route, which is open to all. */
    public void health(String path, BooleanSupplier isUp) {
        open.add(path);
        route(path, request -> {
            boolean up = isUp.getAsBoolean();
            request.reply(
                    up ? 200 : 503,
                    "application/json",
                    ("{\"status\":\"" + (up ? "up" : "down") + "\"}\n").getBytes(UTF_8));
        });
    }

    /** Starts to answer. */
    public void start() {
        server.createContext("/", this::answer);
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
        timer.shutdownNow();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            Request request = new Request(exchange, timer);
            HEADERS.forEach(request::setHeader);
            String path = String.valueOf(exchange.getRequestURI().getPath());
            if (!open.contains(path) && !access.admits(request)) {
                return;
            }
            Route route = routes.get(path);
            if (route == null) {
                request.refuse(404, "Ritmo serves " + String.join(", ", new TreeSet<>(routes.keySet())) + ".");
            } else if (Set.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
                route.answer(request);
            } else {
                request.setHeader("Allow", "GET, HEAD");
                request.refuse(405, "Ritmo is read-only.");
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }
}
