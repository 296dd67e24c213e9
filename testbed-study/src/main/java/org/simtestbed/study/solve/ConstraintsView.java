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
import org.simtestbed.feasibility.FeasibilityCheck;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.feasibility.FeasibilityVerdict;
import org.simtestbed.feasibility.Replications;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.Resolution;
import org.simtestbed.internal.text.Text;
import org.simtestbed.math.Moments;
import org.simtestbed.study.internal.FeasibilityView;

/**
 * The stochastic constraints at a run's solution, of which there is at least one.
 *
 * @param metrics none if a constraint is not finite
 */
record ConstraintsView(
        Evaluation solution, List<String> names, Optional<FeasibilityView> metrics, FeasibilityCheck check) {
    static ConstraintsView of(Evaluation solution, List<String> names, FeasibilityOptions options) {
        return new ConstraintsView(
                solution,
                names,
                Assessment.judge(solution, options).map(judged -> new FeasibilityView(judged, names)),
                solution.check(options, 0).orElseThrow());
    }

    double score() {
        return metrics.map(view -> view.feasibility().score()).orElse(Double.NaN);
    }

    FeasibilityVerdict verdict() {
        return isOutside() ? FeasibilityVerdict.INFEASIBLE : check.verdict();
    }

    void write(Text text) {
        text.line("").paragraph(verdictText(), "");
        if (!Double.isNaN(check.score()) && !isOutside() && solution.count() > 1) {
            metrics.ifPresent(view -> view.writeBriefly(text));
            metrics.filter(view -> check.replications() > 0 && staysConstant(view))
                    .flatMap(view -> view.constantNote(
                            "Write a chance as 0 or 1, and declare a constraint without noise exact."))
                    .ifPresent(note -> text.line("").paragraph(note, ""));
        }
    }

    ObjectNode json() {
        ObjectNode root = metrics.map(FeasibilityView::json)
                .orElseGet(() -> Json.object().put("n", solution.count()).put("r", names.size()));
        root.put("verdict", verdictText()).put("decision", Names.of(verdict())).remove("further_rows_to_decide");
        if (Double.isNaN(check.score()) || isOutside()) {
            ObjectNode feasible = root.putObject("feasible");
            FeasibilityView.FROM_ONE_SAMPLE.forEach(standard -> feasible.put(Names.of(standard), false));
        }

        root.put("checked_replications", check.replications());
        root.set("checked_score", Json.number(check.score()));
        root.set("unseen_violation", Json.number(isOutside() ? Double.NaN : check.unseenViolation()));
        ArrayNode notFinite = root.putArray("not_finite");
        notFinite().forEach(j -> notFinite.add(names.get(j)));
        return root;
    }

    private String verdictText() {
        int[] faulty = notFinite().toArray();
        if (faulty.length > 0) {
            return "Not feasible: the constraint " + names.get(faulty[0]) + " is "
                    + describe(solution.checkedConstraint(faulty[0])) + " at this solution"
                    + (faulty.length > 1 ? "; " + faulty.length + " constraints in all are not finite." : ".");
        }
        if (isOutside()) {
            return "Not feasible: the solution is outside the domain.";
        }
        String evidence = check.replications() == 0
                ? "the problem's exact values"
                : Numbers.count(check.replications(), "fresh replication");
        String sure = check.replications() == 0 ? "" : ", at 95% confidence";
        String score = " The score is " + Numbers.rounded(check.score(), 3) + ".";
        return FeasibilityView.word(check.verdict()) + ": "
                + switch (check.verdict()) {
                    case FEASIBLE -> evidence + " show that every constraint is met" + sure + "." + score;
                    case INFEASIBLE -> evidence + " show that a constraint is violated" + sure + "." + score;
                    case UNDECIDED ->
                        check.replications() < 2
                                ? "one replication gives no interval, so " + Resolution.clause(check.unseenViolation())
                                        + "." + score
                                : "it is on the border, as far as " + evidence + " can tell." + score
                                        + " At 95% confidence, " + Resolution.clause(check.unseenViolation()) + ".";
                };
    }

    private boolean staysConstant(FeasibilityView view) {
        return IntStream.range(0, names.size())
                .allMatch(j -> view.feasibility().data().deviation(j) > 0
                        || Moments.of(solution.checkedConstraint(j)).deviation() == 0);
    }

    private boolean isOutside() {
        return solution.placement() == Evaluation.Placement.OUTSIDE;
    }

    private IntStream notFinite() {
        return IntStream.range(0, names.size())
                .filter(j -> !Arrays.stream(solution.checkedConstraint(j)).allMatch(Replications::canAverage));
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
