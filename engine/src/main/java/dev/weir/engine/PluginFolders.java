package dev.weir.engine;

import static java.util.Objects.requireNonNull;

import dev.weir.engine.internal.plugin.PluginClassLoader;
import dev.weir.engine.internal.plugin.PluginJar;
import dev.weir.engine.internal.plugin.Providers;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Follows the jars in one or more folders. A jar hides one of the same file name in an earlier folder. The jars in each
 * folder's {@code lib} are read once, and every plugin sees them.
 */
public final class PluginFolders {
    private final List<Path> folders;
    private final ClassLoader shared;
    private Map<Stamp, PluginJar> known = Map.of();
    private Set<Path> accepted = Set.of();
    private volatile Catalog catalog = new Catalog(List.of(), List.of());

    /** One state of one file. A change in any part means that the jar is read again. */
    private record Stamp(Path path, int folder, FileTime modified, long size) {
        // Java links a record's own equals and hashCode at their first use, which would be a tenth of a cold start.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Stamp stamp && parts().equals(stamp.parts());
        }

        @Override
        public int hashCode() {
            return parts().hashCode();
        }

        private List<Object> parts() {
            return List.of(path, folder, modified, size);
        }
    }

    /** Loads the jars that the folders hold now. A folder that does not exist counts as empty. */
    public PluginFolders(List<Path> folders) {
        this.folders = folders.stream()
                .map(folder -> folder.toAbsolutePath().normalize())
                .distinct()
                .toList();
        this.shared = PluginClassLoader.shared(libraries());
        refresh();
    }

    /** Returns the folders. */
    public List<Path> folders() {
        return folders;
    }

    /** Returns the shared libraries in the folders' {@code lib}. */
    public List<Path> libraries() {
        return folders.stream()
                .flatMap(folder -> jarsIn(folder.resolve("lib")).stream())
                .toList();
    }

    /** Returns what was loaded at the last refresh. */
    public Catalog catalog() {
        return catalog;
    }

    /** Loads new and changed jars and forgets removed ones. Returns the same catalog as before if nothing changed. */
    public synchronized Catalog refresh() {
        List<Stamp> stamps = scan();
        if (!known.keySet().equals(Set.copyOf(stamps))) {
            Map<Stamp, PluginJar> before = known;
            known = stamps.parallelStream()
                    .collect(Collectors.toMap(
                            stamp -> stamp,
                            stamp -> Objects.requireNonNullElseGet(
                                    before.get(stamp), () -> PluginJar.load(stamp.path(), shared))));
            catalog = assemble(stamps);
        }
        return catalog;
    }

    private List<Stamp> scan() {
        Map<Path, Stamp> byName = new TreeMap<>();
        for (int folder = 0; folder < folders.size(); folder++) {
            for (Path jar : jarsIn(folders.get(folder))) {
                try {
                    byName.put(
                            jar.getFileName(), new Stamp(jar, folder, Files.getLastModifiedTime(jar), Files.size(jar)));
                } catch (IOException unreadable) {
                    // Loading it reports the reason, unless it was just removed and the next scan forgets it.
                    byName.put(jar.getFileName(), new Stamp(jar, folder, FileTime.fromMillis(0), 0));
                }
            }
        }
        return List.copyOf(byName.values());
    }

    /** Of two jars with one id, the one in use stays, and otherwise the one in the earlier folder or the older one. */
    private Catalog assemble(List<Stamp> stamps) {
        Comparator<Stamp> precedence = Comparator.comparing((Stamp stamp) -> !accepted.contains(stamp.path()))
                .thenComparing(Stamp::folder)
                .thenComparing(Stamp::modified);
        Map<String, Path> owners = new HashMap<>();
        Map<Stamp, String> rejections = new HashMap<>();
        for (Stamp stamp : stamps.stream().sorted(precedence).toList()) {
            PluginJar jar = requireNonNull(known.get(stamp));
            jar.rejection()
                    .or(() -> claim(jar, stamp.path(), owners))
                    .ifPresent(reason -> rejections.put(stamp, reason));
        }
        List<Providers> providers = new ArrayList<>();
        List<PluginReport> reports = new ArrayList<>();
        for (Stamp stamp :
                stamps.stream().sorted(Comparator.comparing(Stamp::folder)).toList()) {
            Providers supplied = requireNonNull(known.get(stamp)).providers();
            String rejection = rejections.get(stamp);
            if (rejection == null) {
                providers.add(supplied);
            }
            reports.add(new PluginReport(stamp.path(), rejection == null ? supplied.names() : List.of(), rejection));
        }
        accepted = Set.copyOf(owners.values());
        return new Catalog(providers, reports);
    }

    private static Optional<String> claim(PluginJar jar, Path path, Map<String, Path> owners) {
        Map<String, Path> claims = new HashMap<>();
        for (String name : jar.providers().names()) {
            String key = name.replace("-", ""); // Users may leave hyphens out, so they do not tell ids apart.
            Path owner = owners.getOrDefault(key, claims.put(key, path));
            if (owner != null) {
                return Optional.of(
                        "duplicate id: " + name + " is in both " + owner.getFileName() + " and " + path.getFileName());
            }
        }
        owners.putAll(claims);
        return Optional.empty();
    }

    private static List<Path> jarsIn(Path folder) {
        File[] files = folder.toFile().listFiles(file -> file.getName().endsWith(".jar") && !file.isDirectory());
        return files == null
                ? List.of()
                : Arrays.stream(files).map(File::toPath).sorted().toList();
    }
}
