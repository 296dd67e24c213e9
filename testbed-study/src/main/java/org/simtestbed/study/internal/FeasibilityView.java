package org.simtestbed.study.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.simtestbed.Numbers;
import org.simtestbed.feasibility.ConstraintStatus;
import org.simtestbed.feasibility.Feasibility;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.feasibility.FeasibilityVerdict;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.feasibility.IntervalMethod;
import org.simtestbed.feasibility.Metric;
import org.simtestbed.feasibility.MetricValue;
import org.simtestbed.feasibility.Replications;
import org.simtestbed.feasibility.Score;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.Text;
import org.simtestbed.internal.text.TextTable;

/** The feasibility of one solution, for a reader or as JSON. */
public record FeasibilityView(Feasibility feasibility, List<String> names) {
    /** The standards by which a fixed number of replications can be judged. */
    public static final List<Standard> FROM_ONE_SAMPLE =
            List.of(Standard.ESTIMATE, Standard.PLAUSIBLE, Standard.PROVEN);

    private static final int MOST_LISTED = 10;
    private static final int MOST_LISTED_BRIEFLY = 3;
    private static final double USUAL_LEVEL = 0.95;

    public void write(Text text) {
        Replications data = feasibility.data();
        text.paragraph(verdictText(), "");
        text.line(Numbers.count(data.count(), "replication") + " of " + Numbers.count(data.constraints(), "constraint")
                + ". For every metric, more is more feasible.\n");
        TextTable metrics = new TextTable("Metric", "Value", "Remark");
        for (Metric metric : Metric.values()) {
            metrics.add(metric.title(), metric == Metric.SCORE ? score() : cell(metric), remark(metric));
        }
        text.table(metrics);
        text.line("");
        writeWorst(text, MOST_LISTED);
        constantNote(
                        "If the jump would be another, as 100 is for a percentage, give it with --scale. If a column has no noise, name it with --exact.")
                .ifPresent(note -> text.line("").paragraph(note, ""));
    }

    /** Says what is assumed of constraints that never vary, where the verdict rests on that. */
    public Optional<String> constantNote(String remedies) {
        List<ConstraintStatus> constant = Lists.filter(
                feasibility.constraints(),
                status -> status.standardError() == 0
                        && !feasibility.data().isExact(status.constraint())
                        && (verdict() == FeasibilityVerdict.FEASIBLE
                                || status.state() == ConstraintStatus.State.BINDING));
        if (constant.isEmpty() || verdict() == FeasibilityVerdict.INFEASIBLE || isPercentile()) {
            return Optional.empty();
        }
        ConstraintStatus first = constant.get(0);
        double jump =
                Math.max(Math.abs(first.mean()), feasibility.options().score().scale(first.constraint()));
        return Optional.of("All replications agree in "
                + Names.firstFew(Lists.map(constant, status -> names.get(status.constraint())), MOST_LISTED_BRIEFLY)
                + ". The verdict allows for a jump of " + Numbers.rounded(jump, 3)
                + (constant.size() > 1 ? " in the first" : "") + " that is too rare to have shown. " + remedies);
    }

    private String remark(Metric metric) {
        if (metric == Metric.SCORE) {
            return "norm " + feasibility.options().score() + ", " + level()
                    + (isPercentile() ? " bootstrap interval" : " interval");
        }
        MetricValue value = feasibility.value(metric);
        if (value.whyNot().isPresent()) {
            return "not available: " + value.whyNot().get();
        }
        boolean simulated = value.standardError() > 1e-9 * (metric.isProbability() ? 1 : Math.abs(value.value()));
        return simulated ? "simulated, standard error " + Numbers.rounded(value.standardError(), 1) : "";
    }

    /** Writes the main figures, without a verdict. */
    public void writeBriefly(Text text) {

        MetricValue posterior = feasibility.value(Metric.POSTERIOR_PROBABILITY);
        String probability = "; posterior probability " + Numbers.fixed(posterior.value(), 3);
        text.line("Feasibility score from the first "
                + Numbers.count(feasibility.data().count(), "replication") + ": " + score().text()
                + (posterior.whyNot().isEmpty() ? probability : ""));
        writeWorst(text, MOST_LISTED_BRIEFLY);
    }

    public ObjectNode json() {
        Replications data = feasibility.data();
        FeasibilityOptions options = feasibility.options();
        // Two keys name their norm and level, so they keep them whatever the options are.
        Score largest = options.score().withNorm(Double.POSITIVE_INFINITY);
        Feasibility usual = Double.isInfinite(options.score().norm()) && options.confidence() == USUAL_LEVEL
                ? feasibility
                : Feasibility.of(data, options.withScore(largest).withConfidence(USUAL_LEVEL));
        ObjectNode root = Json.object().put("n", data.count()).put("r", data.constraints());
        root.set("mean", Json.numbers(data.means()));
        ObjectNode scores = root.putObject("score");
        DoubleStream.of(1, 2, Double.POSITIVE_INFINITY, options.score().norm())
                .forEach(p -> scores.set(
                        normKey(p), Json.number(options.score().withNorm(p).of(data.means()))));
        ObjectNode errors = Json.object();
        ObjectNode reasons = Json.object();
        for (Metric metric : EnumSet.complementOf(EnumSet.of(Metric.SCORE))) {
            boolean byNorm = metric == Metric.EXPECTED_SCORE;
            for (Feasibility judged : byNorm ? List.of(feasibility, usual) : List.of(feasibility)) {
                String key = Names.of(metric) + (byNorm ? "_" + normKey(judged) : "");
                MetricValue value = judged.value(metric);
                root.set(key, Json.number(value.value()));
                errors.set(key, Json.number(value.standardError()));
                value.whyNot().ifPresent(reason -> reasons.put(key, reason));
            }
        }
        for (Feasibility judged : List.of(usual, feasibility)) {
            String percent = Numbers.rounded(100 * judged.options().confidence(), 6);
            root.set("score_" + normKey(judged) + "_interval_" + percent, JsonValues.of(judged.scoreInterval()));
        }
        root.put("resamples", options.resamples(data.count())).set("standard_errors", errors);
        root.set("not_available", reasons);
        root.put("interval", Names.of(options.interval()))
                .put("verdict", verdictText())
                .put("decision", Names.of(verdict()));
        root.set(
                "further_rows_to_decide",
                Json.number(furtherRows().map(Long::doubleValue).orElse(Double.NaN)));
        ObjectNode feasible = root.putObject("feasible");
        FROM_ONE_SAMPLE.forEach(standard -> feasible.put(Names.of(standard), feasibility.meets(standard, 0)));
        ArrayNode constraints = root.putArray("constraints");
        for (ConstraintStatus status : feasibility.constraints()) {
            ObjectNode node = constraints
                    .addObject()
                    .put("name", names.get(status.constraint()))
                    .put("state", Names.of(status.state()));
            node.set("mean", Json.number(status.mean()));
            node.set("standard_error", Json.number(status.standardError()));
            node.set("interval", JsonValues.of(status.interval()));
        }
        return root;
    }

    public FeasibilityVerdict verdict() {
        return feasibility.verdict(0);
    }

    /** Returns a verdict as the word that starts a sentence or fills a cell. */
    public static String word(FeasibilityVerdict verdict) {
        return switch (verdict) {
            case FEASIBLE -> "Feasible";
            case UNDECIDED -> "Undecided";
            case INFEASIBLE -> "Infeasible";
        };
    }

    /** Returns about how many more rows would decide, if they looked like those at hand. */
    public Optional<Long> furtherRows() {
        return feasibility.replicationsToDecide().stream()
                .mapToObj(rows -> rows - feasibility.data().count())
                .findFirst();
    }

    public TextTable.Cell cell(Metric metric) {
        MetricValue value = feasibility.value(metric);
        return metric.isProbability() && value.whyNot().isEmpty()
                ? TextTable.number(Numbers.fixed(value.value(), 3))
                : TextTable.number(value.value(), 4);
    }

    // The worst is the one furthest out in its own standard errors, which no choice of units changes.
    public List<ConstraintStatus> worstFirst() {
        return feasibility.constraints().stream()
                .sorted(Comparator.comparingDouble((ConstraintStatus status) ->
                                status.mean() == 0 ? 0 : -status.mean() / status.standardError())
                        .thenComparingDouble(status -> -status.mean()))
                .toList();
    }

    private String verdictText() {
        long exceeded = Arrays.stream(feasibility.data().means())
                .filter(mean -> mean > 0)
                .count();
        String means = exceeded == 0
                ? "every constraint is met on average"
                : Numbers.count(exceeded, "constraint") + (exceeded == 1 ? " is" : " are") + " not met on average";
        String text = switch (verdict()) {
            case FEASIBLE -> "Feasible: " + means + ", and the " + level() + " interval of the score bears that out.";
            case INFEASIBLE ->
                "Infeasible: " + means + ", and the whole " + level() + " interval of the score lies below 0.";
            case UNDECIDED ->
                "Undecided. Looks " + (exceeded == 0 ? "feasible" : "infeasible") + ", but not proven: " + means
                        + ", yet at " + level() + " confidence "
                        + (exceeded == 0 ? "one may be violated." : "all may be met.") + outlook();
        };
        return text
                + (isPercentile()
                        ? " The percentile interval is unreliable with rare violations, and with several constraints near their borders."
                        : "");
    }

    private String outlook() {
        int rows = feasibility.data().count();
        Optional<Long> further = furtherRows();
        if (further.isEmpty()) {
            return isPercentile() || rows < 2
                    ? ""
                    : " The estimate lies on the border, where no number of rows decides.";
        }
        return " About " + Numbers.count(further.get(), "more row") + " would decide, "
                + String.format(Locale.ROOT, "%,d", rows + further.get())
                + " in all, if the means stay as they are. The nearer the truth is to the border, the more it takes.";
    }

    private boolean isPercentile() {
        return feasibility.options().interval() == IntervalMethod.PERCENTILE;
    }

    private void writeWorst(Text text, int most) {
        String title = names.size() > most ? "Worst of " + names.size() + " constraints" : "Constraint";
        TextTable table = new TextTable(title, "Mean excess [" + level() + " interval]", "State");
        for (ConstraintStatus status : worstFirst().stream().limit(most).toList()) {
            Interval interval = status.interval();
            TextTable.Cell excess = TextTable.estimate(status.mean(), interval.lower(), interval.upper());
            table.add(names.get(status.constraint()), excess, Names.of(status.state()));
        }
        text.table(table);
    }

    public TextTable.Cell score() {
        Interval interval = feasibility.scoreInterval();
        return TextTable.estimate(feasibility.score(), interval.lower(), interval.upper());
    }

    private String level() {
        return Numbers.percent(feasibility.options().confidence());
    }

    private static String normKey(Feasibility judged) {
        return normKey(judged.options().score().norm());
    }

    private static String normKey(double p) {
        return Double.isInfinite(p) ? "linf" : "l" + Numbers.exact(p);
    }
}
