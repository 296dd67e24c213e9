package org.simtestbed.solvers.dasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;
import org.simtestbed.solver.simopt.SimOptSearch;

/** Holds the dice stage against its definition, which has one row per point and scores every combination. */
class DiceTest {
    private static final int VALUES = 5;
    private static final double FREE_VARIANCE = 3;
    private static final Domain CUBE = Domain.integers(3, 0, VALUES - 1);

    /** A posterior mean and covariance. */
    private record Belief(RealVector mean, RealMatrix covariance) {
        static Belief of(RealMatrix prior, RealMatrix marks, RealMatrix gain, RealVector weights) {
            RealMatrix cross = prior.multiply(marks.transpose());
            return new Belief(
                    cross.operate(weights), prior.subtract(cross.multiply(gain).multiply(cross.transpose())));
        }

        Improvement improvement(double leader, double other) {
            int b = (int) leader;
            int c = (int) other;
            return new Improvement(
                    mean.getEntry(b) - mean.getEntry(c),
                    covariance.getEntry(b, b) + covariance.getEntry(c, c) - 2 * covariance.getEntry(b, c));
        }
    }

    @Property(seed = "1", tries = 100)
    void withTwoFixedGroupsItChoosesTheSliceOfTheBestContender(
            @ForAll @IntRange(max = 999) int macroreplication, @ForAll @IntRange(min = 2, max = 40) int points) {
        List<Field> fields = List.of(
                new Field(new Lattice(CUBE, new int[] {0}), 0.2, new double[] {0.4}, 1),
                new Field(new Lattice(CUBE, new int[] {1}), 0.5, new double[] {0.1}, 1));
        Solver check = search -> SimOptSearch.run(search, simOpt -> {
            Visits visits = new Visits(simOpt, 3);
            IntStream.range(0, points).forEach(i -> visits.visit(search.randomSolution()));
            double[] chosen = new Dice(fields, FREE_VARIANCE, visits).choose();
            double[] scores = bestScoreOfEachSlice(fields, visits);
            assertThat(scores[slice(chosen)])
                    .isCloseTo(Arrays.stream(scores).max().orElseThrow(), within(1e-9));
        });
        Problem problem = Problem.minimize(CUBE, (x, random) -> x[0] - x[1] * x[2] / 2 + random.normal(0, 3));
        assertThat(Trial.of(problem, check)
                        .withCommonRandomNumbers(false)
                        .onStreams(0, macroreplication)
                        .run()
                        .used())
                .isEqualTo(3L * points);
    }

    private static double[] bestScoreOfEachSlice(List<Field> fields, Visits visits) {
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(visits.count());
        RealMatrix free = identity.scalarMultiply(FREE_VARIANCE);
        List<RealMatrix> priors = fields.stream()
                .map(field -> field.covariance(IntStream.range(0, VALUES).toArray()))
                .toList();
        RealMatrix sigma = free;
        for (int group = 0; group < 2; group++) {
            sigma = sigma.add(marks(visits, group)
                    .multiply(priors.get(group))
                    .multiply(marks(visits, group).transpose()));
        }
        double[] influence = MatrixUtils.inverse(sigma).operate(Vectors.of(visits.count(), i -> 1));
        double level = Vectors.dotInOrder(influence, visits.values())
                / Arrays.stream(influence).sum();
        RealMatrix gain = MatrixUtils.inverse(sigma.add(MatrixUtils.createRealDiagonalMatrix(visits.noise())));
        RealVector weights =
                gain.operate(MatrixUtils.createRealVector(visits.values()).mapSubtract(level));
        Belief first = Belief.of(priors.get(0), marks(visits, 0), gain, weights);
        Belief second = Belief.of(priors.get(1), marks(visits, 1), gain, weights);
        Belief rest = Belief.of(free, identity, gain, weights);

        int b = visits.leader();
        double[] leader = visits.point(b);
        IntFunction<Improvement> fixed = slice ->
                first.improvement(leader[0], slice % VALUES).plus(second.improvement(leader[1], slice / VALUES));
        Improvement unvisited = new Improvement(
                rest.mean().getEntry(b), FREE_VARIANCE + rest.covariance().getEntry(b, b));
        double[] scores = Vectors.of(
                VALUES * VALUES, slice -> fixed.apply(slice).plus(unvisited).expectedImprovement());
        for (int i = 0; i < visits.count(); i++) {
            int slice = slice(visits.point(i));
            scores[slice] = Math.max(
                    scores[slice],
                    fixed.apply(slice).plus(rest.improvement(b, i)).expectedImprovement());
        }
        return scores;
    }

    private static RealMatrix marks(Visits visits, int group) {
        RealMatrix marks = MatrixUtils.createRealMatrix(visits.count(), VALUES);
        IntStream.range(0, visits.count()).forEach(i -> marks.setEntry(i, (int) visits.point(i)[group], 1));
        return marks;
    }

    private static int slice(double[] x) {
        return (int) (x[0] + VALUES * x[1]);
    }
}
