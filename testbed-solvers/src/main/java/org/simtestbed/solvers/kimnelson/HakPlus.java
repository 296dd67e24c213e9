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
import org.simtestbed.solver.support.FactorLists;

/** AK+ of Andradóttir and Kim (2010) and, for several constraints, HAK+ of Healey, Andradóttir and Kim (2014). */
@AutoService(Solver.class)
@About(
        id = "HAKPLUS",
        title = "Fully sequential selection under stochastic constraints",
        summary =
                "Selects the best feasible solution of a small finite domain. It checks the constraints and compares the"
                        + " objectives at the same time, and drops a solution that is clearly infeasible, or clearly behind a feasible one.",
        source =
                "Andradóttir and Kim (2010), Fully sequential procedures for comparing constrained systems via simulation, Naval"
                        + " Research Logistics 57(5); Healey, Andradóttir and Kim (2014), Selection procedures for simulations with"
                        + " multiple constraints under independent and correlated sampling, ACM TOMACS 24(3)",
        notes = {
            "Guarantee: it selects the best with a probability of at least confidence, if outputs are normal, the best meets every constraint with a slack of at least tolerance, and each other solution either trails it by at least indifference_zone or violates a constraint by at least tolerance. That holds with common random numbers too.",
            "Nothing is guaranteed unless indifference_zone and tolerance are given and the procedure ends within the budget. Each run says which holds.",
            "From memory, not checked against the papers: the comparison step, which solutions are sampled further, and the split of the error. The papers allow a slightly larger error for each check of independent systems, and have two-phase versions that are left out.",
            "Our own choices: the automatic indifference zone and tolerances, what it recommends before it ends, and dropping a solution that has given NaN or an infinity.",
            "Checked against: a reading of a program by Zhou, Andradóttir, Kim and Park, for the feasibility check, and runs of a separate program of our own.",
            "A constraint that does not vary in the first stage is decided there by its sign. For a rare event that can be wrong, so raise first_stage until the event shows.",
            "A solution within tolerance of a constraint's border may go either way, and is the slowest to decide. The limits on the domain are those of KN."
        })
public record HakPlus(Options factors) implements Solver {
    /** The factors: those of KN, and one more. */
    public record Options(
            KimNelson.Options selection,

            @Factor(
                    above = 0,
                    doc =
                            "The least violation or slack that matters, for all constraints or for each; else a tenth of the standard deviation of its first-stage means, and then nothing is guaranteed (ours)")
            Optional<double[]> tolerance) {
        public Options {
            Factors.check(Options.class, selection, tolerance);
        }
    }

    public HakPlus() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public void solve(Search search) {
        Procedure.run(search, factors.selection(), factors.tolerance());
    }

    @Override
    public Optional<String> objection(Task task) {
        return Systems.objection(task, factors.selection().firstStage(), Procedure.MOST_SYSTEMS)
                .or(() ->
                        FactorLists.objection("tolerance", factors.tolerance(), task.constraintCount(), "constraint"));
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.INTEGER, Constraints.STOCHASTIC);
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
