package org.simtestbed.solvers.pfm;

import java.util.HashMap;
import java.util.Map;
import org.simtestbed.math.Point;
import org.simtestbed.solver.Penalty;
import org.simtestbed.solver.Sample;

/** The penalty of one run. All samples at a point share one memory. */
final class Memories implements Penalty {
    private final PenaltyWithMemory.Options factors;
    private final int constraints;
    private final boolean commonRandomNumbers;
    private final Map<Point, Memory> memories = new HashMap<>();

    Memories(PenaltyWithMemory.Options factors, int constraints, boolean commonRandomNumbers) {
        this.factors = factors;
        this.constraints = constraints;
        this.commonRandomNumbers = commonRandomNumbers;
    }

    @Override
    public double of(Sample sample) {
        return memoryOf(sample).penalty();
    }

    // With common random numbers a second sample of a point repeats the first, which is no new evidence.
    @Override
    public void extend(Sample sample, int replications) {
        Memory memory = memoryOf(sample);
        long known = commonRandomNumbers ? memory.count() : 0;
        sample.extend(replications, (objective, sides) -> {
            if (sample.count() > known) {
                memory.add(sides);
            }
        });
        memory.endVisit();
    }

    private Memory memoryOf(Sample sample) {
        return memories.computeIfAbsent(Point.of(sample.x()), point -> new Memory(factors, constraints));
    }
}
