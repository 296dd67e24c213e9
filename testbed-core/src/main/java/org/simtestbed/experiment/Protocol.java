package org.simtestbed.experiment;

import java.util.ArrayList;
import java.util.List;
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
        boolean crnAcrossInitOpt,

        @Factor(name = "protocol", value = "checked", doc = "Whether feasibility and the gap get further replications")
        Kind kind,

        @Factor(value = "1", min = 0, max = 1000, doc = "The most that those may cost, as a multiple of the rest")
        double checkEffort,

        @Factor(
                value = "false",
                doc = "Whether runs are added in rounds, so that macroreplications is the number reached")
        boolean autoMacroreplications,

        @Factor(value = "160", min = 1, max = StreamLayout.MOST_MACROREPLICATIONS, doc = "Where the rounds stop")
        int maxMacroreplications) {
    private static final int FIRST_ROUND = 10;
    private static final Protocol DEFAULT = Factors.defaults(Protocol.class);

    /** The rules for feasibility, the reference optimum and the gap. */
    public enum Kind {
        /** Undecided solutions get further replications, and the start and the reference optimum get fresh ones. */
        CHECKED,
        /** SimOpt's: every solution gets the stated number of post-replications, and its estimate is believed. */
        SIMOPT,
        /** What results of format 1 were run with: SimOpt's replications, and areas that count only feasible solutions. */
        FORMAT_1
    }

    public Protocol {
        Object[] values = {
            seed,
            macroreplications,
            postreplications,
            crnAcrossBudget,
            crnAcrossMacroreps,
            crnAcrossInitOpt,
            kind,
            checkEffort,
            autoMacroreplications,
            maxMacroreplications
        };
        Factors.check(Protocol.class, values);
    }

    /** Leaves the other factors at their defaults. */
    public Protocol(
            int seed,
            int macroreplications,
            int postreplications,
            boolean crnAcrossBudget,
            boolean crnAcrossMacroreps,
            boolean crnAcrossInitOpt) {
        this(
                seed,
                macroreplications,
                postreplications,
                crnAcrossBudget,
                crnAcrossMacroreps,
                crnAcrossInitOpt,
                DEFAULT.kind,
                DEFAULT.checkEffort,
                DEFAULT.autoMacroreplications,
                DEFAULT.maxMacroreplications);
    }

    /** Says whether the protocol is {@link Kind#CHECKED}. */
    public boolean isChecked() {
        return kind == Kind.CHECKED;
    }

    /** Returns the numbers of macroreplications at which the experiment may stop: 10, 20, 40 and so on, or just one. */
    public List<Integer> rounds() {
        if (!autoMacroreplications) {
            return List.of(macroreplications);
        }
        List<Integer> rounds = new ArrayList<>();
        for (int runs = FIRST_ROUND; runs < maxMacroreplications; runs *= 2) {
            rounds.add(runs);
        }
        rounds.add(maxMacroreplications);
        return List.copyOf(rounds);
    }

    /** Returns where the post-replications of one step of a run start, on a problem with so many sources. */
    public StreamIndex postReplicationStart(int sources, int macroreplication, int step) {
        long first = crnAcrossBudget ? 0 : (long) step * postreplications;
        return new StreamLayout(seed).postReplication(crnAcrossMacroreps ? 0 : macroreplication, sources, first);
    }
}
