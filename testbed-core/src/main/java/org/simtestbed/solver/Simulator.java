package org.simtestbed.solver;

import java.util.Set;
import org.simtestbed.Numbers;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.runtime.Watch;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Replay;
import org.simtestbed.random.Sources;

/** What all searches of one run share: the problem, the streams and the count of replications. */
final class Simulator {
    final Trial trial;
    final Outcome outcome;
    final Watch watch = Watch.current();
    final RandomStream solverStream;
    private final RandomStream solutionStream;
    private final Replay replay;
    private long used;
    private long opened;
    private int idleCalls;
    private int idleRecommendations;

    Simulator(Trial trial) {
        this.trial = trial;
        int sources = trial.definition.sources();
        solutionStream = RandomStream.at(trial.layout.randomSolutions(trial.macroreplication, sources));
        solverStream = RandomStream.at(trial.layout.solverDraws(trial.macroreplication, sources));
        replay = new Replay(trial.layout.commonSample(trial.macroreplication), sources);
        outcome = new Outcome(
                trial.definition, trial.solver.usesGradients() ? Set.of(Outcome.Detail.GRADIENTS) : Set.of());
    }

    Outputs open(double[] x) {
        return new Outputs(this, x.clone(), opened++);
    }

    long used() {
        return used;
    }

    void spend(int replications) {
        used += replications;
        if (replications > 0) {
            idleCalls = 0;
            idleRecommendations = 0;
        }
    }

    double[] randomSolution() {
        double[] x = trial.problem.randomSolution(solutionStream);
        int dimension = trial.definition.domain().dimension();
        if (x.length != dimension) {
            throw new IllegalArgumentException("the problem gave a random solution with "
                    + Numbers.count(x.length, "value") + ", but has " + Numbers.count(dimension, "variable"));
        }
        return x;
    }

    void countRecommendation() {
        watch.check();
        if (++idleRecommendations > Limits.MOST_IDLE_RECOMMENDATIONS) {
            throw loops(Limits.MOST_IDLE_RECOMMENDATIONS, "recommendation");
        }
    }

    Simulation prepare(double[] x) {
        try {
            return trial.problem.prepare(x.clone());
        } catch (IllegalArgumentException e) {
            String request = "the solver asked for the point (" + Numbers.join(x, ", ") + ")";
            throw new IllegalArgumentException(request + ", where the model is not defined: " + e.getMessage(), e);
        }
    }

    Sources sourcesOf(long sample) {
        int sources = trial.definition.sources();
        return trial.commonRandomNumbers
                ? replay.sources()
                : Sources.at(trial.layout.independentSample(trial.macroreplication, sources, sample), sources);
    }

    // A loop that keeps calling its search is caught by counting, at once and alike on every machine.
    void countIdleCall() {
        watch.check();
        if (++idleCalls > Limits.MOST_IDLE_CALLS) {
            throw loops(Limits.MOST_IDLE_CALLS, "call");
        }
    }

    private static IllegalArgumentException loops(int count, String noun) {
        return new IllegalArgumentException("the solver loops without spending budget: it made "
                + Numbers.count(count, noun) + " and took no replication");
    }
}
