package org.simtestbed.solvers.dasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;
import org.simtestbed.solver.simopt.SimOptSearch;

/** Holds what is updated or skipped for speed against the same thing computed in full. */
class UpdatesTest {
    private static final Domain CUBE = Domain.integers(3, 0, 5);

    @Property(seed = "1", tries = 30)
    void anUpdatedInverseIsTheInverse(@ForAll @Size(min = 1, max = 60) List<@IntRange(max = 999) Integer> steps) {
        RealMatrix base = field(0).covariance(IntStream.range(0, 6).toArray());
        int[][] ones = {{0}, {1, 4}, {2, 4}, {5}};
        UpdatedInverse inverse = new UpdatedInverse(base.getData());
        double[] weights = new double[ones.length];
        for (int step : steps) {
            weights[step % ones.length] = Math.pow(10, step / 200.0 - 2);
            inverse.reweigh(ones, weights.clone());
        }
        for (int i = 0; i < ones.length; i++) {
            for (int row : ones[i]) {
                for (int column : ones[i]) {
                    base.addToEntry(row, column, weights[i]);
                }
            }
        }
        RealMatrix expected = new LUDecomposition(base).getSolver().getInverse();
        assertThat(MatrixUtils.createRealMatrix(inverse.block(0, 6))
                        .subtract(expected)
                        .getNorm())
                .isCloseTo(0, within(1e-10));
    }

    @Property(seed = "1", tries = 10)
    void stagesThatFollowTheVisitsChooseAsNewOnesDo(@ForAll @IntRange(max = 999) int macroreplication) {
        List<Field> fixed = List.of(field(0), field(1));
        Field free = field(2);
        Solver check = search -> SimOptSearch.run(search, simOpt -> {
            Visits visits = new Visits(simOpt, 3);
            IntStream.range(0, 10).forEach(i -> visits.visit(search.randomSolution()));
            Dice dice = new Dice(fixed, 3, visits);
            Slices slices = new Slices(free, visits);
            for (int i = 0; i < 200; i++) {
                double[] x = dice.choose();
                assertThat(x).isEqualTo(new Dice(fixed, 3, visits).choose());
                visits.visit(x);
                int component = slices.through(x).mostPromising();
                assertThat(component)
                        .isEqualTo(new Slices(free, visits).through(x).mostPromising());
                visits.visit(free.lattice().with(x, component));
            }
        });
        Problem problem = Problem.minimize(CUBE, (x, random) -> x[0] - x[1] * x[2] / 8 + random.normal(0, 3));
        Trial trial = Trial.of(problem, check).withBudget(10_000).withCommonRandomNumbers(false);
        assertThat(trial.onStreams(0, macroreplication).run().used()).isEqualTo(3 * (10 + 2 * 200));
    }

    @Property(seed = "1")
    void skippingByABoundKeepsTheMostPromising(
            @ForAll @Size(min = 1, max = 30) List<@IntRange(max = 9999) Integer> cells) {
        List<Improvement> all = cells.stream()
                .map(cell -> new Improvement(1 - cell / 100 / 2.0, cell % 100 / 20.0))
                .toList();
        assertThat(Improvement.mostPromising(all))
                .isEqualTo(Objectives.indexOfBest(
                        Vectors.of(all.size(), i -> -all.get(i).expectedImprovement())));
    }

    private static Field field(int variable) {
        return new Field(new Lattice(CUBE, new int[] {variable}), 0.2 + variable, new double[] {0.4}, 1);
    }
}
