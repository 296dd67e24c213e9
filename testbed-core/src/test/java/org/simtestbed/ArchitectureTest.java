package org.simtestbed;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("testbed-testing"))
            .importPackages("org.simtestbed");

    /** What each package may use, beside what those may use and the helpers that all share. */
    private static final Map<String, List<String>> ARROWS = Map.ofEntries(
            Map.entry("internal", List.of()),
            Map.entry("random", List.of()),
            Map.entry("factor", List.of()),
            Map.entry("table", List.of("numeric")),
            Map.entry("numeric", List.of("random")),
            Map.entry("problem", List.of("random", "factor")),
            Map.entry("solver", List.of("problem")),
            Map.entry("plugin", List.of("solver")),
            Map.entry("fingerprint", List.of()),
            Map.entry("experiment", List.of("plugin", "fingerprint")),
            Map.entry("store", List.of("experiment")),
            Map.entry("worker", List.of("store")),
            Map.entry("feasibility", List.of("numeric")),
            Map.entry("analysis", List.of("feasibility", "experiment")));

    @Test
    void packagesUseOnlyWhatTheirArrowsAllow() {
        for (JavaClass user : CORE) {
            room(user).ifPresent(from -> {
                assertThat(ARROWS).containsKey(from);
                Stream<String> used = user.getDirectDependenciesFromSelf().stream()
                        .flatMap(dependency -> room(dependency.getTargetClass().getBaseComponentType()).stream());
                assertThat(used.collect(Collectors.toSet()))
                        .as(user.getName())
                        .isSubsetOf(reachable(from).toList());
            });
        }
    }

    @Test
    void nothingDrawsRandomNumbersFromElsewhereOrDrawsCharts() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.util\\.(Splittable|concurrent\\.ThreadLocal)?Random|java\\.awt\\..*")
                .check(CORE);
    }

    private static Stream<String> reachable(String from) {
        return Stream.concat(
                Stream.of(from, "internal"), ARROWS.get(from).stream().flatMap(ArchitectureTest::reachable));
    }

    private static Optional<String> room(JavaClass type) {
        String[] parts = type.getPackageName().split("\\.");
        return parts.length > 2 && parts[1].equals("simtestbed") ? Optional.of(parts[2]) : Optional.empty();
    }
}
