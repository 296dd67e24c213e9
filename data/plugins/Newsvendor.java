import java.util.List;
import org.simtestbed.factor.*;
import org.simtestbed.problem.*;

/** The twin of PyNewsvendor.py: both give the same numbers. */
@About(id = "Newsvendor", title = "Order two products with a limit on lost sales")
public record Newsvendor(Options factors) implements Problem {
    public record Options(
            @Factor(value = "[4, 6]", above = 0, doc = "Mean demand for each product") double[] meanDemand,
            @Factor(value = "3", above = 1, doc = "Price of a unit that costs 1") double price,
            @Factor(value = "2", min = 0, doc = "Most expected lost sales") double mostLost) {}

    public Newsvendor() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        Domain orders = Domain.box(2, 0, 20)
                .subjectTo("the orders add up to at most 30", LinearConstraint.atMost(new double[] {1, 1}, 30));
        return Definition.maximize(orders)
                .startingAt(14, 14)
                .withSources(2)
                .withConstraints(List.of("lost_sales"))
                .withResponses(List.of("sold"))
                .withGradients();
    }

    @Override
    public Simulation prepare(double[] x) {
        return (random, outcome) -> {
            double sold = 0;
            double lost = 0;
            for (int i = 0; i < 2; i++) {
                double demand = random.get(i).gamma(2, factors.meanDemand()[i] / 2);
                sold += Math.min(demand, x[i]);
                lost += Math.max(demand - x[i], 0);
                outcome.setGradient(i, demand > x[i] ? factors.price() - 1 : -1);
                outcome.setConstraintGradient(0, i, demand > x[i] ? -1 : 0);
            }
            outcome.setObjective(factors.price() * sold - x[0] - x[1]);
            outcome.setConstraint(0, lost - factors.mostLost());
            outcome.setResponse(0, sold);
        };
    }
}
