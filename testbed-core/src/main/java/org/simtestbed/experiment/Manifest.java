package org.simtestbed.experiment;

import java.util.List;
import org.simtestbed.InputException;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.text.Names;
import org.simtestbed.problem.Sense;

/**
 * An experiment as plain data, which needs no problem's or solver's code to be read.
 *
 * @param pairs the pairs that run, by problem and then by solver
 * @param skipped the pairs that do not fit
 */
public record Manifest(
        String name,
        Protocol protocol,
        TimeLimits limits,
        List<ProblemInfo> problems,
        List<SolverInfo> solvers,
        List<Pair> pairs,
        List<Skipped> skipped) {
    /**
     * A problem of the experiment.
     *
     * @param constraints the names of its stochastic constraints
     * @param key names its {@link Baseline} in a store
     * @param responses the names of its further outputs, which results of format 1 lack
     */
    public record ProblemInfo(
            String id,
            String label,
            List<Setting> factors,
            Yardsticks yardsticks,
            Sense sense,
            long budget,
            List<String> constraints,
            String key,
            List<String> responses) {
        /** Describes a problem without further outputs. */
        public ProblemInfo(
                String id,
                String label,
                List<Setting> factors,
                Yardsticks yardsticks,
                Sense sense,
                long budget,
                List<String> constraints,
                String key) {
            this(id, label, factors, yardsticks, sense, budget, constraints, key, List.of());
        }
    }

    /** A solver of the experiment. */
    public record SolverInfo(String id, String label, List<Setting> factors) {}

    /**
     * A solver on a problem, both by label.
     *
     * @param key names the pair's runs in a store, and is made from all that decides them
     */
    public record Pair(String problem, String solver, String key) {}

    /** A solver that does not fit a problem, both by label. */
    public record Skipped(String problem, String solver, String reason) {}

    /**
     * Returns the problem with a label.
     *
     * @throws InputException if there is none
     */
    public ProblemInfo problem(String label) {
        return Names.find("problem", label, problems, ProblemInfo::label);
    }

    /**
     * Returns the solver with a label.
     *
     * @throws InputException if there is none
     */
    public SolverInfo solver(String label) {
        return Names.find("solver", label, solvers, SolverInfo::label);
    }

    /**
     * Returns the pair of a problem and a solver, both by label.
     *
     * @throws InputException if that pair does not run
     */
    public Pair pair(String problem, String solver) {
        return Names.find("solver", solver, pairsOn(problem(problem)), Pair::solver);
    }

    /** Returns the pairs that run on one problem. */
    public List<Pair> pairsOn(ProblemInfo problem) {
        return Lists.filter(pairs, pair -> pair.problem().equals(problem.label()));
    }
}
