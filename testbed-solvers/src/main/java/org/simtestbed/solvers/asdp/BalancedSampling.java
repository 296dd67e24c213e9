package org.simtestbed.solvers.asdp;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.Search;

/** Samples the whole domain with chance p, and otherwise the neighbourhood of the best point. */
record BalancedSampling(double globalProbability, double[] radii) implements Asdp.Sampling {
    private static final double RADIUS_PER_RANGE = 0.01;
    private static final int DRAWS = 100;

    static BalancedSampling of(Asdp.Options factors, Search search) {
        Domain domain = search.domain();

        // Where a bound is missing, the spread of the problem's random solutions stands in for the range.
        List<double[]> spread = factors.radius().isPresent() || domain.isBounded()
                ? List.of()
                : Stream.generate(search::randomSolution).limit(DRAWS).toList();
        double[] radii = Vectors.of(search.dimension(), i -> {
            double radius = factors.radius()
                    .map(given -> given[given.length == 1 ? 0 : i])
                    .orElseGet(() -> RADIUS_PER_RANGE * range(domain, i, spread));
            return domain.isInteger(i) ? Math.max(1, Math.floor(radius)) : radius;
        });
        return new BalancedSampling(factors.globalProbability(), radii);
    }

    @Override
    public double[] next(Search search, Optional<double[]> best) {
        if (best.isPresent() && search.random().uniform() >= globalProbability) {
            double[] centre = search.domain().clip(best.get());
            for (int draw = 0; draw < DRAWS; draw++) {
                double[] x = near(centre, search.domain(), search.random());
                if (search.domain().contains(x)) {
                    return x;
                }
            }
        }
        // Also the way out when a deterministic constraint, such as an equation, leaves the neighbourhood no volume.
        return global(search);
    }

    /** Returns one of the problem's random solutions that lies in the domain, as not all of them need to. */
    static double[] global(Search search) {
        Stream<double[]> draws = Stream.generate(search::randomSolution).limit(DRAWS);
        return draws.filter(search.domain()::contains).findFirst().orElseGet(search::initialSolution);
    }

    // The neighbourhood is cut to the bounds first: clamping afterwards would heap points on them.
    private double[] near(double[] centre, Domain domain, RandomStream random) {
        return Vectors.of(centre.length, i -> {
            double low = Math.max(domain.lower(i), centre[i] - radii[i]);
            double high = Math.min(domain.upper(i), centre[i] + radii[i]);
            return domain.isInteger(i)
                    ? low + Math.floor(random.uniform() * (high - low + 1))
                    : random.uniform(low, high);
        });
    }

    private static double range(Domain domain, int variable, List<double[]> spread) {
        double range = domain.width(variable);
        DoubleSummaryStatistics seen =
                spread.stream().mapToDouble(x -> x[variable]).summaryStatistics();
        return Double.isFinite(range) ? range : seen.getMax() - seen.getMin();
    }
}
