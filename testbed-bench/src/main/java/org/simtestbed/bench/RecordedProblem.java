package org.simtestbed.bench;

import java.util.Arrays;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;

/** A problem that keeps the outputs of one run, and gives them back at no cost when that run is repeated. */
final class RecordedProblem implements Problem {
    private final Problem model;
    private final Definition definition;
    private double[] tape = new double[1 << 10];
    private int position;
    private boolean recorded;

    RecordedProblem(Problem model) {
        this.model = model;
        definition = model.definition();
    }

    /** Ends the recording, if it is going on, and goes back to the first replication. */
    void rewind() {
        recorded = true;
        position = 0;
    }

    @Override
    public Definition definition() {
        return definition;
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        return model.randomSolution(random);
    }

    @Override
    public Simulation prepare(double[] x) {
        if (recorded) {
            return (random, outcome) -> transfer(outcome);
        }
        Simulation simulation = model.prepare(x);
        return (random, outcome) -> {
            simulation.replicate(random, outcome);
            transfer(outcome);
        };
    }

    private void transfer(Outcome outcome) {
        int derivatives = outcome.wantsGradients() ? definition.domain().dimension() : 0;
        outcome.setObjective(next(outcome.objective()));
        for (int i = 0; i < derivatives; i++) {
            outcome.setGradient(i, next(outcome.gradient(i)));
        }
        for (int j = 0; j < definition.constraints().size(); j++) {
            outcome.setConstraint(j, next(outcome.constraint(j)));
            for (int i = 0; i < derivatives; i++) {
                outcome.setConstraintGradient(j, i, next(outcome.constraintGradient(j, i)));
            }
        }
    }

    private double next(double simulated) {
        if (!recorded) {
            tape = position < tape.length ? tape : Arrays.copyOf(tape, 2 * position);
            tape[position] = simulated;
        }
        return tape[position++];
    }
}
