package org.simtestbed.solver;

/** What a solver adds to the objective in place of the stochastic constraints, for {@link Subproblem another solver}. */
@FunctionalInterface
public interface Penalty {
    /**
     * Returns what is now added to a sample's mean and to each of its observations. It is asked at every reading, so it
     * may change during the run. NaN makes the point the worst.
     *
     * @param sample one with replications, which shows the true objective and the constraints
     */
    double of(Sample sample);

    /** Takes the replications that the other solver asks for. A penalty that learns from them overrides this. */
    default void extend(Sample sample, int replications) {
        sample.extend(replications);
    }
}
