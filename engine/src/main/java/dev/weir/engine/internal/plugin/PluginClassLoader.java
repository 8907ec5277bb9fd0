package dev.weir.engine.internal.plugin;

import dev.weir.api.QueueModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The classes of one plugin. The API comes from the host, then the jar's own classes win over the shared libraries, and
 * the rest of the host is out of sight. The jar is held in memory, so its file may be replaced while a study runs.
 */
public final class PluginClassLoader extends ClassLoader {
    private static final String API = QueueModel.class.getPackageName() + ".";

    static {
        registerAsParallelCapable();
    }

    private final Map<String, byte[]> entries;

    PluginClassLoader(String jar, Map<String, byte[]> entries, ClassLoader shared) {
        super(jar, shared);
        this.entries = entries;
    }

    /** Returns the parent of all plugins: these libraries, the API and the JDK. */
    public static ClassLoader shared(List<Path> libraries) {
        ClassLoader api = new ClassLoader("weir-api", getPlatformClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                return name.startsWith(API)
                        ? Class.forName(name, false, QueueModel.class.getClassLoader())
                        : super.findClass(name);
            }
        };
        URL[] urls = new URL[libraries.size()];
        for (int i = 0; i < urls.length; i++) {
            try {
                urls[i] = libraries.get(i).toUri().toURL();
            } catch (MalformedURLException impossible) {
                throw new UncheckedIOException(impossible);
            }
        }
        return new URLClassLoader("weir-shared", urls, api);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        byte[] bytes = entries.get(name.replace('.', '/') + ".class");
        if (bytes == null || name.startsWith(API) || name.startsWith("java.")) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
        }
    }

    @Override
    public @Nullable URL getResource(String name) {
        return entries.containsKey(name) ? findResource(name) : super.getResource(name);
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        // A provider among the shared libraries would otherwise be found once for every plugin.
        return name.startsWith("META-INF/services/" + API) ? findResources(name) : super.getResources(name);
    }

    @Override
    protected Enumeration<URL> findResources(String name) {
        return Collections.enumeration(Stream.ofNullable(findResource(name)).toList());
    }

    @Override
    protected @Nullable URL findResource(String name) {
        byte[] bytes = entries.get(name);
        if (bytes == null) {
            return null;
        }
        try {
            return new URL("weir-plugin", null, -1, "/" + getName() + "/" + name, new InMemory(bytes));
        } catch (MalformedURLException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private static final class InMemory extends URLStreamHandler {
        private final byte[] bytes;

        InMemory(byte[] bytes) {
            this.bytes = bytes;
        }

        @Override
        protected URLConnection openConnection(URL resource) {
            return new URLConnection(resource) {
                @Override
                public void connect() {}

                @Override
                public InputStream getInputStream() {
                    return new ByteArrayInputStream(bytes);
                }
            };
        }
    }
}
