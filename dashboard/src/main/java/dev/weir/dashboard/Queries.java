package dev.weir.dashboard;

import dev.weir.api.InputException;
import io.javalin.http.Context;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a request's query. It is always UTF-8, though Javalin would decode it with the charset of the body. */
final class Queries {
    private Queries() {}

    /** Returns the first value of this name, or null. */
    static @Nullable String value(Context context, String name) {
        for (String pair : Objects.toString(context.queryString(), "").split("&", -1)) {
            if (pair.equals(name) || pair.startsWith(name + "=")) {
                try {
                    return URLDecoder.decode(
                            pair.substring(Math.min(pair.length(), name.length() + 1)), StandardCharsets.UTF_8);
                } catch (IllegalArgumentException malformed) {
                    throw new InputException(
                            name, "has a % that is not followed by two hexadecimal digits; write it as %25");
                }
            }
        }
        return null;
    }
}
