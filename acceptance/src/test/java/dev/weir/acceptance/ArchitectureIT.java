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
    private static final String API = "dev.weir.api";
    private static final String FORMAT = "dev.weir.engine.internal.format";

    private static void assertSeesOnly(Path jar, String... packages) throws IOException {
        try (JarFile file = new JarFile(jar.toFile())) {
            JavaClasses own = new ClassFileImporter().importJar(file);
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
    }

    @Test
    void theHostKnowsNoPluginAndTheApiKnowsOnlyTheJdk() throws IOException {
        Path staged = Path.of("target/weir");
        assertSeesOnly(staged.resolve("lib/engine-api.jar"));
        assertSeesOnly(staged.resolve("lib/engine.jar"), API);
        assertSeesOnly(staged.resolve("lib/dashboard.jar"), API, "dev.weir.engine", FORMAT);
        assertSeesOnly(staged.resolve("lib/cli.jar"), API, "dev.weir.engine", FORMAT, "dev.weir.dashboard");
        assertSeesOnly(staged.resolve("plugins/lib/toolkit.jar"), API);
        assertSeesOnly(staged.resolve("plugins/schemes.jar"), API);
        assertSeesOnly(staged.resolve("plugins/controls.jar"), API);
    }

    private static JavaClasses classesOf(String jar) throws IOException {
        try (JarFile file = new JarFile(Path.of("target/weir", jar).toFile())) {
            return new ClassFileImporter().importJar(file);
        }
    }

    @Test
    void theEnginesRootHoldsOnlyItsInterfaceAndItsJobsHaveNoCycle() throws IOException {
        JavaClasses engine = classesOf("lib/engine.jar");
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
            slices().matching("dev.weir.*.(*)..").should().beFreeOfCycles().check(classesOf("plugins/" + jar));
        }
    }

    @Test
    void noPluginKnowsAnotherOrTheHost() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("target/weir/plugins"))) {
            List<Path> jars = files.filter(Files::isRegularFile).toList();
            assertThat(jars).hasSizeGreaterThan(5);
            for (Path jar : jars) {
                assertSeesOnly(jar, API, "dev.weir.toolkit..");
            }
        }
    }
}
