package org.simtestbed.study.catalog;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.About;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.Text;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Variables;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Solver;
import org.simtestbed.study.Result;

/** A problem or a solver with its factors, source and quirks, and what it fits: {@code testbed describe}. */
public final class Description implements Result {
    private final String kind;
    private final String id;
    private final Optional<About> about;
    // The properties in order, by their keys in JSON; each is made of numbers, booleans and text.
    private final Map<String, Object> facts;
    private final Supplier<List<FactorInfo>> factors;
    private final Supplier<List<String>> partners;

    private Description(
            String kind,
            String id,
            Optional<About> about,
            Map<String, Object> facts,
            Supplier<List<FactorInfo>> factors,
            Supplier<List<String>> partners) {
        this.kind = kind;
        this.id = id;
        this.about = about;
        this.facts = facts;
        this.factors = factors;
        this.partners = partners;
    }

    /** Describes the problem or solver with an id. */
    public static Description of(Catalog catalog, String id) {
        List<Description> all = Lists.concat(problems(catalog), solvers(catalog));
        return Names.findId("problem or solver", id, all, Description::id);
    }

    /** Returns the id. */
    public String id() {
        return id;
    }

    /** Returns the title, summary, source and notes, if it has them. */
    public Optional<About> about() {
        return about;
    }

    /** Returns the factors with their defaults. */
    public List<FactorInfo> factors() {
        return factors.get();
    }

    /** Returns the ids of the solvers or problems that it fits under default factors. */
    public List<String> partners() {
        return partners.get();
    }

    @Override
    public String text() {
        Text text = new Text().line(id + ": " + title() + "\n").paragraph(summary(), "");
        if (!source().isEmpty()) {
            text.paragraph("Source: " + source(), "  ");
        }
        text.line("").paragraph("Properties: " + factsInWords(), "  ").paragraph(partnersInWords(), "  ");
        text.line("\nFactors, with their defaults:");
        for (FactorInfo factor : factors()) {
            text.paragraph("  " + factor.name() + " = " + factor.text() + "  (" + allowed(factor) + ")", "      ");
            text.paragraph("      " + factor.meaning(), "      ");
        }
        if (!notes().isEmpty()) {
            text.line("\nNotes:");
            notes().forEach(note -> text.paragraph("  - " + note, "    "));
        }
        return text.toString();
    }

    @Override
    public String json() {
        return Json.pretty(json(true));
    }

    static String allowed(FactorInfo factor) {
        String link = factor.type().contains("choice") ? " of " : " ";
        return factor.allowed().isEmpty() ? factor.type() : factor.type() + link + factor.allowed();
    }

    static List<Description> problems(Catalog catalog) {
        return Lists.map(catalog.problems(), problem -> of(ProblemEntry.of(problem), catalog));
    }

    static List<Description> solvers(Catalog catalog) {
        return Lists.map(catalog.solvers(), solver -> of(SolverEntry.of(solver), catalog));
    }

    private static Description of(ProblemEntry entry, Catalog catalog) {
        Definition definition = entry.definition();
        Domain domain = definition.domain();
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("sense", Names.of(definition.sense()));
        facts.put("dimension", domain.dimension());
        facts.put("variables", Names.of(domain.variables()));
        facts.put("constraints", Names.of(definition.constraintClass()));
        facts.put("stochastic_constraints", definition.constraints().size());
        facts.put("gradients", definition.hasGradients());
        facts.put("budget", definition.budget());
        facts.put("bounds", bounds(domain));
        if (!domain.deterministicConstraints().isEmpty()) {
            facts.put("subject_to", String.join("; ", domain.deterministicConstraints()));
            facts.put("linear", domain.isLinear());
        }
        definition.optimalValue().ifPresent(value -> facts.put("optimal_value", value));
        Supplier<List<String>> partners = () -> catalog.solvers().stream()
                .filter(solver -> fit(entry, SolverEntry.of(solver)))
                .map(Solver::id)
                .toList();
        return new Description("problem", entry.label(), entry.problem().about(), facts, entry::factors, partners);
    }

    private static Description of(SolverEntry entry, Catalog catalog) {
        Scope scope = entry.solver().scope();
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("variables", scope.variables() == Variables.MIXED ? "any" : Names.of(scope.variables()));
        facts.put("constraints", "up to " + Names.of(scope.constraints()));
        Supplier<List<String>> partners = () -> catalog.problems().stream()
                .filter(problem -> fit(ProblemEntry.of(problem), entry))
                .map(Problem::id)
                .toList();
        return new Description("solver", entry.label(), entry.solver().about(), facts, entry::factors, partners);
    }

    private static boolean fit(ProblemEntry problem, SolverEntry solver) {
        return problem.trial(solver).objection().isEmpty();
    }

    String title() {
        return about.map(About::title).orElse("");
    }

    String summary() {
        return about.map(About::summary).orElse("");
    }

    String source() {
        return about.map(About::source).orElse("");
    }

    List<String> notes() {
        return about.map(text -> List.of(text.notes())).orElse(List.of());
    }

    String fact(String key) {
        Object value = facts.getOrDefault(key, "");
        return value instanceof Boolean flag ? (flag ? "yes" : "no") : new Setting(key, value).text();
    }

    String factsInWords() {
        return String.join("; ", Lists.map(facts.keySet(), key -> key.replace('_', ' ') + ": " + fact(key)));
    }

    String partnersInWords() {
        List<String> ids = partners.get();
        return (kind.equals("problem") ? "Solvers that fit: " : "Problems that it fits: ")
                + (ids.isEmpty() ? "none with default factors" : String.join(", ", ids));
    }

    ObjectNode json(boolean whole) {
        ObjectNode node = Json.object().put("id", id).put("title", title());
        facts.forEach((key, value) -> node.set(key, Json.value(value)));
        if (whole) {
            node.put("kind", kind).put("summary", summary()).put("source", source());
            node.set("notes", Json.value(notes()));
            node.set("fits", Json.value(partners.get()));
            ArrayNode list = node.putArray("factors");
            factors()
                    .forEach(factor -> list.addObject()
                            .put("name", factor.name())
                            .put("type", factor.type())
                            .put("allowed", factor.allowed())
                            .put("meaning", factor.meaning())
                            .set("default", factor.value().map(Json::value).orElse(null)));
        }
        return node;
    }

    // Neighbours with the same bounds are named together.
    private static String bounds(Domain domain) {
        IntFunction<String> range =
                i -> "[" + Numbers.exact(domain.lower(i)) + ", " + Numbers.exact(domain.upper(i)) + "]";
        List<String> parts = new ArrayList<>();
        int from = 0;
        for (int i = 1; i <= domain.dimension(); i++) {
            if (i == domain.dimension() || !range.apply(i).equals(range.apply(from))) {
                parts.add("x" + (from + 1) + (i - from > 1 ? "..x" + i : "") + " in " + range.apply(from));
                from = i;
            }
        }
        return String.join(", ", parts);
    }
}
