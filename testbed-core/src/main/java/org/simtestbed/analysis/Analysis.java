package org.simtestbed.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.internal.comparison.CompleteBlock;
import org.simtestbed.analysis.internal.comparison.VerdictText;
import org.simtestbed.analysis.internal.intervals.Bootstrap;
import org.simtestbed.analysis.internal.runs.MemoryBudget;
import org.simtestbed.analysis.internal.runs.OptimalityGap;
import org.simtestbed.analysis.internal.runs.PairRuns;
import org.simtestbed.analysis.internal.runs.ProblemContext;
import org.simtestbed.analysis.internal.runs.RunAssessor;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.Results;
import org.simtestbed.factor.Factors;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.runtime.OrderedWork;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.internal.text.Names;

/** An experiment's results under one set of options. Statistics are computed when they are asked for. Immutable. */
public final class Analysis {
    private final Results results;
    private final AnalysisOptions options;
    private final int threads;
    private final Bootstrap bootstrap;
    private final List<ProblemAnalysis> problems;
    private final AtomicReference<@Nullable Ranking> ranking = new AtomicReference<>();

    private Analysis(
            Results results,
            AnalysisOptions options,
            int threads,
            Bootstrap bootstrap,
            List<ProblemAnalysis> problems) {
        this.results = results;
        this.options = options;
        this.threads = threads;
        this.bootstrap = bootstrap;
        this.problems = problems;
    }

    /** Analyses results with the default options of their protocol. */
    public static Analysis of(Results results) {
        return of(results, AnalysisOptions.defaultsOf(results.manifest().protocol()));
    }

    /** Analyses results on all cores. If they were not checked, the standard "checked" stands for "estimate". */
    public static Analysis of(Results results, AnalysisOptions options) {
        return of(results, options, Workers.cores());
    }

    /** Analyses results on so many threads, which has no bearing on any figure. */
    public static Analysis of(Results results, AnalysisOptions options, int threads) {
        Analysis analysis = unread(results, options, threads);
        analysis.read((pair, run) -> run.macroreplication(), macroreplication -> {});
        return analysis;
    }

    /** Returns an analysis that is of no use until it has {@link #read} its runs. */
    static Analysis unread(Results results, AnalysisOptions wanted, int threads) {
        Manifest manifest = results.manifest();
        Protocol protocol = manifest.protocol();
        AnalysisOptions options = wanted.fitted(protocol);
        Bootstrap bootstrap = new Bootstrap(protocol, options);
        FeasibilityOptions feasibility = RunAssessor.optionsOf(manifest, options);
        MemoryBudget memory = new MemoryBudget();
        List<Manifest.ProblemInfo> infos = Lists.filter(
                manifest.problems(), problem -> !manifest.pairsOn(problem).isEmpty());
        int compared = Lists.filter(infos, problem -> manifest.pairsOn(problem).size() > 1)
                .size();
        List<ProblemAnalysis> problems = Workers.map(infos.size(), threads, k -> {
            Manifest.ProblemInfo problem = infos.get(k);
            Baseline baseline = results.baseline(problem.label());
            RunAssessor assessor = new RunAssessor(problem, protocol, baseline, feasibility, options);
            OptimalityGap gap = new OptimalityGap(baseline, problem.sense(), protocol, bootstrap);
            int share = 1 + (threads - 1) / infos.size();
            ProblemContext context = new ProblemContext(problem, gap, options, bootstrap, protocol, compared, share);
            List<PairAnalysis> pairs = Lists.map(
                    manifest.pairsOn(problem),
                    pair -> new PairAnalysis(context, new PairRuns(results, pair, assessor, bootstrap, memory)));
            return new ProblemAnalysis(context, pairs);
        });
        return new Analysis(results, options, threads, bootstrap, problems);
    }

    /** Takes every run in. While its replications are at hand something is made of it, and handed over in order. */
    <T> void read(BiFunction<PairAnalysis, Trajectory, T> maker, Consumer<T> taker) {
        record Made<M>(PairRuns runs, RunAssessor.Assessed assessed, M thing) {}
        BiFunction<PairAnalysis, Integer, Made<T>> assess = (pair, m) -> {
            PairRuns runs = pair.measures().runs();
            RunAssessor.Assessed assessed = runs.assess(m);
            return new Made<>(runs, assessed, maker.apply(pair, new Trajectory(runs, assessed.run())));
        };
        forEachRun(assess, made -> {
            made.runs().add(made.assessed());
            taker.accept(made.thing());
        });
    }

    /** Like {@link #read}, for runs that have been taken in already. */
    <T> void readAgain(BiFunction<PairAnalysis, Trajectory, T> maker, Consumer<T> taker) {
        forEachRun((pair, m) -> maker.apply(pair, pair.runs().get(m)), taker);
    }

    private <T> void forEachRun(BiFunction<PairAnalysis, Integer, T> maker, Consumer<T> taker) {
        List<PairAnalysis> pairs = pairs();
        int runs = manifest().protocol().macroreplications();
        IntFunction<T> make = k -> maker.apply(pairs.get(k / runs), k % runs);
        OrderedWork.forEach(Math.multiplyExact(pairs.size(), runs), threads, make, (thing, k) -> taker.accept(thing));
    }

    /** Returns the same problems and solvers under other options, keeping what those leave unchanged. */
    public Analysis with(AnalysisOptions wanted) {
        AnalysisOptions changed = wanted.fitted(manifest().protocol());
        if (Factors.describe(changed).equals(Factors.describe(options))) {
            return this;
        }
        // Unless the standard needs them, only the final solutions' scores have got their intervals.
        boolean judgedOtherwise = (RunAssessor.needsIntervals(changed) && !RunAssessor.needsIntervals(options))
                || changed.interval() != options.interval()
                || changed.feasibilityTolerance() != options.feasibilityTolerance();
        if ((judgedOtherwise && problems.stream().anyMatch(ProblemAnalysis::isConstrained))
                || changed.confidence() != options.confidence()
                || changed.resamples() != options.resamples()
                || !changed.norm().equals(options.norm())) {
            return of(results, changed, threads).select(Lists.map(problems, ProblemAnalysis::label), solvers());
        }
        List<ProblemAnalysis> kept = Lists.map(problems, problem -> problem.with(changed));
        return new Analysis(results, changed, threads, bootstrap, kept);
    }

    /**
     * Returns the analysis of some problems and solvers, by label; an empty list stands for all. The reference optimum
     * stays that of the whole experiment.
     *
     * @throws InputException if a label is unknown, or none of the chosen pairs ran
     */
    public Analysis select(List<String> problemLabels, List<String> solverLabels) {
        List<String> wantedProblems =
                Lists.map(problemLabels, label -> manifest().problem(label).label());
        List<String> wantedSolvers =
                Lists.map(solverLabels, label -> manifest().solver(label).label());
        List<ProblemAnalysis> chosen = problems.stream()
                .filter(problem -> wantedProblems.isEmpty() || wantedProblems.contains(problem.label()))
                .map(problem -> wantedSolvers.isEmpty() ? problem : problem.only(wantedSolvers))
                .filter(problem -> !problem.pairs().isEmpty())
                .toList();
        if (chosen.isEmpty()) {
            throw new InputException("none of the chosen solvers ran on any of the chosen problems");
        }
        return new Analysis(results, options, threads, bootstrap, chosen);
    }

    /** Returns the experiment. */
    public Manifest manifest() {
        return results.manifest();
    }

    /** Returns the options. */
    public AnalysisOptions options() {
        return options;
    }

    /** Returns the number of threads that work on this analysis. */
    public int threads() {
        return threads;
    }

    /** Says whether there are so many runs that large-sample intervals take the place of resampling them. */
    public boolean isLargeSample() {
        return bootstrap.isLargeSample();
    }

    /** Returns a warning if there are too few runs for the bootstrap intervals to keep their level. */
    public Optional<String> intervalWarning() {
        int runs = manifest().protocol().macroreplications();
        if (runs < 2) {
            return Optional.of("One run gives no interval.");
        }
        // An interval of resampled means stays within the runs' range, which misses their centre when all fall on one
        // side.
        return Math.scalb(1.0, 1 - runs) > 1 - options.confidence()
                ? Optional.of("With only " + runs + " runs, the intervals are too narrow.")
                : Optional.empty();
    }

    /** Returns the problems on which a solver ran. */
    public List<ProblemAnalysis> problems() {
        return problems;
    }

    /**
     * Returns one problem by its label.
     *
     * @throws InputException if no solver ran on such a problem
     */
    public ProblemAnalysis problem(String label) {
        return Names.find("problem", label, problems, ProblemAnalysis::label);
    }

    /** Returns the labels of the solvers that ran, in the experiment's order. */
    public List<String> solvers() {
        Set<String> ran = pairs().stream().map(PairAnalysis::solver).collect(Collectors.toSet());
        return manifest().solvers().stream()
                .map(Manifest.SolverInfo::label)
                .filter(ran::contains)
                .toList();
    }

    /** Returns every solver on every problem. */
    public List<PairAnalysis> pairs() {
        return problems.stream().flatMap(problem -> problem.pairs().stream()).toList();
    }

    /** Computes every summary and verdict on all threads. Their owners keep them. */
    void computeTables() {
        // A verdict follows its problem's summaries, which may have left their resampled post-replications behind.
        List<Runnable> work = new ArrayList<>();
        for (ProblemAnalysis problem : problems) {
            problem.pairs().forEach(pair -> work.add(pair::summary));
            work.add(problem::verdict);
        }
        Workers.forEach(work.size(), threads, k -> work.get(k).run());
    }

    /** Returns the solvability profiles, over the problems whose gap is defined; nothing if there is none. */
    public Optional<Profiles> profiles() {
        List<ProblemAnalysis> normalized =
                Lists.filter(problems, problem -> problem.whyNotNormalized().isEmpty());
        return CompleteBlock.largest(normalized).map(block -> new Profiles(block, bootstrap, options.quantile()));
    }

    /** Returns the solvers' ranks across problems; nothing unless two solvers share two problems. */
    public Optional<Ranking> ranking() {
        if (ranking.get() == null) {
            CompleteBlock.largest(problems)
                    .filter(block ->
                            block.problems().size() > 1 && block.solvers().size() > 1)
                    .ifPresent(block -> ranking.set(Ranking.of(block, threads)));
        }
        return Optional.ofNullable(ranking.get());
    }

    /** Says, if macroreplications is auto, how many runs were made and why no more. */
    public Optional<String> stoppingNote() {
        Protocol protocol = manifest().protocol();
        if (!protocol.autoMacroreplications()) {
            return Optional.empty();
        }
        List<String> open =
                Lists.map(Lists.filter(problems, problem -> !problem.verdict().isSettled()), ProblemAnalysis::label);
        String runs =
                protocol.macroreplications() + " of at most " + Numbers.count(protocol.maxMacroreplications(), "run");
        return Optional.of("After " + runs + ", "
                + (open.isEmpty()
                        ? "every comparison with a leader is decided or equivalent"
                        : "comparisons with the leader are still open on " + VerdictText.list(open))
                + ". The verdicts allow for " + Numbers.count(protocol.rounds().size(), "round") + ".");
    }
}
