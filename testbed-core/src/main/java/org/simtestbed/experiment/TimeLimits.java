package org.simtestbed.experiment;

import java.util.Optional;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;

/** How long a run may take before it counts as failed. The limits have no bearing on a run that keeps them. */
public record TimeLimits(
        @Factor(above = 0, doc = "Seconds for one run with its post-replications; else no limit")
        Optional<Double> timeLimit,

        @Factor(value = "60", above = 0, doc = "Seconds that a run may go without finishing a replication")
        double stallLimit) {
    public TimeLimits {
        Factors.check(TimeLimits.class, timeLimit, stallLimit);
    }

    /** No limit on a run, and a minute between replications. */
    public static final TimeLimits DEFAULT = Factors.defaults(TimeLimits.class);
}
