package org.simtestbed.study.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.simtestbed.InputException;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.Run;
import org.simtestbed.experiment.TimeLimits;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.engine.Pairing;
import org.simtestbed.internal.engine.RunRequest;
import org.simtestbed.internal.engine.Runner;
import org.simtestbed.internal.store.RunFiles;
import org.simtestbed.internal.store.RunFormat;

/**
 * Finds out what a pair's runs cost, from a few that are not stored. It starts with a small share of the budget and of
 * the post-replications, and takes ten times as much whenever there is time for that.
 */
record Pilot(Runner runner, LongSupplier clock) {
    private static final int SMALLEST_SIZE = 100;
    private static final int MOST_RUNS = 2000;
    private static final double LONGEST_RUN_SECONDS = 10;
    private static final int DISK_BLOCK = 4096;
    private static final int CSV_BYTES_PER_ROW = 120;
    private static final int CSV_BYTES_PER_VARIABLE = 18;
    private static final int CSV_BYTES_PER_OUTPUT = 90;

    /** What one run takes, extrapolated from the share that was tried. After a failure the figures are NaN. */
    record Cost(double seconds, double bytes, double share, Optional<String> failure) {
        static Cost failed(String cause) {
            return new Cost(Double.NaN, Double.NaN, 0, Optional.of(cause));
        }
    }

    Cost measure(Pairing whole, double allowedSeconds) {
        long divisor = 1;
        while (Math.max(whole.problem().definition().budget(), whole.protocol().postreplications()) / divisor
                > SMALLEST_SIZE) {
            divisor *= 10;
        }
        Pairing part = part(whole, divisor);
        List<Cost> costs = new ArrayList<>();
        // The first run pays for loading classes and starting processes, and is not held against the allowance.
        double left = allowedSeconds;
        for (int m = 0; m < MOST_RUNS && (left > 0 || costs.isEmpty()); m++) {
            long start = clock.getAsLong();
            Run run = runner.run(new RunRequest(part, m));
            int bytes = RunFiles.pack(RunFormat.of(part), run).length;
            double seconds = (clock.getAsLong() - start) / 1e9;
            left -= m == 0 && seconds < LONGEST_RUN_SECONDS / 2 ? 0 : seconds;
            // A solver may well fail on a small budget.
            boolean grow = divisor > 1 && (run.hasFailed() ? left > 0 : 10 * seconds < left);
            if (grow) {
                divisor /= 10;
                part = part(whole, divisor);
                costs.clear();
            } else if (run.hasFailed()) {
                return Cost.failed(run.ending());
            } else {
                costs.add(extrapolate(whole, part, run, seconds, bytes));
            }
        }
        // The later runs are nearer to the speed of compiled code.
        List<Cost> later = costs.subList(costs.size() / 2, costs.size());
        double meanSeconds = later.stream().mapToDouble(Cost::seconds).average().orElseThrow();
        double meanBytes = costs.stream().mapToDouble(Cost::bytes).average().orElseThrow();
        return new Cost(meanSeconds, meanBytes, costs.get(0).share(), Optional.empty());
    }

    private static Pairing part(Pairing whole, long divisor) {
        long postreplications = Math.max(1, whole.protocol().postreplications() / divisor);
        TimeLimits limits = whole.limits();
        double seconds = Math.min(LONGEST_RUN_SECONDS, limits.timeLimit().orElse(LONGEST_RUN_SECONDS));
        ProblemEntry problem = whole.problem();
        try {
            problem = problem.withBudget(Math.max(1, problem.definition().budget() / divisor));
        } catch (InputException e) {
            return part(whole, divisor / 10);
        }
        if (divisor > 1 && whole.solver().objection(problem).isPresent()) {
            return part(whole, divisor / 10);
        }
        Protocol protocol =
                Factors.change(whole.protocol(), List.of(new Setting("postreplications", postreplications)));
        return Pairing.of(problem, whole.solver(), protocol, new TimeLimits(Optional.of(seconds), limits.stallLimit()));
    }

    private static Cost extrapolate(Pairing whole, Pairing part, Run run, double seconds, int bytes) {
        double moreValues =
                (double) whole.protocol().postreplications() / part.protocol().postreplications();
        double moreBudget = (double) whole.problem().definition().budget()
                / (double) part.problem().definition().budget();
        double factor = Math.max(moreValues, moreBudget);
        // Only the post-replications grow, and a small sample overstates what else the file holds.
        double values = run.steps().stream()
                .map(Run.Step::solution)
                .distinct()
                .mapToDouble(
                        solution -> solution.count() + (double) solution.constraintCount() * solution.checkedCount())
                .sum();
        int outputs =
                run.solution().constraintCount() + run.solution().responses().size();
        double file = bytes + (moreValues - 1) * Math.min(bytes, 9.5 * values);
        double rows = (run.steps().size() + 1.0)
                * (CSV_BYTES_PER_ROW
                        + CSV_BYTES_PER_VARIABLE * run.solution().x().length
                        + (double) CSV_BYTES_PER_OUTPUT * outputs);
        return new Cost(
                seconds * factor, Math.ceil(file / DISK_BLOCK) * DISK_BLOCK + rows, 1 / factor, Optional.empty());
    }
}
