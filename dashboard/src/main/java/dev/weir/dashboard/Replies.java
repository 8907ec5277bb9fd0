package dev.weir.dashboard;

import dev.weir.engine.Format;
import dev.weir.engine.Outcome;
import dev.weir.engine.ResultJson;
import dev.weir.engine.internal.format.JsonTrees;
import io.javalin.http.Context;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.Consumer;

/** Writes replies. */
final class Replies {
    static final String JSON = "application/json; charset=utf-8";

    private Replies() {}

    static void json(Context context, Object tree) {
        context.contentType(JSON)
                .header("Cache-Control", "no-store")
                .result(JsonTrees.text(tree).getBytes(StandardCharsets.UTF_8));
    }

    /** Results may be tens of megabytes, so they are not held as text. */
    static void streamJson(Context context, Object tree) throws IOException {
        stream(context, JSON, out -> JsonTrees.write(tree, out, false));
    }

    static Format format(Context context) {
        return Format.named(Objects.toString(Queries.value(context, "format"), "json"));
    }

    static void outcome(Context context, Outcome outcome, Format format) throws IOException {
        if (format == Format.JSON) {
            streamJson(context, ResultJson.of(outcome));
        } else {
            stream(
                    context,
                    format == Format.CSV ? "text/csv; charset=utf-8" : "text/plain; charset=utf-8",
                    out -> format.write(outcome, out));
        }
    }

    private static void stream(Context context, String type, Consumer<Writer> content) throws IOException {
        context.contentType(type).header("Cache-Control", "no-store");
        // Uncompressed: on loopback, compressing takes longer than sending.
        Writer out =
                new BufferedWriter(new OutputStreamWriter(context.res().getOutputStream(), StandardCharsets.UTF_8));
        content.accept(out);
        out.flush();
    }
}
