package org.simtestbed.spark.internal;

import java.util.List;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.TimeLimits;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.engine.Pairing;

final class Pairings {
    private Pairings() {}

    /** Pairs a solver with a small problem. */
    static Pairing of(Catalog catalog, String solver, TimeLimits limits) {
        return Pairing.of(
                catalog.problem("MM1-1", List.of(new Setting("budget", "100"))),
                catalog.solver(solver, List.of()),
                Factors.defaults(Protocol.class),
                limits);
    }
}
