package org.simtestbed.problems.contam;

import com.google.auto.service.AutoService;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;

/** Minimize the cost of prevention, which each stage has in full or not at all, under chance constraints. */
@AutoService(Problem.class)
@About(
        id = "CONTAM-1",
        title = "Contamination control, yes or no at each stage",
        summary = "Choose the stages of a food chain at which to pay for prevention. The objective is its cost,"
                + " and each stage must keep the contaminated share within a limit with a given probability.",
        source = Chain.SOURCE,
        notes = {Chain.VARIABLES, Chain.FIRST_STAGE, Chain.ZERO_GRADIENTS})
public record BinaryPrevention(ChainFactors factors) implements Problem {
    public BinaryPrevention() {
        this(Factors.defaults(ChainFactors.class));
    }

    @Override
    public Definition definition() {
        return Chain.definition(Domain.integers(factors.stages(), 0, 1));
    }

    @Override
    public Simulation prepare(double[] x) {
        return new Chain(factors, x).prepare();
    }
}
