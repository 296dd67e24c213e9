package org.simtestbed.solvers.allocation;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.simtestbed.Numbers;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.discrete.IntegerBox;

/**
 * Lists the points of a domain as the systems, replicates all alike, and chooses a model for each output from what it
 * sees. Output 0 is the objective.
 */
final class FirstStage {
    private static final double ROUNDING = 1e-9;
    private static final int MOST_SCANNED = 5_000_000;
    // Fixed limits that fit a heap of 1 GB, so that what is refused does not depend on the machine.
    private static final int MOST_SYSTEMS = 250_000;
    private static final int MOST_OUTPUTS = 10_000_000;

    private final Family family;
    private final List<Sample> samples;
    // Problems subtract thresholds from their constraints, so the two values of an indicator have to be found.
    private final double[] lows;
    private final boolean[] zeros;
    private final boolean[] otherValues;

    FirstStage(Search search, Family family, int replications) {
        this.family = family;
        int outputs = 1 + search.constraintCount();
        lows = Vectors.filled(outputs, Double.NaN);
        zeros = new boolean[outputs];
        otherValues = new boolean[outputs];

        lows[0] = Math.min(0, search.sense().loss(1));
        samples = points(search.domain()).map(search::open).toList();
        samples.forEach(sample -> sample.extend(replications, this::observe));
    }

    List<Sample> samples() {
        return samples;
    }

    List<OutputModel> models() {
        return IntStream.range(0, lows.length).mapToObj(this::model).toList();
    }

    private void observe(double objective, double[] constraints) {
        for (int output = 0; family == Family.BERNOULLI && output < lows.length; output++) {
            double value = output == 0 ? objective : constraints[output - 1];
            if (value == 0) {
                zeros[output] = true;
            } else if (Double.isFinite(value)) {
                double low = value < 0 ? value : value - 1;
                lows[output] = Double.isNaN(lows[output]) ? low : lows[output];
                // Values in tiny units all lie within the rounding of each other, and are no indicator.
                otherValues[output] |= Math.abs(low - lows[output]) > ROUNDING || Math.abs(value) <= ROUNDING;
            }
        }
    }

    private OutputModel model(int output) {
        double low = lows[output];
        boolean fits = zeros[output] ? low == 0 || low == -1 : low >= -1 && low <= 0;
        boolean indicator = family == Family.BERNOULLI && !otherValues[output] && fits;
        return indicator ? new OutputModel.Bernoulli(low) : new OutputModel.Normal(pooledVariance(output));
    }

    private double pooledVariance(int output) {
        double pooled = 0;
        for (Sample sample : samples) {
            double variance = output == 0 ? sample.variance() : sample.constraintVariance(output - 1);
            pooled += Double.isFinite(variance) ? variance / samples.size() : 0;
        }
        return pooled;
    }

    /** Returns why a task's systems cannot be listed, or cannot each be given so many replications. */
    static Optional<String> objection(Task task, int replications) {
        Domain domain = task.domain();
        if (!domain.isBounded()) {
            return Optional.of("it lists every solution, so it needs finite bounds");
        }
        if (!IntegerBox.fits(domain)) {
            return Optional.of("the domain is too large to list: its bounds lie beyond 1e15");
        }
        double box = IntegerBox.of(domain).size();
        boolean filtered = !domain.deterministicConstraints().isEmpty();
        if (filtered && box > MOST_SCANNED) {
            return tooLarge("its bounds hold " + amount(box) + " points to check", MOST_SCANNED);
        }
        double systems = filtered ? points(domain).count() : box;
        int most = Math.min(MOST_SYSTEMS, MOST_OUTPUTS / (1 + task.constraintCount()));
        if (systems > most) {
            return tooLarge("it has " + amount(systems) + " solutions", most);
        }
        if (systems == 0) {
            return Optional.of("no solution meets the deterministic constraints");
        }
        String stage = "a first stage of " + replications + " at each of " + Numbers.count((long) systems, "solution");
        return task.budgetObjection((long) (systems * replications), stage);
    }

    /** Returns the points that meet the deterministic constraints, with the first variable changing fastest. */
    private static Stream<double[]> points(Domain domain) {
        IntegerBox box = IntegerBox.of(domain);
        return LongStream.range(0, (long) box.size()).mapToObj(box::point).filter(domain::contains);
    }

    private static Optional<String> tooLarge(String finding, int most) {
        return Optional.of("the domain is too large to list: " + finding + ", and the limit is " + amount(most));
    }

    private static String amount(double count) {
        return count < 1e12
                ? String.format(Locale.ROOT, "%,d", (long) count)
                : Double.isFinite(count) ? Numbers.rounded(count, 2) : "over 1e308";
    }
}
