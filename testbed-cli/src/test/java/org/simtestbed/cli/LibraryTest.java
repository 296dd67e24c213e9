package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Variables;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;
import org.simtestbed.solvers.neldermead.NelderMead;
import org.simtestbed.testing.Checkout;

class LibraryTest {
    private static final Pattern EXAMPLE = Pattern.compile("```java\\n(.*?public class (\\w+).*?)```", Pattern.DOTALL);

    private static double rosenbrock(double[] x) {
        return 100 * (x[1] - x[0] * x[0]) * (x[1] - x[0] * x[0]) + (1 - x[0]) * (1 - x[0]);
    }

    private static Trial onRosenbrock(Solver solver) {
        return Trial.of(
                Problem.minimize(Domain.box(2, -2, 2), (x, random) -> rosenbrock(x))
                        .startingAt(-1.2, 1)
                        .withBudget(20_000),
                solver);
    }

    static Stream<String> continuousSolvers() {
        return Catalog.load().solvers().stream()
                .filter(solver -> solver.scope().variables() != Variables.INTEGER)
                .map(Solver::id);
    }

    @Test
    void oneCallFindsRosenbrocksMinimum() {
        assertThat(onRosenbrock(new NelderMead()).run().solution()).containsExactly(new double[] {1, 1}, within(0.01));
    }

    @ParameterizedTest
    @MethodSource("continuousSolvers")
    void eachContinuousSolverImprovesOnRosenbrockOrSaysWhyNot(String id) {
        Trial trial = onRosenbrock(Catalog.load().solver(id, List.of()).solver());
        if (trial.objection().isPresent()) {
            assertThatThrownBy(trial::run)
                    .hasMessageContaining(id + " does not fit")
                    .hasMessageContaining("it ");
            return;
        }
        History history = trial.run();

        if (!(rosenbrock(history.solution()) < rosenbrock(new double[] {-1.2, 1}))) {
            assertThat(history.stopReason())
                    .isNotBlank()
                    .isNotIn(History.BUDGET_SPENT, "the solver returned without a reason");
        }
    }

    @Test
    void theExamplesCompileAndPrintWhatTheDocsSay(@TempDir Path folder) throws Exception {
        String page = Files.readString(Checkout.path("docs/guides/library.md"));
        List<java.util.regex.MatchResult> examples =
                EXAMPLE.matcher(page).results().toList();
        assertThat(examples).hasSize(page.split("```java").length - 1).isNotEmpty();

        for (var example : examples) {
            Path source = Files.writeString(folder.resolve(example.group(2) + ".java"), example.group(1));
            assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                    .isZero();
            assertThat(page.substring(example.end()))
                    .startsWith("\n\n```text\n" + printed(example.group(2), folder) + "```");
        }
        assertThat(folder.resolve("progress.data.csv")).content().contains("ASTRODF", "NELDMD");

        Path byCommand = folder.resolve("by command");
        Cli.run("run", folder.resolve("sweep.yaml"), "--out", byCommand).succeeded();
        assertThat(CsvBytes.of(folder.resolve("results"))).isEqualTo(CsvBytes.of(byCommand));
        assertThat(folder.resolve("results/report.html")).hasSameBinaryContentAs(byCommand.resolve("report.html"));
    }

    private static String printed(String name, Path folder) throws Exception {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        java.io.PrintStream original = System.out;
        System.setOut(new java.io.PrintStream(printed, true, StandardCharsets.UTF_8));
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object)
                    new String[] {folder.toString()});
        } finally {
            System.setOut(original);
        }
        return printed.toString(StandardCharsets.UTF_8).replace("\r\n", "\n");
    }
}
