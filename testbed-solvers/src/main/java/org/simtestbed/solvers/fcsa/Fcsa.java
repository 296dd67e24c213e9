package org.simtestbed.solvers.fcsa;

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
import org.simtestbed.solver.simopt.SimOptSearch;

/** Fully cooperative stochastic approximation. */
@AutoService(Solver.class)
@About(
        id = "FCSA",
        title = "Fully cooperative stochastic approximation",
        summary = "Takes projected gradient steps on a problem with stochastic constraints: down the objective where"
                + " they look met, and elsewhere in a direction that lowers the violated ones and, by default, the"
                + " objective too.",
        source = "Lan and Zhou (2020), Algorithms for stochastic optimization with function or expectation constraints,"
                + " arXiv:1604.03887; Felice, Eckman, Henderson and Shashaani (2025), Diagnostic tools for evaluating"
                + " solvers for stochastically constrained simulation optimization problems",
        notes = {
            "Only the objective is ever differenced. If the problem gives no gradients of its constraints, nothing leads"
                    + " back from an infeasible point; the solver then takes half steps down the objective (`fcsa`) or"
                    + " stands still, where SimOpt's step is arbitrary.",
            "Until an iterate looks feasible every iterate is recommended, even after a feasible start. From then on a"
                    + " point must beat the last recommended objective, so the final answer can be infeasible although"
                    + " feasible points were seen.",
            "Normalized steps have the same length whatever the problem's scale, and iterates are not averaged as they"
                    + " are by Lan and Zhou.",
            "With `step_type` decay, `step_mult` divides the step: the default makes the first one 10 long.",
            "One infinite lower bound turns off all lower bounds, and likewise the upper ones. Differences ignore the"
                    + " bounds, and steps ignore deterministic constraints.",
            "With `r` = 1 the problem's own gradient of the objective reads as zero."
        })
public record Fcsa(Options factors) implements Solver {
    /** How long the steps are. */
    public enum StepType {
        /** Always {@code step_mult}. */
        CONST,
        /** Step k is 1 / (k · {@code step_mult}). */
        DECAY
    }

    /** Where to go from a point that looks infeasible. */
    public enum SearchDirection {
        /** Lower all violated constraints and the objective. */
        FCSA,
        /** Lower all violated constraints. */
        CSA_N,
        /** Lower the most violated constraint. */
        CSA
    }

    /** The factors. */
    public record Options(
            @Factor(value = "30", min = 1, doc = "Replications at each point")
            int r,

            @Factor(value = "0.1", above = 0, doc = "Full width of a central difference")
            double h,

            @Factor(value = "const", doc = "Whether step k is step_mult, or 1 / (k * step_mult)")
            StepType stepType,

            @Factor(value = "0.1", above = 0, doc = "Constant of the step rule")
            double stepMult,

            @Factor(value = "0.01", min = 0, doc = "Largest mean at which a constraint looks met")
            double tolerance,

            @Factor(
                    value = "fcsa",
                    doc =
                            "What an infeasible iterate lowers: the violated constraints and the objective, those constraints alone, or the worst of them")
            SearchDirection searchDirection,

            @Factor(value = "true", doc = "Scale every gradient to length 1")
            boolean normalizeGrads,

            @Factor(value = "0", min = 0, doc = "How much the objective may yield, per unit of violation")
            double feasConst,

            @Factor(value = "2", min = 1, doc = "Order of the norm that measures the violation")
            int feasScore,

            @Factor(value = "false", doc = "Recommend every iterate")
            boolean reportAllSolns) {
        public Options {
            Object[] values = {
                r, h, stepType, stepMult, tolerance,
                searchDirection, normalizeGrads, feasConst, feasScore, reportAllSolns
            };
            Factors.check(Options.class, values);
        }
    }

    public Fcsa() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.CONTINUOUS, Constraints.STOCHASTIC);
    }

    @Override
    public Optional<String> objection(Task task) {
        return task.constraintCount() == 0 ? Optional.of("it needs a stochastic constraint") : Optional.empty();
    }

    @Override
    public void solve(Search search) {
        SimOptSearch.run(search, simOpt -> new CooperativeDescent(factors, simOpt, search).run());
    }
}
