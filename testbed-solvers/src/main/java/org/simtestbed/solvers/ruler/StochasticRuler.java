package org.simtestbed.solvers.ruler;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Configurable;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Variables;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.discrete.IntegerBox;

/** The stochastic ruler of Yan and Mukai (1992), and Algorithms 1 to 3 of Alrefaei and Andradóttir (1997). Immutable. */
@AutoService(Solver.class)
@About(
        id = "RULER",
        title = "Stochastic ruler",
        summary = "Walks over integer points. It moves to a random neighbour if several observations there each beat a"
                + " uniform random number, the ruler. The variants differ in which point of the walk they recommend.",
        source = "Alrefaei and Andradóttir (1997), Accelerating the convergence of the stochastic ruler method for"
                + " discrete stochastic optimization, Winter Simulation Conference",
        notes = {
            "On a finite domain, visits and best_average converge almost surely if the ruler spans the observations."
                    + " So does embedded with neighborhood=all; otherwise it also needs the paper's condition (5).",
            "An end of the ruler that is not given comes from a pilot, which is charged to the budget. Its observations"
                    + " count for best_average, and the walk sets out from its best point.",
            "If the deterministic constraints let some variable never move alone, as an equation does, adjacent also"
                    + " changes two variables at once, or else gives way to all. A note of the run says so.",
            "Common random numbers are off by default, since the method assumes independent observations."
        })
public final class StochasticRuler implements Solver {
    /** Which point is recommended. */
    public enum Variant {
        /** Yan and Mukai: the current state, under a growing number of comparisons. */
        ORIGINAL,
        /** Algorithm 1: the state in which most iterations ended, relative to the weight of its neighbours. */
        VISITS,
        /** Algorithm 2: the state that was entered most often, relative to the weight of its neighbours. */
        EMBEDDED,
        /** Algorithm 3: the state with the best mean. */
        BEST_AVERAGE
    }

    /** The neighbourhoods that need no code. */
    public enum Reach {
        /** Equation (6): one variable changes by 1. */
        ADJACENT,
        /** Equation (7): every other point. */
        ALL
    }

    /** The factors. The letters are the paper's. */
    public record Options(
            @Factor(
                    value = "best_average",
                    doc = "What is recommended: the current point (original), the point with the longest stay (visits),"
                            + " the one entered most often (embedded), or the one with the best mean (best_average)")
            Variant variant,

            @Factor(value = "2", min = 1, doc = "M: how often in a row a candidate must beat the ruler")
            int comparisons,

            @Factor(
                    value = "5",
                    above = 1,
                    doc = "For original: iteration k takes floor(log k) comparisons, to this base, once that exceeds M")
            double growthBase,

            @Factor(doc = "a: the ruler's lower end, in the objective's own sign and units; else from a pilot")
            Optional<Double> lower,

            @Factor(doc = "b: the ruler's upper end, in the objective's own sign and units; else from a pilot")
            Optional<Double> upper,

            @Factor(value = "adjacent", doc = "The candidates: points that differ by 1 in one variable, or all others")
            Reach neighborhood,

            @Factor(value = "false", doc = "Start at a random solution instead of the initial one")
            boolean randomStart,

            @Factor(
                    value = "20",
                    min = 2,
                    max = 1e6,
                    doc =
                            "Points that the pilot observes once each; fewer if they would take over a quarter of the budget")
            int pilotPoints) {
        public Options {
            Object[] values = {variant, comparisons, growthBase, lower, upper, neighborhood, randomStart, pilotPoints};
            Factors.check(Options.class, values);
            if (lower.isPresent() && upper.isPresent()) {
                Require.above("upper", upper.get(), "lower", lower.get());
            }
        }
    }

    /**
     * The sets N(x) with their weights R′. By Assumption 2, if z is a neighbour of x then x is one of z, with the same
     * weight; a run that finds otherwise ends with an {@link InputException}.
     */
    @FunctionalInterface
    public interface Neighborhood {
        /** Lists a point's neighbours. The point itself and any outside the domain are ignored. */
        List<Neighbor> of(double[] x);

        /** A neighbour, which becomes the candidate with a chance in proportion to its positive weight. */
        record Neighbor(double[] x, double weight) {
            public Neighbor {
                if (!(weight > 0 && Double.isFinite(weight))) {
                    throw new InputException("a neighbour's weight must be positive, but is " + Numbers.exact(weight));
                }
                x = x.clone();
            }
        }
    }

    private final Options factors;
    private final Optional<Neighborhood> neighborhood;

    public StochasticRuler() {
        this(Factors.defaults(Options.class));
    }

    public StochasticRuler(Options factors) {
        this(factors, Optional.empty());
    }

    private StochasticRuler(Options factors, Optional<Neighborhood> neighborhood) {
        this.factors = factors;
        this.neighborhood = neighborhood;
    }

    /** Returns this solver with a neighbourhood that replaces the factor {@code neighborhood}. */
    public StochasticRuler withNeighborhood(Neighborhood own) {
        return new StochasticRuler(factors, Optional.of(own));
    }

    @Override
    public Options factors() {
        return factors;
    }

    @Override
    public Optional<Configurable> withFactors(Record changed) {
        return Optional.of(new StochasticRuler((Options) changed, neighborhood));
    }

    @Override
    public void solve(Search search) {
        Moves moves = neighborhood.isPresent()
                ? new ListedMoves(search, neighborhood.get())
                : Moves.of(search, factors.neighborhood());
        new RulerWalk(search, factors, moves).run();
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.INTEGER, Constraints.DETERMINISTIC);
    }

    @Override
    public Optional<String> objection(Task task) {
        if (neighborhood.isEmpty()
                && factors.neighborhood() == Reach.ALL
                && !IntegerBox.fits(task.domain())
                && task.domain().deterministicConstraints().isEmpty()) {
            return Optional.of("with neighborhood=all it needs finite bounds, of at most 1e15 in size");
        }
        int pilot = Ruler.needsPilot(factors) ? Ruler.LEAST_PILOT_BUDGET : 0;
        return task.budgetObjection(pilot, "the pilot that finds lower and upper")
                .or(() -> task.budgetObjection(factors.comparisons(), "the comparisons of one move"));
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
