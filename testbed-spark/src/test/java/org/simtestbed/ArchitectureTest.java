package org.simtestbed;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.testing.Checkout;

/** Holds the design across all modules that ship. It stands here because only this module sees them all. */
class ArchitectureTest {
    private static final String ROOT = "org.simtestbed.";

    /** What each module may use, beside what those may use. */
    private static final Map<String, List<String>> MODULES = Map.of(
            "core", List.of(),
            "problems", List.of("core"),
            "solvers", List.of("core"),
            "plots", List.of("core"),
            "study", List.of("problems", "solvers", "plots"),
            "papers", List.of("study"),
            "cli", List.of("papers"),
            "spark", List.of("study"));

    /** The same for the parts of the core. A part has the packages {@code NAME..} and {@code internal.NAME}. */
    private static final Map<String, List<String>> PARTS = Map.ofEntries(
            Map.entry("", List.of()),
            Map.entry("text", List.of("")),
            Map.entry("io", List.of("text")),
            Map.entry("runtime", List.of("text")),
            Map.entry("process", List.of("runtime")),
            Map.entry("random", List.of("")),
            Map.entry("math", List.of("random")),
            Map.entry("numeric", List.of("math")),
            Map.entry("table", List.of("io", "numeric")),
            Map.entry("factor", List.of("text")),
            Map.entry("problem", List.of("factor", "table")),
            Map.entry("solver", List.of("problem", "runtime")),
            Map.entry("plugin", List.of("solver", "process")),
            Map.entry("fingerprint", List.of("io")),
            Map.entry("experiment", List.of("plugin", "fingerprint", "engine", "feasibility")),
            Map.entry("engine", List.of("experiment")),
            Map.entry("store", List.of("experiment")),
            Map.entry("worker", List.of("store")),
            Map.entry("feasibility", List.of("problem")),
            Map.entry("analysis", List.of("experiment")),
            Map.entry("summary", List.of("analysis")));

    private static final Map<String, String> MODULE_OF_PACKAGE = MODULES.keySet().stream()
            .flatMap(module -> sourceFiles(module).stream()
                    .map(ArchitectureTest::packageOf)
                    .distinct()
                    .map(name -> Map.entry(name, module)))
            // Fails if two modules share a package.
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importPaths(MODULES.keySet().stream()
                    .map(module -> Checkout.path("testbed-" + module + "/target/classes"))
                    .toList());

    private record Use(JavaClass user, JavaClass used) {
        String from() {
            return module(user);
        }

        String to() {
            return module(used);
        }

        @Override
        public String toString() {
            return user.getName() + " uses " + used.getName();
        }
    }

    @Test
    void everyModuleIsRead() {
        assertThat(CLASSES.stream().map(ArchitectureTest::module).distinct())
                .containsExactlyInAnyOrderElementsOf(MODULES.keySet());
    }

    @Test
    void modulesFollowTheirArrowsAndSparkTakesOnlyTheEntryPointOfTheCommands() {
        assertThat(uses(use -> !reachable(MODULES, use.from()).contains(use.to())))
                .isNotEmpty()
                .allSatisfy(use -> {
                    assertThat(use.from()).isEqualTo("spark");
                    assertThat(use.used().getName()).isEqualTo(ROOT + "cli.Main");
                });
    }

    @Test
    void thePartsOfTheCoreFollowTheirArrows() {
        assertThat(uses(use -> use.from().equals("core")
                        && !reachable(PARTS, part(use.user())).contains(part(use.used()))))
                .isEmpty();
    }

    @Test
    void onlyTheSharedInternalPackagesAreUsedByOtherModules() {
        assertThat(uses(use -> !use.from().equals(use.to()) && isInternal(use.used()) && !isShared(use.used())))
                .isEmpty();
    }

    @Test
    void builtInsUseOnlyWhatAPluginMayUse() {
        assertThat(uses(use -> Set.of("problems", "solvers").contains(use.from()) && isInternal(use.used())))
                .isEmpty();
    }

    @Test
    void theCommandsReachRunsAndStoredResultsOnlyThroughTheLibrary() {
        Set<String> work = Set.of("engine", "store", "worker", "analysis", "summary", "table", "numeric");
        assertThat(uses(use -> use.from().equals("cli") && work.contains(part(use.used()))).stream()
                        .map(use -> use.used().getSimpleName()))
                .isSubsetOf("Shard"); // parses the value of --shard
    }

    @Test
    void theLibraryNeitherPrintsNorEndsTheProgram() {
        noClasses()
                .that()
                .resideOutsideOfPackages(ROOT + "cli..", ROOT + "spark..")
                .and()
                .haveNameNotMatching(".*\\.WorkerMain.*")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(Runtime.class, "halt", int.class)
                .orShould()
                .callMethod(Runtime.class, "addShutdownHook", Thread.class)
                .check(CLASSES);
        // These two pass on what a plug-in printed.
        noClasses()
                .that()
                .resideOutsideOfPackages(ROOT + "cli..", ROOT + "spark..")
                .and()
                .haveNameNotMatching(".*\\.(WorkerMain|WorkerProtocol|ErrorOutput).*")
                .should()
                .accessField(System.class, "err")
                .check(CLASSES);
    }

    @Test
    void nothingDrawsRandomNumbersFromTheJdk() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.util\\.(Splittable|concurrent\\.ThreadLocal)?Random")
                .orShould()
                .callMethod(Math.class, "random")
                .check(CLASSES);
    }

    @Test
    void onlyThePlotsDraw() {
        assertThat(CLASSES.stream()
                        .filter(type -> type.getDirectDependenciesFromSelf().stream()
                                .anyMatch(use -> resideInAnyPackage("java.awt..", "org.jfree..")
                                        .test(use.getTargetClass())))
                        .map(ArchitectureTest::module))
                .containsOnly("plots");
    }

    @ParameterizedTest
    @CsvSource({
        "internal.engine.Plan, experiment.Experiment",
        "factor.internal.DeclaredFactors, factor.Factors",
        "internal.report.ReportFiles, plots.Report"
    })
    void aHelperDoesNotUseThePublicClassThatItServes(String helper, String served) {
        assertThat(uses(use -> isPartOf(use.user(), served) && isPartOf(use.used(), helper)))
                .isNotEmpty();
        assertThat(uses(use -> isPartOf(use.user(), helper) && isPartOf(use.used(), served)))
                .isEmpty();
    }

    @Test
    void noPackageHasMoreThanTwentyFiles() {
        assertThat(MODULES.keySet().stream()
                        .flatMap(module -> sourceFiles(module).stream())
                        .collect(Collectors.groupingBy(ArchitectureTest::packageOf, Collectors.counting())))
                .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(20));
    }

    private static List<Use> uses(Predicate<Use> wanted) {
        return CLASSES.stream()
                .flatMap(user -> user.getDirectDependenciesFromSelf().stream()
                        .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                        .filter(used -> used.getName().startsWith(ROOT))
                        .map(used -> new Use(user, used)))
                .distinct()
                .filter(wanted)
                .toList();
    }

    private static Set<String> reachable(Map<String, List<String>> arrows, String from) {
        Set<String> found = new HashSet<>(Set.of(from));
        for (int size = 0; size < found.size(); ) {
            size = found.size();
            List.copyOf(found).forEach(name -> found.addAll(arrows.get(name)));
        }
        return found;
    }

    private static String module(JavaClass type) {
        return MODULE_OF_PACKAGE.get(type.getPackageName());
    }

    private static String part(JavaClass type) {
        return type.getPackageName().replaceFirst("^org\\.simtestbed(\\.internal)?\\.?([a-z]*).*", "$2");
    }

    private static boolean isInternal(JavaClass type) {
        return type.getName().contains(".internal.");
    }

    private static boolean isShared(JavaClass type) {
        return type.getName().startsWith(ROOT + "internal.");
    }

    private static boolean isPartOf(JavaClass type, String outer) {
        return (type.getName() + "$").startsWith(ROOT + outer + "$");
    }

    private static List<Path> sourceFiles(String module) {
        Path sources = Checkout.path("testbed-" + module + "/src/main/java");
        try (Stream<Path> files = Files.walk(sources)) {
            return files.filter(Files::isRegularFile).map(sources::relativize).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String packageOf(Path source) {
        return source.getParent().toString().replace(File.separatorChar, '.');
    }
}
