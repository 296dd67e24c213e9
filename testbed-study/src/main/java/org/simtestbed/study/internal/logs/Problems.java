package org.simtestbed.study.internal.logs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.text.Names;
import org.simtestbed.problem.Problem;

/** Finds the problems that the rows of a log are about. */
public final class Problems {
    private final Catalog catalog;
    private final List<Setting> overrides;
    private final List<ProblemEntry> given;
    private final boolean fromExperiment;
    private final Map<String, ProblemEntry> byName = new HashMap<>();
    private final Map<String, List<Setting>> statedFactors = new HashMap<>();

    /**
     * Starts with the problems that the user named; without any, the log must give ids.
     *
     * @param overrides factors that every problem gets, whatever the log says
     * @param fromExperiment whether the given problems keep their factors, whatever the log says
     */
    public Problems(Catalog catalog, List<Setting> overrides, List<ProblemEntry> given, boolean fromExperiment) {
        this.catalog = catalog;
        this.overrides = overrides;
        this.given = given;
        this.fromExperiment = fromExperiment;
    }

    /** Returns the problem of a log that names none. */
    ProblemEntry only() {
        if (given.size() != 1) {
            throw new InputException("it has no column 'problem', so name one problem with --problem");
        }
        return given.get(0);
    }

    /** Returns the problem with a label or id. */
    ProblemEntry named(String name) {
        try {
            return byName.computeIfAbsent(
                    name,
                    first -> given.isEmpty()
                            ? catalog.problem(id(name), overrides)
                            : Names.find("problem", name, given, ProblemEntry::label));
        } catch (InputException e) {
            throw new InputException(
                    e.getMessage() + "\nProblems with labels or factors of their own come from --experiment FILE.", e);
        }
    }

    /**
     * Returns the problem of a log that states its factors. On other ones its solutions would be misjudged.
     *
     * @param name an id, or any other name if the user gave one problem
     * @param suffix tells its label from those of the log's other problems with that name
     */
    ProblemEntry stated(String name, String suffix, List<Setting> factors, Remarks remarks) {
        List<ProblemEntry> candidates = candidates(name);
        String id = candidates.get(0).problem().id();
        List<Setting> settings = new ArrayList<>(overrides);
        for (Setting factor : factors) {
            if (candidates.get(0).factors().stream().noneMatch(known -> Names.same(known.name(), factor.name()))) {
                remarks.say(id + " has no factor " + factor.name() + " here, so its value in the log is not used");
            } else if (overrides.stream().noneMatch(other -> Names.same(other.name(), factor.name()))) {
                settings.add(factor);
            }
        }
        ProblemEntry logged = catalog.problem(id, settings);
        ProblemEntry nearest = Collections.min(
                candidates,
                Comparator.comparingInt(entry -> differences(logged, entry).size()));
        ProblemEntry problem = fromExperiment ? nearest : logged.labelled(id + suffix);
        if (!differences(logged, nearest).isEmpty()) {
            remarks.say((fromExperiment
                            ? "the experiment's " + nearest.label() + " is used, though the log has "
                            : "took from the log for " + problem.label() + ": ")
                    + String.join(", ", differences(logged, nearest)));
        }
        if (!statedFactors.computeIfAbsent(problem.label(), first -> factors).equals(factors)) {
            throw new InputException("the log has two problems with different factors that would both be "
                    + problem.label() + "; import them one by one");
        }
        return problem;
    }

    private List<ProblemEntry> candidates(String name) {
        boolean isId = catalog.problems().stream().anyMatch(problem -> Names.same(problem.id(), name));
        if (!isId && given.size() == 1) {
            return given;
        }
        if (!isId && given.isEmpty()) {
            throw new InputException("'" + name + "' is no problem's id; say which it is with --problem ID");
        }
        List<ProblemEntry> same =
                Lists.filter(given, entry -> Names.same(entry.problem().id(), name));
        return same.isEmpty() ? List.of(named(name)) : same;
    }

    private String id(String name) {
        return Names.find("problem", name, catalog.problems(), Problem::id).id();
    }

    /** Returns the factors of one problem that another does not share. What the other works out is not compared. */
    private static List<String> differences(ProblemEntry problem, ProblemEntry other) {
        Set<String> shared = other.factors().stream()
                .map(factor -> factor.value().isEmpty()
                        ? factor.name()
                        : factor.setting().toString())
                .collect(Collectors.toSet());
        return problem.factors().stream()
                .filter(factor -> !shared.contains(factor.name()))
                .map(factor -> factor.setting().toString())
                .filter(setting -> !shared.contains(setting))
                .toList();
    }
}
