package org.simtestbed.solver.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.Search;

/**
 * Draws the points of a box that meet the deterministic constraints. It rejects the others where that is quick, and
 * lists a small box. In a large box with few feasible points it walks at random from known ones.
 */
public final class FeasibleSampler {
    private static final int PROBES = 20_000;
    private static final int ENOUGH_HITS = 20;
    private static final int STEPS_PER_VARIABLE = 20;

    private enum Method {
        DIRECT,
        REJECTION,
        LIST,
        WALK
    }

    private final Domain domain;
    private final IntegerBox box;
    private final RandomStream random;
    private final List<double[]> found = new ArrayList<>();
    private final Method method;

    /** Examines a box. The hints are points at or near which to look, and are asked for only if probing finds few. */
    public FeasibleSampler(Domain domain, IntegerBox box, RandomStream random, Supplier<List<double[]>> hints) {
        this.domain = domain;
        this.box = box;
        this.random = random;
        method = domain.deterministicConstraints().isEmpty() ? Method.DIRECT : probe();
        if (method == Method.WALK) {
            hints.get().forEach(hint -> moveInside(hint).ifPresent(found::add));
        }
    }

    /** Returns a sampler of a whole bounded domain, with the start and the problem's random solutions as hints. */
    public static FeasibleSampler of(Search search) {
        return new FeasibleSampler(search.domain(), IntegerBox.of(search.domain()), search.random(), () -> {
            List<double[]> hints = new RandomSolutions(search).draw(ENOUGH_HITS);
            hints.add(search.initialSolution());
            return hints;
        });
    }

    /** Returns a sampler of a part of this one's box, which must not be empty. */
    public FeasibleSampler within(IntegerBox part) {
        return new FeasibleSampler(domain, part, random, () -> {
            Stream<double[]> fresh = Stream.generate(this::draw).limit(ENOUGH_HITS);
            return Stream.concat(found.stream().filter(part::contains), fresh).toList();
        });
    }

    /** Returns the box that it draws from. */
    public IntegerBox box() {
        return box;
    }

    /** Says whether no feasible point was found. */
    public boolean isEmpty() {
        return method != Method.DIRECT && found.isEmpty();
    }

    /** Says whether draws are exactly uniform, and an empty box is certain to be so. */
    public boolean isExact() {
        return method != Method.WALK;
    }

    /** Returns a feasible point. The sampler must not be {@link #isEmpty empty}. */
    public double[] draw() {
        return switch (method) {
            case DIRECT -> box.randomPoint(random);
            case REJECTION ->
                Stream.generate(() -> box.randomPoint(random))
                        .filter(domain::contains)
                        .findFirst()
                        .orElseThrow();
            case LIST -> random.pick(found).clone();
            case WALK -> walk().clone();
        };
    }

    private Method probe() {
        double size = box.size();
        for (int i = 0; i < Math.min(size, PROBES); i++) {
            double[] x = size <= PROBES ? box.point(i) : box.randomPoint(random);
            if (domain.contains(x)) {
                found.add(x);
            }
            if (found.size() == ENOUGH_HITS) {
                return Method.REJECTION;
            }
        }
        return size <= PROBES ? Method.LIST : Method.WALK;
    }

    // Clipping changes the total, which constraints often fix or bound, so the free variables make up for it in turn.
    private Optional<double[]> moveInside(double[] hint) {
        double[] x = box.clip(hint);
        for (int variable : box.freeVariables()) {
            if (!domain.contains(x)) {
                double lacking = Arrays.stream(Vectors.minus(hint, x)).sum();
                x = box.clip(Vectors.shifted(x, variable, lacking));
            }
        }
        return Optional.of(x).filter(domain::contains);
    }

    // Every proposal is as likely as its reverse, so the walk tends to the uniform distribution on what it can reach.
    private double[] walk() {
        int walker = random.below(found.size());
        double[] x = found.get(walker);
        int[] free = box.freeVariables();
        for (int step = 0; step < STEPS_PER_VARIABLE * free.length; step++) {
            double[] proposal = propose(x, free);
            if (box.contains(proposal) && domain.contains(proposal)) {
                x = proposal;
            }
        }
        found.set(walker, x);
        return x;
    }

    // One variable moves, on any scale up to its range. Another may move with it or against it, which keeps an
    // equation.
    private double[] propose(double[] x, int[] free) {
        int variable = free[random.below(free.length)];
        long reach = 1L << random.below(Long.SIZE - Long.numberOfLeadingZeros(box.levels(variable)));
        double distance = (1.0 + (double) random.below(reach)) * (2 * random.below(2) - 1);
        double[] proposal = Vectors.shifted(x, variable, distance);
        proposal[free[random.below(free.length)]] += (random.below(3) - 1) * distance;
        return proposal;
    }
}
