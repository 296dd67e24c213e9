package org.simtestbed.experiment;

import java.util.Arrays;
import java.util.List;
import org.simtestbed.InputException;
import org.simtestbed.experiment.internal.MemoryStore;
import org.simtestbed.experiment.internal.Rounds;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.engine.LocalEngine;
import org.simtestbed.internal.engine.Plan;
import org.simtestbed.internal.engine.Runner;
import org.simtestbed.internal.engine.Shard;
import org.simtestbed.internal.engine.ThreadRunner;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Solver;

/**
 * Solvers to be compared on problems. Every solver meets every problem that it fits. Immutable: each method returns a
 * changed copy.
 *
 * <pre>{@code
 * Results results = Experiment.of(problem).solvers(new Asdp(), new RandomSearch()).macroreplications(20).run();
 * }</pre>
 */
public final class Experiment {
    private final String name;
    private final List<ProblemEntry> problems;
    private final List<SolverEntry> solvers;
    private final Protocol protocol;
    private final TimeLimits limits;
    private final int threads;

    private Experiment(
            String name,
            List<ProblemEntry> problems,
            List<SolverEntry> solvers,
            Protocol protocol,
            TimeLimits limits,
            int threads) {
        this.name = name;
        this.problems = List.copyOf(problems);
        this.solvers = List.copyOf(solvers);
        this.protocol = protocol;
        this.limits = limits;
        this.threads = threads;
    }

    /** Starts an experiment on problems as they are. */
    public static Experiment of(Problem... problems) {
        return of(Arrays.stream(problems).map(ProblemEntry::of).toList());
    }

    /** Starts an experiment on problems with labels or changed factors. */
    public static Experiment of(List<ProblemEntry> problems) {
        Protocol protocol = Factors.defaults(Protocol.class);
        return new Experiment("Experiment", problems, List.of(), protocol, TimeLimits.DEFAULT, Workers.cores());
    }

    /** Sets the solvers. */
    public Experiment solvers(Solver... all) {
        return solvers(Arrays.stream(all).map(solver -> SolverEntry.of(solver)).toList());
    }

    /** Sets the solvers, with labels or changed factors. */
    public Experiment solvers(List<SolverEntry> all) {
        return new Experiment(name, problems, all, protocol, limits, threads);
    }

    /** Sets the title of the report. */
    public Experiment named(String title) {
        return new Experiment(title, problems, solvers, protocol, limits, threads);
    }

    /** Sets the number of runs of each solver on each problem; 10 by default. */
    public Experiment macroreplications(int count) {
        return with(new Setting("macroreplications", count));
    }

    /** Sets the number of fresh replications at each recommended solution; 100 by default. */
    public Experiment postreplications(int count) {
        return with(new Setting("postreplications", count));
    }

    /** Chooses the random streams; 0, the default, gives SimOpt's. */
    public Experiment seed(int seed) {
        return with(new Setting("seed", seed));
    }

    /** Sets the seconds after which a run counts as failed; there is no limit by default. */
    public Experiment timeLimit(double seconds) {
        return with(new Setting("time_limit", seconds));
    }

    /** Changes any part of the {@link Protocol} or of the {@link TimeLimits}. Macroreplications may be {@code auto}. */
    public Experiment with(Setting setting) {
        SettingSplit split = SettingSplit.of(Rounds.spelledOut(setting), protocol, limits);
        Protocol changed = Factors.change(protocol, split.own());
        return new Experiment(name, problems, solvers, changed, Factors.change(limits, split.common()), threads);
    }

    /** Sets the number of threads, which has no bearing on the results; one for each core by default. */
    public Experiment threads(int count) {
        if (count < 1) {
            throw InputException.about("threads", "must be at least 1, but is " + count);
        }
        return new Experiment(name, problems, solvers, protocol, limits, count);
    }

    /** Returns the title of the report. */
    public String name() {
        return name;
    }

    /** Returns how often solvers are run, and how their recommendations are estimated. */
    public Protocol protocol() {
        return protocol;
    }

    /** Returns how long a run may take. */
    public TimeLimits timeLimits() {
        return limits;
    }

    /** Returns the number of threads. */
    public int threadCount() {
        return threads;
    }

    /** Returns the problems. */
    public List<ProblemEntry> problemEntries() {
        return problems;
    }

    /** Returns the solvers. */
    public List<SolverEntry> solverEntries() {
        return solvers;
    }

    /**
     * Returns what would be run, and which pairs would be skipped and why.
     *
     * @throws InputException if labels clash or no solver fits any problem
     */
    public Manifest plan() {
        return pairs().manifest();
    }

    /** Runs the experiment and keeps its results in memory. A run that fails does not stop the others. */
    public Results run() {
        return run(Progress.SILENT);
    }

    /** Like {@link #run()}, and tells how far it has come. */
    public Results run(Progress progress) {
        MemoryStore store = new MemoryStore();
        try (Runner runner = new ThreadRunner()) {
            return new Rounds(pairs(), Shard.WHOLE, threads, false, warning -> {})
                    .complete(manifest -> store, new LocalEngine(runner, threads), runner, progress, List.of());
        }
    }

    private Plan pairs() {
        return new Plan(name, protocol, limits, problems, solvers);
    }
}
