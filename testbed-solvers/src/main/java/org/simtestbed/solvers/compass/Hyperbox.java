package org.simtestbed.solvers.compass;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.simtestbed.problem.Domain;

/** In each variable, the values from the nearest visited one below the best point's to the nearest above it. */
record Hyperbox(List<Range> ranges) implements PromisingArea {
    static Hyperbox around(Domain domain, double[] best, Visited visited) {
        return new Hyperbox(IntStream.range(0, best.length)
                .mapToObj(i -> Range.closed(
                        Objects.requireNonNullElse(visited.values(i).lower(best[i] + 0.0), domain.lower(i)),
                        Objects.requireNonNullElse(visited.values(i).higher(best[i] + 0.0), domain.upper(i)),
                        best[i]))
                .toList());
    }

    @Override
    public Range range(double[] x, int variable) {
        return ranges.get(variable);
    }
}
