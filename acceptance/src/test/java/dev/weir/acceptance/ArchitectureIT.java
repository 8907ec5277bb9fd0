package dev.weir.acceptance;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The arrows between the modules, checked on the shipped jars. */
class ArchitectureIT {
    private static final Path STAGED = Path.of("target/weir");
    private static final String API = "dev.weir.api";
    private static final String FORMAT = "dev.weir.engine.internal.format";

    /** Of Weir, a jar may use itself and these packages. Given none, it may use no other library than the JDK either. */
    private static void assertSeesOnly(Path jar, String... packages) throws IOException {
        JavaClasses own = classesOf(jar);
        String[] allowed = Stream.concat(own.stream().map(JavaClass::getPackageName), Stream.of(packages))
                .distinct()
                .toArray(String[]::new);
        classes()
                .should()
                .onlyDependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(allowed)
                        .or(JavaClass.Predicates.resideOutsideOfPackage(packages.length == 0 ? ".." : "dev.weir.."))
                        .or(JavaClass.Predicates.resideInAnyPackage("java..", "org.jspecify..", "")))
                .check(own);
    }

    @Test
    void theHostKnowsNoPluginAndTheApiKnowsOnlyTheJdk() throws IOException {
        assertSeesOnly(STAGED.resolve("lib/engine-api.jar"));
        assertSeesOnly(STAGED.resolve("lib/engine.jar"), API);
        assertSeesOnly(STAGED.resolve("lib/dashboard.jar"), API, "dev.weir.engine", FORMAT);
        assertSeesOnly(STAGED.resolve("lib/cli.jar"), API, "dev.weir.engine", FORMAT, "dev.weir.dashboard");
        assertSeesOnly(STAGED.resolve("plugins/lib/toolkit.jar"), API);
        assertSeesOnly(STAGED.resolve("plugins/schemes.jar"), API);
        assertSeesOnly(STAGED.resolve("plugins/controls.jar"), API);
    }

    /** Leaves out the libraries that a jar bundles. */
    private static JavaClasses classesOf(Path jar) throws IOException {
        try (JarFile file = new JarFile(jar.toFile())) {
            return new ClassFileImporter()
                    .withImportOption(location -> location.contains("!/dev/weir/"))
                    .importJar(file);
        }
    }

    @Test
    void theEnginesRootHoldsOnlyItsInterfaceAndItsJobsHaveNoCycle() throws IOException {
        JavaClasses engine = classesOf(STAGED.resolve("lib/engine.jar"));
        classes()
                .that()
                .resideInAPackage("dev.weir.engine")
                .and()
                .areTopLevelClasses()
                .and()
                .doNotHaveSimpleName("package-info")
                .should()
                .bePublic()
                .check(engine);
        slices().matching("dev.weir.engine.internal.(*)..")
                .should()
                .beFreeOfCycles()
                .check(engine);
    }

    @Test
    void thePartsOfTheToolkitAndOfEachPluginHaveNoCycle() throws IOException {
        for (String jar : List.of("lib/toolkit.jar", "buffers.jar", "traffic.jar")) {
            slices().matching("dev.weir.*.(*)..")
                    .should()
                    .beFreeOfCycles()
                    .check(classesOf(STAGED.resolve("plugins/" + jar)));
        }
    }

    @Test
    void noPluginKnowsAnotherOrTheHost() throws IOException {
        try (Stream<Path> files = Files.list(STAGED.resolve("plugins"))) {
            List<Path> jars = files.filter(Files::isRegularFile).toList();
            assertThat(jars).hasSizeGreaterThan(5);
            for (Path jar : jars) {
                assertSeesOnly(jar, API, "dev.weir.toolkit..");
            }
        }
    }
}
