package org.simtestbed.problems.ambulance;

import com.google.auto.service.AutoService;
import java.util.List;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;

/** Minimize the mean response time to emergency calls by placing ambulance bases. */
@AutoService(Problem.class)
@About(
        id = "AMBULANCE-1",
        title = "Placing ambulance bases",
        summary = "Place the movable bases in a city of 20 by 20, beside some fixed ones. Each has one"
                + " ambulance, which drives along the grid to a call, works there and returns. The objective"
                + " is the mean response time over a day of 1,440 minutes.",
        source = "Eckman and Henderson (2020), Biased gradient estimators in simulation optimization, Winter"
                + " Simulation Conference",
        notes = {
            "x is SimOpt's factor variable_locs: two coordinates for each movable base.",
            "A call gets the nearest ambulance at home, fixed bases winning ties. If none is at home, it gets the"
                    + " first to return, however far away.",
            "The gradient takes the assignment of calls to ambulances as fixed, and is therefore biased.",
            "Calls still waiting when the day ends are not counted. A day without calls has an infinite objective.",
            "With n bases a call comes every 50/n minutes on average, so a further base brings further demand. The"
                    + " mean time on scene is always 10 minutes."
        })
public record AmbulanceBases(Options factors) implements Problem {
    private static final String SHAPES = "Shapes of the beta law of a call's ";

    /** The factors. */
    public record Options(
            @Factor(value = "3", min = 0, max = 1000, doc = "Bases that stay where they are")
            int fixedBaseCount,

            @Factor(value = "2", min = 1, max = 1000, doc = "Bases to be placed")
            int variableBaseCount,

            @Factor(value = "[15, 15, 5, 15, 5, 5]", doc = "Two coordinates for each fixed base")
            double[] fixedLocs,

            @Factor(value = "[2, 1]", above = 0, max = Require.LARGEST_SHAPE, doc = SHAPES + "first coordinate")
            double[] callLocBetaX,

            @Factor(value = "[2, 1]", above = 0, max = Require.LARGEST_SHAPE, doc = SHAPES + "second coordinate")
            double[] callLocBetaY) {
        public Options {
            Factors.check(Options.class, fixedBaseCount, variableBaseCount, fixedLocs, callLocBetaX, callLocBetaY);
            Require.length("fixed_locs", fixedLocs.length, 2 * fixedBaseCount, "twice fixed_base_count");
            Require.length("call_loc_beta_x", callLocBetaX.length, 2, "one for each shape");
            Require.length("call_loc_beta_y", callLocBetaY.length, 2, "one for each shape");
        }
    }

    public AmbulanceBases() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        int dimension = 2 * factors.variableBaseCount();
        return Definition.minimize(Domain.box(dimension, 0, Dispatcher.CITY_WIDTH))
                .startingAt(Vectors.filled(dimension, 6))
                .withSources(4)
                .withNonFiniteAllowed()
                .withGradients()
                .withResponses(List.of("avg_response_time"));
    }

    @Override
    public Simulation prepare(double[] x) {
        Require.finite(x);
        return new Dispatcher(factors, x);
    }

    // The default's numbers, without building the definition for each of the thousands that a solver may draw.
    @Override
    public double[] randomSolution(RandomStream random) {
        return Vectors.of(2 * factors.variableBaseCount(), i -> random.uniform(0, Dispatcher.CITY_WIDTH));
    }
}
