package dev.weir.dashboard;

import static java.util.Objects.requireNonNull;

import dev.weir.api.InputException;
import dev.weir.api.Study;
import dev.weir.engine.Catalog;
import dev.weir.engine.Engine;
import dev.weir.engine.Format;
import dev.weir.engine.Job;
import dev.weir.engine.PluginFolders;
import dev.weir.engine.ResultJson;
import dev.weir.engine.StudyJson;
import dev.weir.engine.internal.format.CatalogTrees;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;

/** The routes under /api. */
final class Api {
    private static final Duration POLL = Duration.ofMillis(200);

    private final PluginFolders plugins;
    private final Jobs jobs;
    private final Uploads uploads;
    private final Duration timeout;
    private final Admission admission = new Admission();

    Api(PluginFolders plugins, Jobs jobs, Uploads uploads, Duration timeout) {
        this.plugins = plugins;
        this.jobs = jobs;
        this.uploads = uploads;
        this.timeout = timeout;
    }

    void addTo(RoutesConfig routes) {
        read(routes, "/api/models", context -> Replies.json(context, CatalogTrees.models(plugins.catalog())));
        read(routes, "/api/models/{id}", this::model);
        read(routes, "/api/choices", context -> Replies.json(context, CatalogTrees.choices(plugins.catalog())));
        read(routes, "/api/plugins", this::plugins);
        read(
                routes,
                "/api/openapi.json",
                context -> context.contentType("application/json")
                        .result(requireNonNull(Api.class.getResourceAsStream("openapi.json"))));
        routes.post(
                "/api/studies",
                context -> Replies.json(context, StudyJson.toTree(StudyJson.read(context.bodyInputStream()))));
        routes.post("/api/run", this::run);
        routes.post("/api/jobs", this::startJob);
        read(routes, "/api/jobs/{id}", this::pollJob);
        read(routes, "/api/jobs/{id}/result", this::jobResult);
        routes.delete("/api/jobs/{id}", context -> {
            jobs.get(context.pathParam("id")).cancel();
            context.status(204);
        });
        routes.post("/api/jobs/{id}/hurry", context -> {
            jobs.get(context.pathParam("id")).hurry();
            context.status(204);
        });
        routes.post("/api/uploads", this::upload);
        routes.delete("/api/uploads/{id}", context -> {
            uploads.delete(context.pathParam("id"));
            context.status(204);
        });
    }

    /** Left to itself, Javalin answers HEAD with 200 wherever a GET route matches. */
    private static void read(RoutesConfig routes, String path, Handler handler) {
        routes.get(path, handler);
        routes.head(path, handler);
    }

    private void model(Context context) {
        try {
            Replies.json(context, CatalogTrees.model(plugins.catalog(), context.pathParam("id")));
        } catch (InputException unknown) {
            Replies.json(context.status(404), ResultJson.of(unknown.errors()));
        }
    }

    private void plugins(Context context) {
        Catalog catalog = plugins.catalog();
        Map<String, Object> reply = CatalogTrees.plugins(catalog);
        reply.put("folders", plugins.folders().stream().map(Path::toString).toList());
        reply.put("revision", Integer.toHexString(System.identityHashCode(catalog)));
        Replies.json(context, reply);
    }

    private Job start(Context context, Format format) throws IOException, InterruptedException {
        Study study = StudyJson.read(context.bodyInputStream());
        Engine engine = new Engine(plugins.catalog()).withFiles(uploads::find);
        return admission.admit(() -> engine.start(format.trim(study, engine.catalog()), timeout));
    }

    private void run(Context context) throws IOException, InterruptedException {
        Format format = Replies.format(context);
        Job job = start(context, format);
        try {
            while (!job.await(POLL)) {
                if (Connections.isClosed(context)) {
                    job.cancel();
                }
            }
        } finally {
            job.cancel();
        }
        Replies.outcome(context, job.outcome().join(), format);
    }

    private void startJob(Context context) throws IOException, InterruptedException {
        Duration lease = Jobs.lease(Queries.value(context, "lease"));
        Job job = start(context, Format.JSON);
        if (job.outcome().isDone()) {
            job.outcome().join(); // Bad input is found at once, and is a 400 here as it is everywhere.
        }
        String id = jobs.add(job, lease);
        Replies.streamJson(context.status(202).header("Location", "/api/jobs/" + id), Jobs.state(id, job));
    }

    private void pollJob(Context context) throws IOException, InterruptedException {
        Job job = jobs.get(context.pathParam("id"));
        // Waiting here lets a page poll without timers, which browsers slow down in a hidden tab.
        job.await(POLL);
        Replies.streamJson(context, Jobs.state(context.pathParam("id"), job));
    }

    private void jobResult(Context context) throws IOException {
        Job job = jobs.get(context.pathParam("id"));
        if (!job.outcome().isDone()) {
            throw new Refusal(409, "job", "is still running");
        }
        Replies.outcome(context, job.outcome().join(), Replies.format(context));
    }

    private void upload(Context context) throws IOException {
        if (context.isMultipart()) {
            throw new InputException(
                    "file", "send the file itself as the body, as curl --data-binary does, not a form");
        }
        String name = Objects.toString(Queries.value(context, "name"), "upload");
        Replies.json(
                context.status(201),
                uploads.add(name, context.req().getContentLengthLong(), context.bodyInputStream()));
    }
}
