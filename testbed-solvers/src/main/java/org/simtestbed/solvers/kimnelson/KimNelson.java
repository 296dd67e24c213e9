package org.simtestbed.solvers.kimnelson;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Variables;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.discrete.Systems;

/** The fully sequential procedure of Kim and Nelson (2001). It is {@link HakPlus} without constraints. */
@AutoService(Solver.class)
@About(
        id = "KN",
        title = "Kim and Nelson's fully sequential selection",
        summary =
                "Selects the best solution of a small finite domain. It gives every solution one replication after another,"
                        + " drops each as soon as it has clearly fallen behind, and stops when one is left.",
        source =
                "Kim and Nelson (2001), A fully sequential procedure for indifference-zone selection in simulation, ACM TOMACS 11(3)",
        notes = {
            "Guarantee: it selects the best with a probability of at least confidence, if observations are normal and the best leads all others by at least indifference_zone. That holds with common random numbers too, which usually shorten the run.",
            "Nothing is guaranteed unless indifference_zone is given and the procedure ends within the budget. Each run says which holds.",
            "From memory, not checked against the paper: the guarantee, which our tests confirm in the slippage configuration.",
            "Our own choices: the automatic indifference zone, and dropping a solution that has given NaN or an infinity.",
            "Checked against: sim-tools 1.3.0, for the constants and the rule, and runs of a separate program of our own.",
            "It needs integer variables with finite bounds, at most 2,000 solutions, and a budget of at least first_stage for each."
        })
public record KimNelson(Options factors) implements Solver {
    /** The factors. */
    public record Options(
            @Factor(
                    value = "0.95",
                    above = 0.5,
                    below = 1,
                    doc = "The least chance of a correct selection, under the conditions in the notes")
            double confidence,

            @Factor(
                    above = 0,
                    doc =
                            "The least difference in the objective that matters; else a tenth of the standard deviation of the first-stage means, and then nothing is guaranteed (ours)")
            Optional<Double> indifferenceZone,

            @Factor(
                    value = "10",
                    min = 2,
                    doc = "Replications of every solution at the start, from which the variances come")
            int firstStage) {
        public Options {
            Factors.check(Options.class, confidence, indifferenceZone, firstStage);
        }
    }

    public KimNelson() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public void solve(Search search) {
        Procedure.run(search, factors, Optional.empty());
    }

    @Override
    public Optional<String> objection(Task task) {
        return Systems.objection(task, factors.firstStage(), Procedure.MOST_SYSTEMS);
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.INTEGER, Constraints.DETERMINISTIC);
    }

    @Override
    public boolean commonRandomNumbers() {
        return false;
    }

    @Override
    public boolean usesGradients() {
        return false;
    }
}
