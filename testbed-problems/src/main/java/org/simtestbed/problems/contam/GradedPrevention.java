package org.simtestbed.problems.contam;

import com.google.auto.service.AutoService;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;

/** Minimize the cost of prevention, which each stage has to any degree, under chance constraints. */
@AutoService(Problem.class)
@About(
        id = "CONTAM-2",
        title = "Contamination control, by degree at each stage",
        summary = "Choose an effort of prevention between 0 and 1 for each stage of a food chain. The objective is its"
                + " cost, and each stage must keep the contaminated share within a limit with a given probability.",
        source = Chain.SOURCE,
        notes = {Chain.VARIABLES, Chain.FIRST_STAGE, Chain.ZERO_GRADIENTS})
public record GradedPrevention(ChainFactors factors) implements Problem {
    public GradedPrevention() {
        this(Factors.defaults(ChainFactors.class));
    }

    @Override
    public Definition definition() {
        return Chain.definition(Domain.box(factors.stages(), 0, 1));
    }

    @Override
    public Simulation prepare(double[] x) {
        return new Chain(factors, x).prepare();
    }
}
