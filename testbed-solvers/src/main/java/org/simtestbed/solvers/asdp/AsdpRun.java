package org.simtestbed.solvers.asdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.simtestbed.math.Point;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.ConstraintMeans;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Search;

/** One run of Algorithm 1, whose step numbers the comments give. It minimizes, so the penalty is added. */
final class AsdpRun {
    private static final double DISCARD_MARGINS = 3;

    private final Search search;
    private final Asdp.Options factors;
    private final Map<Point, Sample> kept = new LinkedHashMap<>();
    private Constants constants;
    private double[] recommended;

    AsdpRun(Search search, Asdp.Options factors, Constants constants, List<Sample> pilot) {
        this.search = search;
        this.factors = factors;
        this.constants = constants;
        pilot.forEach(sample -> kept.putIfAbsent(Point.of(sample.x()), sample));
        recommended = search.initialSolution();
    }

    void run(Asdp.Sampling sampling, Optional<Asdp.Resampling> resampling, Asdp.Acceptance acceptance) {
        Optional<Asdp.Candidate> best = best(penalize(1));
        for (long i = 1; ; i++) {
            admit(sampling.next(search, best.map(candidate -> candidate.sample().x())), best, acceptance);
            topUp(i);
            if (!constants.hasUnit()) {
                constants = constants.inUnitOf(kept.values()).orElse(constants);
                search.note("constants", constants.toString());
            }
            List<Asdp.Candidate> candidates = penalize(i);
            best = best(candidates);
            Asdp.Candidate leader = best.orElseThrow();
            recommend(leader);
            List<Asdp.Candidate> survivors = discard(candidates, leader, i);
            long between = iteration(i + 1) - iteration(i) - 1;
            if (between > 0) {
                Asdp.Resampling strategy = resampling.isPresent() ? resampling.get() : boltzmann(survivors, leader, i);
                resample(survivors, strategy, between);
            }
        }
    }

    // Steps 5 and 6. On integers a point can come again, and then it is the same point.
    private void admit(double[] x, Optional<Asdp.Candidate> best, Asdp.Acceptance acceptance) {
        Sample known = kept.get(Point.of(x));
        if (known != null) {
            known.extend(1);
            return;
        }
        Sample newcomer = search.evaluate(x, 1);
        if (best.isEmpty() || acceptance.accepts(newcomer, best.get())) {
            kept.put(Point.of(x), newcomer);
        }
    }

    // Step 7.
    private void topUp(long i) {
        int least = (int) Math.ceil(power(i, factors.replicationExponent()));
        for (Sample sample : kept.values()) {
            if (sample.count() < least) {
                sample.extend(least - sample.count());
            }
        }
    }

    // F of section 2. An undefined mean is the worst there is.
    private List<Asdp.Candidate> penalize(long i) {
        double penalty = constants.penaltyScale() * power(i, factors.penaltyExponent());
        double margin = 1 / power(i, factors.gamma2());
        List<Asdp.Candidate> candidates = new ArrayList<>(kept.size());
        for (Sample sample : kept.values()) {
            double value = sample.mean() + (hasSlack(sample, margin) ? 0 : penalty);
            candidates.add(new Asdp.Candidate(sample, Double.isNaN(value) ? Double.POSITIVE_INFINITY : value));
        }
        return candidates;
    }

    // Step 9.
    private static Optional<Asdp.Candidate> best(List<Asdp.Candidate> candidates) {
        return candidates.stream().min(Comparator.comparingDouble(Asdp.Candidate::penalizedMean));
    }

    private void recommend(Asdp.Candidate best) {
        double[] x = best.sample().x();
        if (!Arrays.equals(x, recommended) && best.penalizedMean() < Double.POSITIVE_INFINITY) {
            recommended = x;
            search.recommend(x);
        }
    }

    // Steps 10 to 12.
    private List<Asdp.Candidate> discard(List<Asdp.Candidate> candidates, Asdp.Candidate best, long i) {
        if (!hasSlack(best.sample(), DISCARD_MARGINS / power(i, factors.gamma2()))) {
            return candidates;
        }
        double allowance = constants.discardScale() / power(i, factors.gamma1());
        List<Asdp.Candidate> survivors = new ArrayList<>();
        for (Asdp.Candidate candidate : candidates) {
            if (candidate.penalizedMean() - best.penalizedMean() > allowance) {
                kept.remove(Point.of(candidate.sample().x()));
            } else {
                survivors.add(candidate);
            }
        }
        return survivors;
    }

    // Steps 15 and 16.
    private void resample(List<Asdp.Candidate> survivors, Asdp.Resampling strategy, long iterations) {
        for (long k = 0; k < iterations; k++) {
            Asdp.Candidate chosen = strategy.choose(Collections.unmodifiableList(survivors), search.random());
            chosen.sample().extend(factors.resampleSize());
        }
    }

    // The weights of section 4, taken relative to the best so that none overflows.
    private Asdp.Resampling boltzmann(List<Asdp.Candidate> survivors, Asdp.Candidate best, long i) {
        double temperature = constants.temperature() / PortableMath.log((double) iteration(i) + 1);
        double[] weights = Vectors.of(survivors.size(), k -> {
            double mean = survivors.get(k).penalizedMean();
            return mean == best.penalizedMean() ? 1 : PortableMath.exp((best.penalizedMean() - mean) / temperature);
        });
        return (candidates, random) -> candidates.get(random.weightedChoice(weights));
    }

    private boolean hasSlack(Sample sample, double margin) {
        for (int j = 0; j < search.constraintCount(); j++) {
            if (!ConstraintMeans.isAtMost(
                    sample.constraintMean(j), -margin * constants.marginScales()[j])) {
                return false;
            }
        }
        return true;
    }

    // M(i).
    private long iteration(long i) {
        return (long) power(i, factors.samplingExponent());
    }

    private static double power(long i, double exponent) {
        return StrictMath.pow((double) i, exponent);
    }
}
