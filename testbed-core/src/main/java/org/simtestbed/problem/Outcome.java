package org.simtestbed.problem;

import java.util.Arrays;
import java.util.Set;
import org.simtestbed.Numbers;
import org.simtestbed.random.Sources;

/**
 * What one replication gives, in the problem's own sign. The same instance is filled again and again. Before each
 * replication its gradients are zero and all else is NaN.
 */
public final class Outcome {
    private final Definition definition;
    private final double[] constraints;
    private final double[] gradient;
    private final double[] constraintGradients;
    private final double[] responses;
    private double objective = Double.NaN;

    /** What an outcome keeps beyond the objective and the constraints. Whatever else is set is dropped. */
    public enum Detail {
        GRADIENTS,
        RESPONSES
    }

    /** Makes room for the replications of a problem. */
    public Outcome(Definition definition, Set<Detail> details) {
        this.definition = definition;
        int dimension = definition.domain().dimension();
        constraints = new double[definition.constraints().size()];
        gradient = new double[details.contains(Detail.GRADIENTS) && definition.hasGradients() ? dimension : 0];
        constraintGradients = new double[constraints.length * gradient.length];
        responses = new double
                [details.contains(Detail.RESPONSES) ? definition.responses().size() : 0];
    }

    /** Fills this outcome with the next replication of a simulation, and moves the sources on to the one after. */
    public void replicate(Simulation simulation, Sources sources) {
        objective = Double.NaN;
        Arrays.fill(constraints, Double.NaN);
        Arrays.fill(gradient, 0);
        Arrays.fill(constraintGradients, 0);
        Arrays.fill(responses, Double.NaN);
        simulation.replicate(sources, this);
        sources.nextReplication();
    }

    /**
     * Checks that this replication at a point makes sense.
     *
     * @throws IllegalArgumentException if the objective or a constraint is not finite, though the point lies in the
     *     domain and the definition does not allow that
     */
    public void requireFinite(double[] x) {
        if (!Double.isFinite(objective)) {
            refuse("the objective", objective, x);
        }
        for (int j = 0; j < constraints.length; j++) {
            if (!Double.isFinite(constraints[j])) {
                refuse("the constraint " + definition.constraints().get(j), constraints[j], x);
            }
        }
    }

    private void refuse(String name, double value, double[] x) {
        if (!definition.allowsNonFinite() && definition.domain().contains(x)) {
            throw new IllegalArgumentException("the model gave " + (Double.isNaN(value) ? "NaN, or nothing," : value)
                    + " for " + name + " at the point (" + Numbers.join(x, ", ")
                    + "); if that is meant, its definition must allow values that are not finite");
        }
    }

    /** Says whether gradients are kept; if not, a simulation may save itself their cost. */
    public boolean wantsGradients() {
        return gradient.length > 0;
    }

    /** Says whether responses are kept; if not, a simulation may save itself their cost. */
    public boolean wantsResponses() {
        return responses.length > 0;
    }

    /** Sets the objective. */
    public void setObjective(double value) {
        objective = value;
    }

    /** Sets the left-hand side of a stochastic constraint. */
    public void setConstraint(int constraint, double value) {
        constraints[constraint] = value;
    }

    /** Sets the objective's derivative in one variable. */
    public void setGradient(int variable, double value) {
        if (wantsGradients()) {
            gradient[variable] = value;
        }
    }

    /** Sets a constraint's derivative in one variable. */
    public void setConstraintGradient(int constraint, int variable, double value) {
        if (wantsGradients()) {
            constraintGradients[constraint * gradient.length + variable] = value;
        }
    }

    /** Sets a response, by its position in {@link Definition#responses}. */
    public void setResponse(int response, double value) {
        if (wantsResponses()) {
            responses[response] = value;
        }
    }

    /** Returns the objective. */
    public double objective() {
        return objective;
    }

    /** Returns the left-hand side of a stochastic constraint. */
    public double constraint(int constraint) {
        return constraints[constraint];
    }

    /** Returns the objective's derivative in one variable; 0 if gradients are not kept. */
    public double gradient(int variable) {
        return wantsGradients() ? gradient[variable] : 0;
    }

    /** Returns a constraint's derivative in one variable; 0 if gradients are not kept. */
    public double constraintGradient(int constraint, int variable) {
        return wantsGradients() ? constraintGradients[constraint * gradient.length + variable] : 0;
    }

    /** Returns a response; NaN if responses are not kept. */
    public double response(int response) {
        return wantsResponses() ? responses[response] : Double.NaN;
    }
}
