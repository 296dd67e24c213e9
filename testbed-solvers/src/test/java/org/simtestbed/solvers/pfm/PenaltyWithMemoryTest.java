package org.simtestbed.solvers.pfm;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;
import org.simtestbed.solver.wrapper.Wrapper;
import org.simtestbed.solvers.Baselines;

class PenaltyWithMemoryTest {
    private static final double[] POINT = {1};

    @Test
    void fiveVisitsGiveTheReferenceWeights() {
        Memory memory = new Memory(new PenaltyWithMemory().factors(), 1);
        for (JsonNode visit : Baselines.exact("pfm").get("visits")) {
            for (int n = 0; n < visit.get("replications").asInt(); n++) {
                memory.add(new double[] {visit.get("constraint_mean").asDouble()});
            }
            memory.endVisit();
            Baselines.assertMatches(visit.get("score"), memory.scores);
            Baselines.assertMatches(visit.get("weight"), memory.weights);
            Baselines.assertMatches(visit.get("penalty"), memory.penalty());
        }
    }

    @Test
    void allSamplesOfAPointShowItsPresentPenalty() {
        List<Double> seen = new ArrayList<>();
        run(false, search -> {
            Sample first = search.evaluate(POINT, 2);
            seen.add(first.mean());
            search.evaluate(POINT, 1);
            seen.addAll(List.of(
                    first.mean(),
                    first.observation(0),
                    first.variance(),
                    search.evaluate(new double[] {0}, 1).mean()));
        });
        assertThat(seen).containsExactly(7 + 20 * 0.5, 7 + 40 * 0.5, 7 + 40 * 0.5, 0.0, 7.0);
    }

    @Test
    void replicationsThatCommonRandomNumbersRepeatAreNoVisit() {
        List<Double> seen = new ArrayList<>();
        run(
                true,
                search -> IntStream.of(3, 2, 3, 4)
                        .forEach(size -> seen.add(search.evaluate(POINT, size).mean())));
        assertThat(seen).containsExactly(17.0, 17.0, 17.0, 27.0);
    }

    @Test
    void aConstraintThatIsZeroButForRoundingIsNotPenalized() {
        Memory memory = new Memory(
                Factors.configure(new PenaltyWithMemory(), "initial_penalty=1e100")
                        .factors(),
                1);
        DoubleStream.of(0.1, 0.2, -0.3).forEach(value -> memory.add(new double[] {value}));
        memory.endVisit();
        assertThat(memory.penalty()).isZero();
    }

    /** The objective is 7 and the constraint is x − ½. */
    private static void run(boolean common, Solver inner) {
        Problem problem =
                Problem.minimize(Domain.integers(1, 0, 1), (x, random) -> 7).subjectTo("g", (x, random) -> x[0] - 0.5);
        Wrapper wrapper = Factors.configure(new PenaltyWithMemory(), "initial_penalty=10", "appreciation=2");
        Trial.of(problem, wrapper.around(inner)).withCommonRandomNumbers(common).run();
    }
}
