package dev.weir.dashboard;

import dev.weir.api.InputException;
import io.javalin.http.Context;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides who may talk to the server. Without a token, the Host check stops a foreign name that resolves to this
 * machine, and the Origin check stops another site's page.
 */
final class Access {
    private static final Pattern LOCAL_HOST = Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d+)?");
    private static final Pattern TOKEN = Pattern.compile("[A-Za-z0-9._~+/=-]{1,256}");
    private static final String COOKIE = "weir-token";
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data: blob:;"
                    + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private final @Nullable String token;

    Access(String host, @Nullable String token) {
        if (token == null && !host.equals("127.0.0.1") && !host.equals("localhost")) {
            throw new InputException("token", "is required to listen on " + host + "; give --token or set WEIR_TOKEN");
        }
        if (token != null && !TOKEN.matcher(token).matches()) {
            throw new InputException("token", "must be 1 to 256 letters, digits or any of . _ ~ + / = -");
        }
        this.token = token;
    }

    void check(Context request) {
        request.header("Content-Security-Policy", POLICY);
        request.header("X-Content-Type-Options", "nosniff");
        request.header("Referrer-Policy", "no-referrer");
        String host = Objects.toString(request.header("Host"), "");
        if (token == null && !LOCAL_HOST.matcher(host).matches()) {
            throw new Refusal(403, "Host", "must be 127.0.0.1 or localhost");
        }
        String origin = request.header("Origin");
        if (origin != null
                && !origin.equalsIgnoreCase("http://" + host)
                && !origin.equalsIgnoreCase("https://" + host)) {
            throw new Refusal(403, "Origin", "must be this server's own");
        }
        if (token != null) {
            checkToken(request, token);
        }
    }

    private static void checkToken(Context request, String token) {
        // A browser presents it once in the address, and keeps it in a cookie that scripts and other sites cannot use.
        String offered = Queries.value(request, "token");
        if (request.path().equals("/") && offered != null && matches(offered.replace(' ', '+'), token)) {
            request.header("Set-Cookie", COOKIE + "=" + token + "; Path=/; HttpOnly; SameSite=Strict");
            request.redirect("/");
            request.skipRemainingHandlers();
        } else if (!matches(request.header("Authorization"), "Bearer " + token)
                && !matches(request.cookie(COOKIE), token)) {
            request.header("WWW-Authenticate", "Bearer");
            throw new Refusal(401, "token", "is required: send 'Authorization: Bearer TOKEN', or open /?token=TOKEN");
        }
    }

    private static boolean matches(@Nullable String offered, String expected) {
        return offered != null
                && MessageDigest.isEqual(
                        offered.getBytes(StandardCharsets.UTF_8), expected.getBytes(StandardCharsets.UTF_8));
    }
}
