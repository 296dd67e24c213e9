package org.simtestbed.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.Run;
import org.simtestbed.factor.Setting;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Solver;
import org.simtestbed.testing.Checkout;

/** Post-replicating and normalizing SimOpt's recorded solutions gives its recorded estimates. */
@Tag("slow")
class RecordedEstimatesTest {
    private static final double RELATIVE = 1e-9;

    @ParameterizedTest
    @MethodSource("org.simtestbed.solvers.Recording#names")
    void estimatesAndProgressAreSimOpts(String name) {
        Recording recording = Recording.named(name);
        JsonNode data = recording.data();
        Problem problem = recording.problem();
        Solver replay = recording.replay();
        Results results = Experiment.of(problem)
                .solvers(replay)
                .postreplications(data.get("postreplications").asInt())
                .with(new Setting("protocol", "simopt"))
                .run();
        Baseline.Anchor start = results.baseline(problem.id()).start().orElseThrow();
        Baseline.Anchor optimum = results.baseline(problem.id()).optimum().orElseThrow();
        assertThat(start.x()).containsExactly(Checkout.doubles(data.get("x0")));
        assertClose(start.value(), data.get("x0_objective"));
        assertClose(optimum.value(), data.get("xstar_objective"));

        List<Run> runs = results.runs(problem.id(), replay.id());
        assertThat(runs).hasSameSizeAs(data.get("macroreplications"));
        for (Run run : runs) {
            JsonNode recorded = recording.macroreplication(run.macroreplication());
            // The search closes the replayed history with one more step.
            assertThat(run.steps()).as(run.ending()).hasSize(recorded.get("x").size() + 1);
            for (int step = 0; step < recorded.get("x").size(); step++) {
                Evaluation solution = run.steps().get(step).solution();
                assertClose(solution.mean(), recorded.get("objective").get(step));
                for (int j = 0; j < solution.constraintCount(); j++) {
                    assertClose(
                            Arrays.stream(solution.constraint(j)).average().orElseThrow(),
                            recorded.get("constraints").get(step).get(j));
                }
                // Without a gap there is nothing to measure progress by.
                if (!data.get("x0_objective").equals(data.get("xstar_objective"))) {
                    assertClose(
                            progress(solution, start, optimum),
                            recorded.get("normalized").get(step));
                }
            }
        }
    }

    private static double progress(Evaluation solution, Baseline.Anchor start, Baseline.Anchor optimum) {
        double value = solution.isAt(optimum.x())
                ? optimum.value()
                : solution.isAt(start.x()) ? start.value() : solution.mean();
        return (value - optimum.value()) / (start.value() - optimum.value());
    }

    private static void assertClose(double ours, JsonNode recorded) {
        assertThat(ours).isCloseTo(recorded.asDouble(), within(RELATIVE * Math.max(1, Math.abs(recorded.asDouble()))));
    }
}
