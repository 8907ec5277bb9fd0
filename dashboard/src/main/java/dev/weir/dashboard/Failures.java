package dev.weir.dashboard;

import dev.weir.api.InputError;
import dev.weir.api.InputException;
import dev.weir.engine.PluginException;
import dev.weir.engine.ResultJson;
import dev.weir.engine.internal.format.JsonTrees;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.slf4j.LoggerFactory;

/** Turns every failure into a status and a list of errors, so that no reply holds a stack trace. */
final class Failures {
    private Failures() {}

    record Failure(int status, List<InputError> errors) {
        Failure(int status, String field, String message) {
            this(status, List.of(new InputError(field, message)));
        }
    }

    static void addTo(RoutesConfig routes) {
        routes.exception(Exception.class, Failures::reply);
        routes.exception(HttpResponseException.class, Failures::reply);
    }

    /** Answers what Jetty refuses before any route sees it, such as an address or a header that is too long. */
    static boolean replyForJetty(Request request, Response response, Callback done) {
        String reason = Objects.toString(
                request.getAttribute(ErrorHandler.ERROR_MESSAGE), HttpStatus.getMessage(response.getStatus()));
        String message = response.getStatus() >= 500 ? "failed unexpectedly" : "was refused: " + reason;
        response.getHeaders().put("Content-Type", Replies.JSON).put("X-Content-Type-Options", "nosniff");
        Content.Sink.write(
                response, true, JsonTrees.text(ResultJson.of(List.of(new InputError("request", message)))), done);
        return true;
    }

    private static void reply(Exception thrown, Context context) {
        Failure failure = of(thrown);
        if (failure.status == 429) {
            context.header("Retry-After", "2");
        }
        Replies.json(context.status(failure.status), ResultJson.of(failure.errors));
    }

    static Failure of(Throwable thrown) {
        String message = String.valueOf(thrown.getMessage());
        if (thrown instanceof CompletionException && thrown.getCause() != null) {
            return of(thrown.getCause());
        } else if (thrown instanceof InputException bad) {
            return new Failure(400, bad.errors());
        } else if (thrown instanceof Refusal refusal) {
            return new Failure(refusal.status, List.of(refusal.error));
        } else if (thrown instanceof PluginException) {
            return new Failure(422, "plugin", message);
        } else if (thrown instanceof TimeoutException) {
            return new Failure(
                    503,
                    "timeout",
                    "the study took longer than this server allows; run it with 'weir run', or raise --timeout");
        } else if (thrown instanceof CancellationException || thrown instanceof InterruptedException) {
            return new Failure(409, "job", "was cancelled");
        } else if (thrown instanceof OutOfMemoryError) {
            return new Failure(503, "memory", "the server ran out of memory; try a smaller study, or try again later");
        } else if (thrown instanceof HttpResponseException http) {
            return new Failure(http.getStatus(), "request", message);
        } else if (thrown instanceof IOException || thrown instanceof UncheckedIOException) {
            return new Failure(400, "request", "could not be read to its end");
        }
        LoggerFactory.getLogger(Dashboard.class).error("Unexpected failure", thrown);
        return new Failure(500, "server", "failed unexpectedly; its log has the details");
    }
}
