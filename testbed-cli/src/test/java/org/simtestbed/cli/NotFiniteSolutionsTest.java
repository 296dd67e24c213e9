package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands say of a solution whose replications cannot be averaged, or are too few for an interval. */
class NotFiniteSolutionsTest {
    @TempDir
    static Path folder;

    private static Path plugin;

    @BeforeAll
    static void writeAProblemWithConstantOutputs() throws IOException {
        plugin = Files.writeString(folder.resolve("Constant.java"), """
                import java.util.List;
                import org.simtestbed.factor.*;
                import org.simtestbed.problem.*;

                public record Constant(Options factors) implements Problem {
                    public record Options(
                            @Factor(value = "1", doc = "Objective") String f,
                            @Factor(value = "NaN", doc = "Constraint") String g) {}

                    public Constant() {
                        this(Factors.defaults(Options.class));
                    }

                    public Definition definition() {
                        return Definition.minimize(Domain.box(1, 0, 1)).withBudget(100)
                                .withConstraints(List.of("slack", "g")).withNonFiniteAllowed();
                    }

                    public Simulation prepare(double[] x) {
                        return (random, outcome) -> {
                            outcome.setObjective(Double.parseDouble(factors.f()));
                            outcome.setConstraint(0, -1);
                            outcome.setConstraint(1, Double.parseDouble(factors.g()));
                        };
                    }
                }
                """);
    }

    @ParameterizedTest
    @CsvSource({"NaN, undefined (NaN)", "Infinity, infinite", "-Infinity, infinite", "1e300, too large to average"})
    void aConstraintThatIsNotFiniteMakesTheSolutionNotFeasible(String value, String fault) {
        String verdict =
                "Not feasible: the constraint g is " + fault + " in 100 of 100 fresh replications at this solution.";
        assertThat(solve("--set", "g=" + value).out()).containsIgnoringWhitespaces(verdict);
        JsonNode json = solve("--set", "g=" + value, "--json").json();
        assertThat(json.get("feasible")).hasToString("false");
        assertThat(json.at("/feasibility/verdict").asText()).isEqualTo(verdict);
        assertThat(json.at("/feasibility/feasible"))
                .hasToString("{\"estimate\":false,\"plausible\":false,\"proven\":false}");
        assertThat(json.at("/feasibility/not_finite")).hasToString("[\"g\"]");
    }

    @ParameterizedTest
    @CsvSource({"NaN, 'undefined, since it is undefined (NaN)'", "Infinity, 'Infinity, since it is infinite'"})
    void anObjectiveThatIsNotFiniteHasNoInterval(String value, String text) {
        assertThat(solve("--set", "f=" + value, "--set", "g=-1").out())
                .contains("Objective: " + text + " in 100 of 100 fresh replications\n");
    }

    @ParameterizedTest
    @CsvSource({"-1, Feasible", "1, Infeasible"})
    void onePostReplicationProvesNothing(String value, String verdict) {
        assertThat(solve("--set", "g=" + value, "--postreplications", "1").out())
                .contains(verdict + ": 50 fresh replications");
        assertThat(solve("--set", "g=" + value, "--check-effort", "0", "--postreplications", "1")
                        .out())
                .containsIgnoringWhitespaces(
                        "(no interval from 1 fresh replication)",
                        "Undecided",
                        "a violation of any size could go unseen");
    }

    @Test
    void aRunItsFilesAndItsRepetitionAllSayNotFeasible() throws IOException {
        Path out = folder.resolve("results");
        Cli run = Cli.run(
                        "run",
                        "--problem",
                        "Constant",
                        "--solver",
                        "ASDP",
                        "--plugin",
                        plugin,
                        "--macroreplications",
                        2,
                        "--out",
                        out)
                .succeeded();
        String verdict = "Not feasible, since a constraint is undefined or infinite at the end: ASDP in 2 of 2 runs.";
        assertThat(run.out()).containsIgnoringWhitespaces(verdict);
        assertThat(Files.readString(out.resolve("report.html"))).contains(verdict, "undefined or infinite (2)");
        assertThat(Cli.rows(Files.readString(out.resolve("summary.csv"))).get(0).toMap())
                .containsEntry("feasible_share", "0")
                .containsEntry("violation", "Infinity");
        assertThat(Cli.rows(Files.readString(out.resolve("recommendations.csv"))))
                .isNotEmpty()
                .allMatch(row -> row.get("feasible").equals("false")
                        && row.get("feasibility_score").isEmpty());
        assertThat(Cli.run("repeat", out, "--problem", "Constant", "--solver", "ASDP", "--plugin", plugin)
                        .succeeded()
                        .out())
                .contains("Not feasible: the constraint g is undefined");
    }

    private static Cli solve(String... more) {
        return Cli.run(Stream.concat(
                                Stream.of("solve", "Constant", "--solver", "ASDP", "--plugin", plugin), Stream.of(more))
                        .toArray())
                .succeeded();
    }
}
