package org.simtestbed.experiment;

import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.random.StreamLayout;

/** How often solvers are run, and how their recommendations are estimated afterwards. */
public record Protocol(
        @Factor(value = "0", min = 0, doc = "Chooses the random streams")
        int seed,

        @Factor(value = "10", min = 1, max = StreamLayout.MOST_MACROREPLICATIONS, doc = "Runs of a solver on a problem")
        int macroreplications,

        @Factor(value = "100", min = 1, max = 10_000_000, doc = "Fresh replications at each recommended solution")
        int postreplications,

        @Factor(value = "true", doc = "Whether the steps of a run share their post-replication streams")
        boolean crnAcrossBudget,

        @Factor(value = "false", doc = "Whether all runs share their post-replication streams")
        boolean crnAcrossMacroreps,

        @Factor(value = "true", doc = "Whether the start and the reference optimum share theirs")
        boolean crnAcrossInitOpt) {
    public Protocol {
        Object[] values = {
            seed, macroreplications, postreplications, crnAcrossBudget, crnAcrossMacroreps, crnAcrossInitOpt
        };
        Factors.check(Protocol.class, values);
    }

    /** Returns where the post-replications of one step of a run start, on a problem with so many sources. */
    public StreamIndex postReplicationStart(int sources, int macroreplication, int step) {
        long first = crnAcrossBudget ? 0 : (long) step * postreplications;
        return new StreamLayout(seed).postReplication(crnAcrossMacroreps ? 0 : macroreplication, sources, first);
    }
}
