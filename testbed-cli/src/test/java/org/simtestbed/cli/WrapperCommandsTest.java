package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.testing.Checkout;

/** PFM and AUGLAG in experiment files and on the command line, around built-in solvers and plug-ins. */
class WrapperCommandsTest {
    /** It opens two samples at each point, and reads the first one after the second has changed the penalty. */
    private static final String JAVA = """
            import org.simtestbed.factor.*;
            import org.simtestbed.solver.*;

            public record Walk(Options factors) implements Solver {
                public record Options(@Factor(value = "2", min = 1, doc = "Replications") int size) {}

                public Walk() { this(Factors.defaults(Options.class)); }

                public void solve(Search search) {
                    double least = Double.POSITIVE_INFINITY;
                    while (true) {
                        double[] x = {1 + search.random().below(26)};
                        Sample first = search.evaluate(x, factors.size());
                        search.evaluate(x, 1);
                        first.extend(1);
                        search.evaluate(x, 1);
                        double value = first.mean() + first.observation(0);
                        if (value < least) {
                            least = value;
                            search.recommend(x);
                            search.note("least", Long.toString((long) Math.floor(least)));
                        }
                    }
                }
            }
            """;

    private static final String PYTHON = """
            import math
            from dataclasses import dataclass
            from simtestbed import Solver, factor

            @dataclass(frozen=True)
            class Walk(Solver):
                size: int = factor(2, "Replications", min=1)

                def solve(self, search):
                    least = math.inf
                    while True:
                        x = [1 + search.random.below(26)]
                        first = search.evaluate(x, self.size)
                        search.evaluate(x, 1)
                        first.extend(1)
                        search.evaluate(x, 1)
                        value = first.mean + first.observations[0]
                        if value < least:
                            least = value
                            search.recommend(x)
                            search.note("least", str(math.floor(least)))
            """;

    private static final String EXPERIMENT = """
            macroreplications: 3
            postreplications: 5
            plugins: [%s]
            problems: [{id: SELECTION-1, factors: {budget: 400}}]
            solvers:
              - id: PFM
                factors:
                  inner: Walk
                  inner_factors: {size: 3}
              - {id: AUGLAG, factors: {inner: Walk}}
            """;

    @TempDir
    Path scratch;

    @Test
    void aJavaPluginRunsInsideAndItsRunsGoStaleWithItsCode() throws IOException {
        Files.writeString(scratch.resolve("Walk.java"), JAVA);
        String experiment = EXPERIMENT.formatted("Walk.java");
        assertThat(run(experiment, "out").succeeded().err()).contains("6 runs");
        assertThat(run(experiment, "out").succeeded().err()).contains("(0 computed");
        Files.writeString(scratch.resolve("Walk.java"), JAVA.replace("value < least", "value <= least"));
        assertThat(run(experiment, "out").succeeded().err()).doesNotContain("already stored");
    }

    @Test
    @Tag("slow")
    void aPluginThatEndsItsProcessInsideAWrapperFailsOnlyItsRuns() throws IOException {
        Files.writeString(
                scratch.resolve("Walk.java"),
                JAVA.replace("double least =", "Runtime.getRuntime().halt(7); double least ="));
        Cli result =
                run(EXPERIMENT.formatted("Walk.java").replace("macroreplications: 3", "macroreplications: 1"), "out");
        assertThat(result.status()).isNotZero();
        assertThat(result.err() + result.out()).contains("exit status 7");
    }

    @Test
    @Tag("slow")
    void aPythonPluginSeesWhatTheSameSolverInJavaSees() throws IOException {
        Files.writeString(scratch.resolve("Walk.java"), JAVA);
        Files.writeString(scratch.resolve("Walk.py"), PYTHON);
        run(EXPERIMENT.formatted("Walk.java"), "java").succeeded();
        run(EXPERIMENT.formatted("Walk.py"), "python").succeeded();
        assertThat(CsvBytes.of(scratch.resolve("python"))).isEqualTo(CsvBytes.of(scratch.resolve("java")));
    }

    @Test
    void innerFactorsCanBeSweptAndTheStoredExperimentRunsAgain() throws IOException {
        run("""
                macroreplications: 2
                postreplications: 5
                problems: [{id: SELECTION-1, factors: {budget: 300}}]
                solvers:
                  - id: PFM
                    sweep:
                      inner_factors: [{points: 2, area: polytope}, {points: 9}]
                """, "out").succeeded();
        assertThat(Files.readString(scratch.resolve("out/summary.csv")))
                .contains("points=2, area=polytope", "points=9");
        assertThat(Cli.run(
                                "run",
                                scratch.resolve("out/experiment.json"),
                                "--out",
                                scratch.resolve("out"),
                                "--no-report")
                        .succeeded()
                        .err())
                .contains("(0 computed");
    }

    @Test
    void aDryRunTriesNoBudgetThatTheSolverRefuses() throws IOException {
        Path plugin = Files.writeString(scratch.resolve("Walk.java"), JAVA);
        Cli.run(
                        "run",
                        "--plugin",
                        plugin,
                        "--problem",
                        "SELECTION-1",
                        "--solver",
                        "AUGLAG",
                        "--solver-set",
                        "inner=Walk",
                        "--dry-run",
                        "--out",
                        scratch.resolve("out"))
                .succeeded();
    }

    @Test
    void theWrapperOfTheGuidePassesAListOfTextsToAPlugin() throws IOException {
        String guide = Files.readString(Checkout.path("docs/guides/plugins.md"));
        Files.writeString(
                scratch.resolve("Fixed.java"),
                guide.replaceFirst("(?s).*```java\\n(import[^`]*record Fixed[^`]*)```.*", "$1"));
        Files.writeString(scratch.resolve("Echo.java"), """
        import org.simtestbed.factor.*;
        import org.simtestbed.solver.*;

        public record Echo(Options factors) implements Solver {
            public record Options(@Factor(value = "[]", doc = "Words") String[] tags) {}

            public Echo() { this(Factors.defaults(Options.class)); }

            public void solve(Search search) { search.note("tags", String.join("|", factors.tags())); }
        }
        """);
        run("""
        macroreplications: 1
        plugins: [Fixed.java, Echo.java]
        problems: [SELECTION-1]
        solvers: [{id: Fixed, factors: {inner: Echo, inner_factors: {tags: [swap, long shift, "a, b", "[c"]}}}]
        """, "out").succeeded();
        assertThat(Files.readString(scratch.resolve("out/runs.csv"))).contains("swap|long shift|a, b|[c");
    }

    @Test
    void aPluginKeepsItsIdThoughABaselineSolverHasItToo() throws IOException {
        Cli.run("new", "solver", "Compass", "--out", scratch.resolve("new")).succeeded();
        Path plugin = Files.writeString(scratch.resolve("Compass.java"), JAVA.replace("Walk", "Compass"));
        assertThat(Cli.run("solve", "SELECTION-1", "--plugin", plugin, "--solver", "Compass")
                        .succeeded()
                        .out())
                .contains("Least: ");
        assertThat(Cli.run(
                                "solve",
                                "SELECTION-1",
                                "--plugin",
                                plugin,
                                "--solver",
                                "PFM",
                                "--solver-set",
                                "inner=Compass")
                        .succeeded()
                        .out())
                .contains("Least: ");
        assertThat(Cli.run("solve", "SELECTION-1", "--plugin", plugin, "--solver", "PFM")
                        .succeeded()
                        .out())
                .isEqualTo(Cli.run("solve", "SELECTION-1", "--solver", "PFM").out());
        Path taken = Files.writeString(scratch.resolve("Ruler.java"), JAVA.replace("Walk", "Ruler"));
        Cli.run("list", "--plugin", taken).refused("is taken by a built-in solver");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "inner: PFM                  | line 5: PFM: inner: PFM is a wrapper itself",
                "inner: Mine                 | line 5: PFM: inner: unknown solver 'Mine'",
                "inner_factors: {points: 0}  | line 5: PFM: inner_factors: COMPASS: points: must be in",
                "inner: NELDMD               | its inner solver NELDMD does not fit: it needs continuous variables"
            })
    void aWrongInnerSolverIsRefusedBeforeAnythingRuns(String factor, String message) throws IOException {
        run("problems: [SELECTION-1]\nsolvers:\n  - id: PFM\n    factors:\n      " + factor + "\n", "out")
                .refused(message);
        assertThat(scratch.resolve("out")).doesNotExist();
    }

    private Cli run(String experiment, String folder) throws IOException {
        Path file = Files.writeString(scratch.resolve("study.yaml"), experiment);
        return Cli.run("run", file, "--out", scratch.resolve(folder), "--no-report");
    }
}
