package org.simtestbed.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.internal.comparison.PairedComparisons;
import org.simtestbed.analysis.internal.comparison.VerdictText;
import org.simtestbed.analysis.internal.runs.ProblemContext;
import org.simtestbed.analysis.internal.runs.RunMeasures;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.feasibility.FeasibilityCheck;
import org.simtestbed.feasibility.Score;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.Resolution;

/** The solvers on one problem. */
public final class ProblemAnalysis {
    private final ProblemContext context;
    private final List<PairAnalysis> pairs;
    private @Nullable Verdict verdict;

    ProblemAnalysis(ProblemContext context, List<PairAnalysis> pairs) {
        this.context = context;
        this.pairs = pairs;
    }

    /** Returns the problem. */
    public Manifest.ProblemInfo info() {
        return context.problem();
    }

    /** Returns the problem's label. */
    public String label() {
        return info().label();
    }

    /** Says whether the problem has stochastic constraints. */
    public boolean isConstrained() {
        return !info().constraints().isEmpty();
    }

    /** Returns the feasibility score in use, with its norm and this problem's scales. */
    public Score score() {
        return pairs.get(0).measures().runs().assessor().score();
    }

    /** Returns the start and the reference optimum. */
    public Baseline baseline() {
        return context.gap().baseline();
    }

    /** Returns why normalized values, areas and solve times are undefined, or nothing if they are defined. */
    public Optional<String> whyNotNormalized() {
        return context.gap().whyUndefined();
    }

    /** Returns the sequential check of the reference optimum, if that was simulated under the checked protocol. */
    public Optional<FeasibilityCheck> referenceCheck() {
        return baseline()
                .optimum()
                .flatMap(Baseline.Anchor::evaluation)
                .flatMap(pairs.get(0).measures().runs().assessor()::check);
    }

    /** Returns sentences on what limits the normalized values, areas and solve times; none if they are undefined. */
    public List<String> remarks() {
        if (whyNotNormalized().isPresent()) {
            return List.of();
        }
        Optional<String> reference = referenceCheck().flatMap(check -> switch (check.verdict()) {
            case FEASIBLE -> Optional.empty();
            case UNDECIDED ->
                Optional.of("The reference optimum is on the border, as far as "
                        + Numbers.count(check.replications(), "fresh replication") + " can tell: "
                        + Resolution.clause(check.unseenViolation()) + ".");
            case INFEASIBLE ->
                Optional.of("The reference optimum is infeasible, with "
                        + (Double.isNaN(check.score())
                                ? "a constraint that is not finite"
                                : "a score of " + Numbers.rounded(check.score(), 2))
                        + ", so feasible solutions may never close the gap.");
        });
        return Stream.of(context.gap().noiseWarning(context.options().tolerance()), solvedOnTheBorder(), reference)
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<String> solvedOnTheBorder() {
        if (context.options().feasible() != Standard.CHECKED
                || !context.options().requireFeasible()) {
            return Optional.empty();
        }
        List<String> solvers = new ArrayList<>();
        for (PairAnalysis pair : pairs) {
            RunMeasures measures = pair.measures();
            DoubleSummaryStatistics unseen = Arrays.stream(measures.all((m, b) -> measures.unseenWhereSolved(m)))
                    .filter(violation -> violation > 0)
                    .summaryStatistics();
            if (unseen.getCount() > 0) {
                solvers.add(Numbers.count(unseen.getCount(), "run") + " of " + pair.solver() + " ("
                        + Resolution.figure(unseen.getMax()) + ")");
            }
        }
        return solvers.isEmpty()
                ? Optional.empty()
                : Optional.of("Solved only by undecided solutions, with the violation that could go unseen: "
                        + VerdictText.list(solvers) + ".");
    }

    /** Returns a solution's value; NaN where it is undefined. */
    public double value(Assessment solution, Quantity quantity) {
        return context.gap().value(solution.progress(), solution.step(), quantity);
    }

    /** Says whether a solution is feasible by the analysis's standard. */
    public boolean isFeasible(Assessment solution) {
        return solution.isFeasible(
                context.options().feasible(), context.options().feasibilityTolerance());
    }

    /** Returns each solver's runs, in the experiment's order. */
    public List<PairAnalysis> pairs() {
        return pairs;
    }

    /**
     * Returns one solver's runs.
     *
     * @throws InputException if no solver with that label ran here
     */
    public PairAnalysis pair(String solver) {
        return Names.find("solver", solver, pairs, PairAnalysis::solver);
    }

    /** Returns the labels of the solvers. */
    public List<String> solvers() {
        return Lists.map(pairs, PairAnalysis::solver);
    }

    /** Returns who is ahead, and how sure that is. */
    public synchronized Verdict verdict() {
        if (verdict == null) {
            List<RunMeasures> measures = Lists.map(pairs, PairAnalysis::measures);
            verdict = new PairedComparisons(context, measures).verdict();
        }
        return verdict;
    }

    ProblemAnalysis with(AnalysisOptions changed) {
        ProblemContext other = context.with(changed);
        List<PairAnalysis> same =
                Lists.map(pairs, pair -> new PairAnalysis(other, pair.measures().runs()));
        return new ProblemAnalysis(other, same);
    }

    ProblemAnalysis only(List<String> solvers) {
        return new ProblemAnalysis(context, Lists.filter(pairs, pair -> solvers.contains(pair.solver())));
    }
}
