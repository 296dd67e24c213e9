package org.simtestbed.solver.discrete;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.simtestbed.Numbers;
import org.simtestbed.problem.ConstraintMeans;
import org.simtestbed.problem.Domain;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Task;

/** Lists the points of a finite integer domain, for methods of ranking and selection, which call them systems. */
public final class Systems {
    private static final int MOST_SCANNED = 5_000_000;
    // Fixed limits that fit a heap of 1 GB, so that what is refused does not depend on the machine.
    private static final int MOST_SYSTEMS = 250_000;
    private static final int MOST_OUTPUTS = 10_000_000;

    private Systems() {}

    /** Opens an empty sample at each system. The first variable changes fastest. */
    public static List<Sample> open(Search search) {
        return points(search.domain()).map(search::open).toList();
    }

    /** Says whether a system has given only outputs that can be averaged. */
    public static boolean isDefined(Sample system) {
        return ConstraintMeans.canAverage(system.mean()) && !Double.isNaN(system.violation());
    }

    /** Returns why a task's systems cannot be listed, or cannot each be given so many replications. */
    public static Optional<String> objection(Task task, int replications) {
        return objection(task, replications, MOST_SYSTEMS);
    }

    /** Like {@link #objection(Task, int)}, for a method that takes no more than so many systems. */
    public static Optional<String> objection(Task task, int replications, int mostSystems) {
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
        int most = Math.min(mostSystems, MOST_OUTPUTS / (1 + task.constraintCount()));
        if (systems > most) {
            return tooLarge("it has " + amount(systems) + " solutions", most);
        }
        if (systems == 0) {
            return Optional.of("no solution meets the deterministic constraints");
        }
        String stage = "a first stage of " + replications + " at each of " + Numbers.count((long) systems, "solution");
        return task.budgetObjection((long) (systems * replications), stage);
    }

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
