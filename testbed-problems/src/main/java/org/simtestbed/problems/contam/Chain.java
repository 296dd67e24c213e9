package org.simtestbed.problems.contam;

import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;

/** Follows the contaminated share through the stages under one plan of prevention. */
record Chain(ChainFactors factors, double[] efforts) {
    static final String SOURCE =
            "Hu, Hu, Xu and Wang (2010), Contamination control in food supply chain, Winter Simulation Conference";
    static final String VARIABLES = "x is SimOpt's factor prev_decision.";
    static final String FIRST_STAGE =
            "Prevention at the first stage is paid for but changes nothing, so x1 = 0 is always best.";
    static final String ZERO_GRADIENTS =
            "The constraints' gradients are given as 0, which they are not. A solver that reads them is misled.";

    static Definition definition(Domain domain) {
        int stages = domain.dimension();
        return Definition.minimize(domain)
                .startingAt(Vectors.filled(stages, 1))
                .withBudget(10_000)
                .withSources(2)
                .withGradients()
                .withConstraints(Definition.numbered("stage", stages))
                .withResponses(Definition.numbered("level", stages));
    }

    Simulation prepare() {
        Require.finite(efforts);
        double cost = Vectors.dotInOrder(factors.prevCost(), efforts);
        Scenario rates = this::drawRates;
        return (random, outcome) -> {
            outcome.setObjective(cost);
            double[] drawn = random.draw(factors, rates);
            double level = drawn[0];
            for (int i = 0; i < efforts.length; i++) {
                if (i > 0) {
                    double growth = drawn[2 * i - 1];
                    double cleaning = drawn[2 * i];
                    level = growth * (1 - efforts[i]) * (1 - level) + (1 - cleaning * efforts[i]) * level;
                }
                outcome.setConstraint(i, (1 - factors.errorProb()[i]) - (level <= factors.upperThres()[i] ? 1 : 0));
                outcome.setGradient(i, factors.prevCost()[i]);
                outcome.setResponse(i, level);
            }
        };
    }

    // The first level, and for each later stage the rates of contamination and restoration.
    private void drawRates(Sources random, Tape into) {
        into.accept(random.get(1).beta(factors.initialRateAlpha(), factors.initialRateBeta()));
        for (int i = 1; i < efforts.length; i++) {
            into.accept(random.get(0).beta(factors.contamRateAlpha(), factors.contamRateBeta()));
            into.accept(random.get(1).beta(factors.restoreRateAlpha(), factors.restoreRateBeta()));
        }
    }
}
