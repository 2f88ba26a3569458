package dev.ritmo.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.regex.Pattern;

/** Who may see anything but health. */
final class Access {

    private static final Pattern LOOPBACK_NAME =
            Pattern.compile("(?i)(?:localhost|127(?:\\.\\d{1,3}){3}|\\[[0:]*:1])(?::\\d{1,5})?");

    private final byte[] token;
    private final boolean onlyByLoopbackName;

    Access(String token, boolean onlyByLoopbackName) {
        this.token = token.getBytes(UTF_8);
        this.onlyByLoopbackName = onlyByLoopbackName;
    }

    /** Answers a request that may not pass, and says whether it may. */
    boolean admits(Request request) throws IOException {
        if (token.length > 0 && !MessageDigest.isEqual(token, presented(request.header("Authorization")))) {
            request.setHeader(
                    "WWW-Authenticate",
                    "Basic realm=\"Ritmo: any user name, and the token as the password\", charset=\"UTF-8\"");
            request.refuse(401, "This needs the token, as a bearer token or as a password.");
            return false;
        }
        // Any web site can point its own name at loopback, and so read a server that trusts whatever comes from there.
        String host = request.header("Host");
        if (onlyByLoopbackName
                && !host.isEmpty()
                && !LOOPBACK_NAME.matcher(host).matches()) {
            request.refuse(403, "Without a token, Ritmo answers only as localhost. See http.withoutToken.");
            return false;
        }
        return true;
    }

    private static byte[] presented(String authorization) {
        String[] parts = authorization.strip().split(" +", 2);
        if (parts.length == 2 && parts[0].equalsIgnoreCase("Basic")) {
            try {
                String pair = new String(Base64.getDecoder().decode(parts[1]), UTF_8);
                return pair.substring(pair.indexOf(':') + 1).getBytes(UTF_8);
            } catch (IllegalArgumentException e) {
                return new byte[0];
            }
        }
        return parts.length == 2 && parts[0].equalsIgnoreCase("Bearer") ? parts[1].getBytes(UTF_8) : new byte[0];
    }
}
