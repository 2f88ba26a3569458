package dev.ritmo.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebServerTest {

    private WebServer server;

    private void start(String token, boolean withoutToken) throws IOException {
        server = new WebServer(InetSocketAddress.createUnresolved("127.0.0.1", 0), token, withoutToken);
        server.health("/health", () -> true);
        server.route(
                "/echo",
                request -> request.reply(
                        200,
                        "text/plain",
                        request.parameter("bed").orElse("none").getBytes(UTF_8)));
        server.start();
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private String ask(String line, String header) throws IOException {
        try (Socket socket = new Socket("127.0.0.1", server.address().getPort())) {
            socket.getOutputStream().write((line + " HTTP/1.0\r\n" + header + "\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    /** The Basic credentials are any:sesame and sesame:other. */
    @ParameterizedTest
    @CsvSource({
        "/health,None,200",
        "/echo,None,401",
        "/unknown,None,401",
        "/echo?token=sesame,None,401",
        "/echo,Bearer sesam,401",
        "/echo,Basic %%,401",
        "/echo,Basic c2VzYW1lOm90aGVy,401",
        "/echo,bearer sesame,200",
        "/echo,Basic YW55OnNlc2FtZQ==,200",
        "/unknown,Bearer sesame,404"
    })
    void aTokenProtectsEverythingButHealth(String path, String authorization, int status) throws IOException {
        start("sesame", false);

        assertThat(ask("GET " + path, "Authorization: " + authorization)).startsWith("HTTP/1.1 " + status);
    }

    @ParameterizedTest
    @CsvSource({"localhost:80,false,200", "[::1],false,200", "127.0.0.1.example,false,403", "ward.example,true,200"})
    void withoutATokenOnlyLoopbackNamesAreAnswered(String host, boolean withoutToken, int status) throws IOException {
        start("", withoutToken);

        assertThat(ask("GET /echo", "Host: " + host)).startsWith("HTTP/1.1 " + status);
    }

    @Test
    void itIsReadOnlyAndWillNotBindBeyondLoopbackUnasked() throws IOException {
        start("", false);

        assertThat(ask("GET /echo?x=1&bed=a%26b+c", "Accept: */*"))
                .endsWith("a&b c")
                .containsIgnoringCase("default-src 'self'");
        assertThat(ask("HEAD /echo", "Accept: */*")).endsWith("\r\n\r\n");
        assertThat(ask("POST /echo", "Accept: */*")).startsWith("HTTP/1.1 405");
        assertThatThrownBy(() -> new WebServer(InetSocketAddress.createUnresolved("0.0.0.0", 0), "", false))
                .hasMessageContaining("RITMO_HTTP_TOKEN");
    }
}
