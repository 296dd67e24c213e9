package org.simtestbed.solvers.allocation;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.internal.Numbers;
import org.simtestbed.problem.Domain;
import org.simtestbed.solver.Task;

/** The points of a domain of integers, as the systems to select from. */
final class Listing {
    private static final int MOST_SCANNED = 5_000_000;
    // Fixed limits that fit a heap of 1 GB, so that what is refused does not depend on the machine.
    private static final int MOST_SYSTEMS = 250_000;
    private static final int MOST_OUTPUTS = 10_000_000;
    private static final double LARGEST_COORDINATE = 0x1p53;

    private Listing() {}

    /** Returns why a task's systems cannot be listed, or cannot each be given so many replications. */
    static Optional<String> objection(Task task, int replications) {
        Domain domain = task.domain();
        if (!domain.isBounded()) {
            return Optional.of("it lists every solution, so it needs finite bounds");
        }
        if (IntStream.range(0, domain.dimension())
                .anyMatch(i -> Math.max(-domain.lower(i), domain.upper(i)) > LARGEST_COORDINATE)) {
            return Optional.of("the domain is too large to list: its bounds lie beyond 2^53");
        }
        double box = boxSize(domain);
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
        long needed = (long) (systems * replications);
        return task.budget() >= needed
                ? Optional.empty()
                : Optional.of("its first stage of " + replications + " at each of "
                        + Numbers.count((long) systems, "solution")
                        + " needs a budget of " + Numbers.count(needed, "replication") + ", but the budget is "
                        + amount((double) task.budget()));
    }

    /** Returns the points that meet the deterministic constraints, with the last variable changing fastest. */
    static Stream<double[]> points(Domain domain) {
        return IntStream.range(0, (int) boxSize(domain))
                .mapToObj(number -> point(domain, number))
                .filter(domain::contains);
    }

    private static double[] point(Domain domain, int number) {
        double[] x = new double[domain.dimension()];
        int rest = number;
        for (int i = x.length - 1; i >= 0; i--) {
            int values = (int) values(domain, i);
            x[i] = domain.lower(i) + rest % values;
            rest /= values;
        }
        return x;
    }

    private static double boxSize(Domain domain) {
        return IntStream.range(0, domain.dimension())
                .mapToDouble(i -> values(domain, i))
                .reduce(1, (a, b) -> a * b);
    }

    private static double values(Domain domain, int variable) {
        return domain.upper(variable) - domain.lower(variable) + 1;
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
