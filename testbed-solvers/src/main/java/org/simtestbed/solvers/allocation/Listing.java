package org.simtestbed.solvers.allocation;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.simtestbed.Numbers;
import org.simtestbed.problem.Domain;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.discrete.IntegerBox;

/** The points of a domain of integers, as the systems to select from. */
final class Listing {
    private static final int MOST_SCANNED = 5_000_000;
    // Fixed limits that fit a heap of 1 GB, so that what is refused does not depend on the machine.
    private static final int MOST_SYSTEMS = 250_000;
    private static final int MOST_OUTPUTS = 10_000_000;

    private Listing() {}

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
        return task.budgetObjection(
                (long) (systems * replications),
                "a first stage of " + replications + " at each of " + Numbers.count((long) systems, "solution"));
    }

    /** Returns the points that meet the deterministic constraints, with the first variable changing fastest. */
    static Stream<double[]> points(Domain domain) {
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
