package org.simtestbed.study.solve;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Assessment;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.feasibility.Replications;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.Text;
import org.simtestbed.study.internal.FeasibilityView;

/**
 * The stochastic constraints at a run's solution, of which there is at least one.
 *
 * @param metrics none if a constraint is not finite
 */
record ConstraintsView(Evaluation solution, List<String> names, Optional<FeasibilityView> metrics) {
    static ConstraintsView of(Evaluation solution, List<String> names, FeasibilityOptions options) {
        return new ConstraintsView(
                solution, names, Assessment.judge(solution, options).map(judged -> new FeasibilityView(judged, names)));
    }

    double score() {
        return metrics.map(view -> view.feasibility().score()).orElse(Double.NaN);
    }

    void write(Text text) {
        ownVerdict()
                .ifPresentOrElse(
                        verdict -> text.line("").paragraph(verdict, ""),
                        () -> metrics.orElseThrow().writeBriefly(text));
    }

    ObjectNode json() {
        ObjectNode root = metrics.map(FeasibilityView::json)
                .orElseGet(() -> Json.object().put("n", solution.count()).put("r", names.size()));
        ownVerdict().ifPresent(verdict -> root.put("verdict", verdict));
        if (metrics.isEmpty() || isOutside()) {
            ObjectNode feasible = root.putObject("feasible");
            Arrays.stream(Standard.values()).forEach(standard -> feasible.put(Names.of(standard), false));
        }
        ArrayNode notFinite = root.putArray("not_finite");
        notFinite().forEach(j -> notFinite.add(names.get(j)));
        return root;
    }

    /** Returns the verdict where the score and its interval do not give it. */
    private Optional<String> ownVerdict() {
        if (metrics.isEmpty()) {
            int[] faulty = notFinite().toArray();
            return Optional.of("Not feasible: the constraint " + names.get(faulty[0]) + " is "
                    + describe(solution.constraint(faulty[0])) + " at this solution"
                    + (faulty.length > 1 ? "; " + faulty.length + " constraints in all are not finite." : "."));
        }
        if (isOutside()) {
            return Optional.of("Not feasible: the solution is outside the domain.");
        }
        if (solution.count() == 1) {
            return Optional.of("Looks " + (solution.looksFeasible() ? "feasible" : "infeasible")
                    + ", but not proven: the score is " + Numbers.rounded(score(), 4)
                    + ", and one replication gives no interval.");
        }
        return Optional.empty();
    }

    private boolean isOutside() {
        return solution.placement() == Evaluation.Placement.OUTSIDE;
    }

    private IntStream notFinite() {
        return IntStream.range(0, names.size())
                .filter(j -> !Arrays.stream(solution.constraint(j)).allMatch(Replications::canAverage));
    }

    /** Says how some values cannot be averaged, as in "undefined (NaN) in 3 of 100 fresh replications". */
    static String describe(double[] values) {
        long undefined = Arrays.stream(values).filter(Double::isNaN).count();
        long infinite = Arrays.stream(values).filter(Double::isInfinite).count();
        long huge = Arrays.stream(values)
                .filter(value -> !Replications.canAverage(value))
                .count();
        String fault = undefined > 0
                ? "undefined (NaN) in " + undefined
                : infinite > 0 ? "infinite in " + infinite : "too large to average in " + huge;
        return fault + " of " + Numbers.count(values.length, "fresh replication");
    }
}
