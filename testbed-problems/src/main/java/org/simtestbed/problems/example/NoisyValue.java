package org.simtestbed.problems.example;

import java.util.List;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.Sources;

/** A known value under standard normal noise, with a gradient that is known too or empty. */
record NoisyValue(double mean, double[] gradient) implements Simulation {
    static final List<String> RESPONSES = List.of("est_f(x)");

    @Override
    public void replicate(Sources random, Outcome outcome) {
        outcome.setObjective(mean + random.get(0).normal());
        outcome.setResponse(0, outcome.objective());
        for (int i = 0; i < gradient.length; i++) {
            outcome.setGradient(i, gradient[i]);
        }
    }
}
