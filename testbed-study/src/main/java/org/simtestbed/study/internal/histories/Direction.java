package org.simtestbed.study.internal.histories;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.numeric.Distributions;
import org.simtestbed.internal.text.Names;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Point;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Sense;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.random.StreamLayout;
import org.simtestbed.study.internal.logs.Log;
import org.simtestbed.study.internal.logs.Remarks;

/**
 * Tells whether the objective of a log is better when lower or when higher. No log says so, and one that was negated
 * for a minimizer would give the worst so far. So some of its solutions are simulated, and compared with their values.
 */
final class Direction {
    private static final int MOST_SOLUTIONS = 20;
    private static final int REPLICATIONS = 10;
    private static final double LEVEL = 0.99;
    private static final Pattern LOSS = Pattern.compile("(?i)(.*[ _-])?(loss|cost|regret|error)");

    private Direction() {}

    /**
     * Returns the problem's own sense, or for a loss or a cost that lower is better.
     *
     * @param rows of one solver on one problem
     * @throws InputException if the simulation clearly speaks for the opposite
     */
    static Sense of(String objective, List<Log.Row> rows, Remarks remarks) {
        ProblemEntry problem = rows.get(0).problem();
        Sense own = problem.definition().sense();
        Sense assumed = LOSS.matcher(objective).matches() ? Sense.MINIMIZE : own;
        List<Double> logged = new ArrayList<>();
        List<Double> simulated = new ArrayList<>();
        for (Log.Row row : spread(rows)) {
            double mean = simulate(problem, row.x());
            if (Double.isFinite(mean)) {
                logged.add(assumed.loss(row.value()));
                simulated.add(own.loss(mean));
            }
        }
        double agreement = agreement(logged, simulated);
        if (agreement < 0) {
            Sense other = assumed == Sense.MINIMIZE ? Sense.MAXIMIZE : Sense.MINIMIZE;
            throw new InputException("'" + objective + "' of " + rows.get(0).solver() + " seems to be better when "
                    + better(other) + ", to judge by simulating " + logged.size() + " of its solutions on "
                    + problem.label() + "; if so, give --direction " + Names.of(other) + ", and if not, --direction "
                    + Names.of(assumed));
        }
        if (agreement == 0) {
            remarks.say("the log is too short or too noisy to confirm that " + better(assumed) + " '" + objective
                    + "' is better; check that it was not negated");
        }
        return assumed;
    }

    static String better(Sense direction) {
        return direction == Sense.MINIMIZE ? "lower" : "higher";
    }

    /** Returns different solutions of the domain, evenly from the lowest value to the highest. */
    private static List<Log.Row> spread(List<Log.Row> rows) {
        Set<Point> seen = new HashSet<>();
        List<Log.Row> sorted = rows.stream()
                .filter(row ->
                        row.hasSolution() && row.problem().definition().domain().contains(row.x()))
                .filter(row -> seen.add(Point.of(row.x())))
                .sorted(Comparator.comparingDouble(Log.Row::value))
                .toList();
        return sorted.size() <= MOST_SOLUTIONS
                ? sorted
                : Lists.of(MOST_SOLUTIONS, k -> sorted.get((int) (k * (sorted.size() - 1L) / (MOST_SOLUTIONS - 1))));
    }

    private static double simulate(ProblemEntry problem, double[] x) {
        try {
            StreamIndex start =
                    new StreamLayout(0).postReplication(0, problem.definition().sources(), 0);
            return Evaluation.simulate(problem.problem(), x, start, REPLICATIONS)
                    .mean();
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError reportedByTheRun) {
            return Double.NaN;
        }
    }

    /** Returns 1 if two lists of values clearly agree, -1 if they clearly disagree, and otherwise 0. */
    private static double agreement(List<Double> logged, List<Double> simulated) {
        int freedom = logged.size() - 2;
        if (freedom < 1) {
            return 0;
        }
        double quantile = Distributions.studentQuantile(LEVEL, freedom);
        double clear = quantile / Math.sqrt(quantile * quantile + freedom);
        // The correlation decides, since a log may hold the distance to the optimum. If noise hides it, the signs do.
        double correlation = cosine(logged, simulated, true);
        double evidence = Math.abs(correlation) > clear ? correlation : cosine(logged, simulated, false);
        return Math.abs(evidence) > clear ? Math.signum(evidence) : 0;
    }

    private static double cosine(List<Double> first, List<Double> second, boolean centred) {
        double[] a = vector(first, centred);
        double[] b = vector(second, centred);
        return Vectors.dot(a, b) / Math.sqrt(Vectors.dot(a, a)) / Math.sqrt(Vectors.dot(b, b));
    }

    private static double[] vector(List<Double> values, boolean centred) {
        double[] vector = values.stream().mapToDouble(Double::doubleValue).toArray();
        double centre = centred ? Moments.of(vector).mean() : 0;
        return Arrays.stream(vector).map(value -> value - centre).toArray();
    }
}
