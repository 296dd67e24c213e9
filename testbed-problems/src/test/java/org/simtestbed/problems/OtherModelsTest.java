package org.simtestbed.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simtestbed.problems.Problems.named;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.problem.Problem;
import org.simtestbed.random.RandomStream;

/** Holds the models of projects, contamination and estimation against cases that theory solves. */
class OtherModelsTest {
    @Test
    void aProjectLastsAsLongAsTheSlowerOfItsTwoPaths() {
        Problem triangle = named(
                "SAN-2",
                "num_nodes=3",
                "arcs=[[2, 3], [1, 3], [1, 2]]",
                "arc_costs=[1, 2, 3]",
                "constraint_nodes=2",
                "length_to_node_constraint=0.5");
        // The maximum of an exponential and an Erlang variate has the mean 1 + 2 - 3/4, in units of the task's mean.
        new Replications(triangle, 20_000, 2, 2, 2)
                .hasMean("longest_path_length", 2 * 2.25)
                .hasMean("objective", 2 * 2.25 + 3)
                .hasMean("longest_path_to_all_nodes_2", 2)
                .hasMean("deadline_1", 2 - 0.5);
    }

    @Test
    void theNodesOfAProjectAreListedAfterThoseThatLeadToThem() {
        Problem chain = named("SAN-1", "num_nodes=4", "arcs=[[2, 4], [3, 2], [1, 3]]", "arc_costs=[1, 1, 1]");
        new Replications(chain, 5000, 1, 2, 4)
                .isAlways("topo_order_2", 3)
                .isAlways("topo_order_3", 2)
                .hasMean("longest_path_length", 7);
    }

    @Test
    void theFixedNetworkIsTheDefaultOne() {
        double[] x = named("SAN-1").randomSolution(RandomStream.at(3, 0, 0));
        assertThat(new Replications(named("FIXEDSAN-1"), 20, x).values("objective"))
                .isEqualTo(new Replications(named("SAN-1"), 20, x).values("objective"));
    }

    @Test
    void contaminationGrowsAndIsCleanedByTheMeansOfItsRates() {
        Problem chain =
                named("CONTAM-2", "stages=2", "prev_cost=[3, 4]", "error_prob=[0.1, 0.2]", "upper_thres=[0.05, 1]");
        double first = 1.0 / 31;
        new Replications(chain, 20_000, 1, 0.25)
                .isAlways("objective", 4)
                .hasMean("level_1", first)
                .hasMean("level_2", 0.75 / 6.67 * (1 - first) + (1 - 0.25 / 1.429) * first)
                .hasMean("stage_1", Math.pow(0.95, 30) - 0.1)
                .isAlways("stage_2", -0.2);
    }

    // With the smaller first parameter, one observation in twenty underflows.
    @ParameterizedTest
    @ValueSource(doubles = {2, 0.001})
    void theLikelihoodIsFlatAtTheTrueParameters(double first) {
        Problem problem = named("PARAMESTI-1", "xstar=[" + first + ", 5]");
        for (int i = 0; i < 2; i++) {
            double[] above = {first, 5};
            double[] below = {first, 5};
            above[i] *= 1.0001;
            below[i] *= 0.9999;
            double[] high = new Replications(problem, 20_000, above).values("loglik");
            double[] low = new Replications(problem, 20_000, below).values("loglik");
            Replications.assertMean(
                    "score",
                    IntStream.range(0, high.length)
                            .mapToDouble(j -> high[j] - low[j])
                            .toArray(),
                    0);
        }
    }

    @Test
    void theLikelihoodSurvivesShapesWhoseGammaFunctionOverflows() {
        double[] values = new Replications(named("PARAMESTI-1", "xstar=[2, 30]"), 100, 10, 10).values("loglik");
        assertThat(Arrays.stream(values)).allMatch(Double::isFinite);
    }

    @Test
    void theSphereTakesItsDimensionFromItsStart() {
        Problem sphere = named("EXAMPLE-1", "initial_solution=[1, 2, 2]");
        assertThat(sphere.definition().optimalSolution().orElseThrow()).containsExactly(0, 0, 0);
        new Replications(sphere, 2000, sphere.definition().initialSolution()).hasMean("est_f(x)", 9);
    }

    @Test
    void theGridMeasuresFromItsCentre() {
        new Replications(named("EXAMPLE-2"), 2000, 0, 0, 0, 0).hasMean("est_f(x)", 1 + 4 + 9 + 16);
    }
}
