package dev.weir.dashboard;

import static java.util.Objects.requireNonNull;

import dev.weir.api.InputException;
import dev.weir.engine.PluginFolders;
import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.staticfiles.Location;
import io.javalin.util.JavalinException;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A running server. It follows its plugins folders until it is closed. */
public final class Dashboard implements AutoCloseable {
    private static final long UPKEEP_MILLIS = 500;

    private final Uploads uploads = new Uploads();
    private final Jobs jobs = new Jobs();
    private final ScheduledExecutorService upkeep = Executors.newScheduledThreadPool(2);
    private final Javalin server;
    private final String host;

    @SuppressWarnings("FutureReturnValueIgnored") // The tasks run until the executor is shut down.
    private Dashboard(Builder options) {
        host = options.host;
        Access access = new Access(host, options.token);
        Api api = new Api(options.plugins, jobs, uploads, options.timeout);
        server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.jetty.host = host;
            config.jetty.port = options.port;
            config.jetty.modifyServer(jetty -> jetty.setErrorHandler(Failures::replyForJetty));
            config.http.prefer405over404 = true;
            config.staticFiles.add("/dev/weir/dashboard/page", Location.CLASSPATH);
            serveScript(config.routes, "chart.js/4.5.1/dist/", "chart.umd.min.js");
            serveScript(config.routes, "chartjs-plugin-annotation/3.1.0/dist/", "chartjs-plugin-annotation.min.js");
            serveScript(config.routes, "chartjs-plugin-zoom/2.2.0/dist/", "chartjs-plugin-zoom.min.js");
            config.routes.before(access::check);
            api.addTo(config.routes);
            Failures.addTo(config.routes);
        });
        try {
            server.start();
        } catch (JavalinException unavailable) {
            close();
            throw new IllegalStateException(
                    "cannot listen on " + host + " port " + options.port
                            + "; if it is in use, choose another with --port",
                    unavailable);
        }
        upkeep.scheduleWithFixedDelay(options.plugins::refresh, UPKEEP_MILLIS, UPKEEP_MILLIS, TimeUnit.MILLISECONDS);
        upkeep.scheduleWithFixedDelay(this::expire, UPKEEP_MILLIS, UPKEEP_MILLIS, TimeUnit.MILLISECONDS);
    }

    private void expire() {
        jobs.expire();
        uploads.expire();
    }

    private static void serveScript(RoutesConfig routes, String webjar, String name) {
        String resource = "/META-INF/resources/webjars/" + webjar + name;
        routes.get(
                "/vendor/" + name,
                context -> context.contentType("text/javascript; charset=utf-8")
                        .result(requireNonNull(Dashboard.class.getResourceAsStream(resource))));
    }

    /** Starts describing a server for these plugins, by default on a free port of 127.0.0.1. */
    public static Builder builder(PluginFolders plugins) {
        return new Builder(plugins);
    }

    /** Returns the page's address. */
    public URI address() {
        return URI.create("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + server.port() + "/");
    }

    /** Stops the server and its studies, and deletes the uploads. */
    @Override
    public void close() {
        upkeep.shutdownNow();
        jobs.cancelAll();
        server.stop();
        uploads.deleteAll();
    }

    /** Collects a server's settings. */
    public static final class Builder {
        private final PluginFolders plugins;
        private String host = "127.0.0.1";
        private int port;
        private @Nullable String token;
        private Duration timeout = Duration.ofMinutes(5);

        private Builder(PluginFolders plugins) {
            this.plugins = plugins;
        }

        /** Sets the address to listen on. Any but 127.0.0.1 needs a token. */
        public Builder host(String address) {
            host = address;
            return this;
        }

        /** Sets the port; 0 takes a free one. */
        public Builder port(int number) {
            if (number < 0 || number > 65_535) {
                throw new InputException("port", "must be from 0 to 65535, not " + number);
            }
            port = number;
            return this;
        }

        /** Sets the secret that every client must present. */
        public Builder token(@Nullable String secret) {
            token = secret;
            return this;
        }

        /** Sets how long one study may take. */
        public Builder timeout(Duration limit) {
            if (limit.isNegative() || limit.isZero()) {
                throw new InputException("timeout", "must be above 0");
            }
            timeout = limit;
            return this;
        }

        /** Starts the server. */
        public Dashboard start() {
            return new Dashboard(this);
        }
    }
}
