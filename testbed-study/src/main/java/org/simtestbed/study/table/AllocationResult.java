package org.simtestbed.study.table;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.simtestbed.Numbers;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.Text;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.problem.Sense;
import org.simtestbed.solvers.allocation.Allocation;
import org.simtestbed.solvers.allocation.AllocationRule;
import org.simtestbed.solvers.allocation.Family;
import org.simtestbed.solvers.allocation.Rates;
import org.simtestbed.solvers.allocation.Threshold;
import org.simtestbed.study.Result;
import org.simtestbed.study.internal.Options;
import org.simtestbed.study.internal.replications.Systems;

/** The exact, the SCORE and the equal allocation for a user's systems. */
public final class AllocationResult implements Result {
    private static final List<AllocationRule> RULES =
            List.of(AllocationRule.EXACT, AllocationRule.SCORE, AllocationRule.EQUAL);
    private static final int DIGITS = 4;

    private final Systems systems;
    private final Family family;
    private final List<Threshold> thresholds;
    private final Sense sense;
    private final Rates rates;
    private final List<Allocation> allocations;
    private final OptionalLong budget;
    private final List<long[]> counts = new ArrayList<>();

    AllocationResult(Systems systems, Family family, List<Threshold> thresholds, Sense sense, OptionalLong budget) {
        this.systems = systems;
        this.family = family;
        this.thresholds = thresholds;
        this.sense = sense;
        rates = systems.rates(family, thresholds, sense);
        allocations = Lists.map(RULES, rates::allocate);
        this.budget = budget;
        if (budget.isPresent()) {
            allocations.forEach(each -> counts.add(Options.at("budget", () -> each.replications(budget.getAsLong()))));
        }
    }

    /** Returns the systems with their scores. It gives the allocation of each rule. */
    public Rates rates() {
        return rates;
    }

    @Override
    public String json() {
        ObjectNode root = Json.object().put("family", Names.of(family)).put("sense", Names.of(sense));
        ObjectNode limits = root.putObject("thresholds");
        thresholds.forEach(threshold -> limits.set(threshold.constraint(), Json.number(threshold.value())));
        ArrayNode atLeast = root.putArray("at_least");
        thresholds.stream().filter(Threshold::lower).map(Threshold::constraint).forEach(atLeast::add);
        root.put("best", rates.names().get(rates.best()));
        ObjectNode rate = root.putObject("rate");
        root.set("systems", Json.value(rates.names()));
        ArrayNode feasible = root.putArray("feasible");
        IntStream.range(0, rates.names().size()).forEach(i -> feasible.add(rates.isFeasible(i)));
        root.set("scores", Json.numbers(rates.scores()));
        for (int r = 0; r < RULES.size(); r++) {
            rate.set(name(r), Json.number(allocations.get(r).rate()));
            root.set(name(r) + "_allocation", Json.numbers(allocations.get(r).shares()));
        }

        root.putNull("budget").putNull("replications");
        if (budget.isPresent()) {
            ObjectNode replications = root.put("budget", budget.getAsLong()).putObject("replications");
            for (int r = 0; r < RULES.size(); r++) {
                replications.set(name(r), Json.exact(counts.get(r)));
            }
        }
        return Json.pretty(root);
    }

    @Override
    public String text() {
        List<String> names = rates.names();
        String limits = String.join(" and ", Lists.map(thresholds, Threshold::toString));
        String choice = "The best of " + Numbers.count(names.size(), "system") + " is '" + names.get(rates.best())
                + "': it has the " + (sense == Sense.MINIMIZE ? "least" : "greatest") + " objective"
                + (thresholds.isEmpty() ? "." : " with " + limits + ".");
        Text text = new Text().paragraph(choice, "");
        text.line("").table(systemTable()).line("").table(rateTable()).line("");
        text.paragraph(
                Double.isInfinite(allocations.get(0).rate())
                        ? "No noise can change the choice, so one replication of each system is enough."
                        : "A low score marks a close rival. Over n replications the chance of a wrong choice falls like"
                                + " exp(-n rate); the relative budget is what each allocation needs to match the exact one.",
                "");
        return text.toString();
    }

    private TextTable systemTable() {
        List<String> headers =
                new ArrayList<>(List.of("system", "status", "objective", "score", "exact share", "score share"));
        IntStream.range(0, counts.size()).forEach(r -> headers.add(name(r) + " n"));
        TextTable table = new TextTable(headers.toArray(String[]::new));
        double[] scores = rates.scores();
        double[] exact = allocations.get(0).shares();
        double[] byScore = allocations.get(1).shares();
        for (int i = 0; i < scores.length; i++) {
            List<Object> cells = new ArrayList<>(List.of(
                    rates.names().get(i),
                    i == rates.best() ? "best" : rates.isFeasible(i) ? "feasible" : "infeasible",
                    TextTable.number(systems.means()[i][0], 6),
                    TextTable.number(scores[i], DIGITS),
                    share(exact[i]),
                    share(byScore[i])));
            for (long[] count : counts) {
                cells.add(TextTable.number(Long.toString(count[i])));
            }
            table.add(cells.toArray());
        }
        return table;
    }

    private TextTable rateTable() {
        TextTable table = new TextTable("allocation", "rate", "relative budget");
        for (int r = 0; r < RULES.size(); r++) {
            double rate = allocations.get(r).rate();
            double relative = allocations.get(0).rate() / rate;
            String written = Double.isNaN(relative) ? "" : Numbers.fixed(relative, 2);
            table.add(name(r), TextTable.number(rate, DIGITS), TextTable.number(written));
        }
        return table.withoutEmptyColumns();
    }

    private static TextTable.Cell share(double share) {
        return TextTable.number(Numbers.fixed(100 * share, 3) + "%");
    }

    private static String name(int rule) {
        return Names.of(RULES.get(rule));
    }
}
