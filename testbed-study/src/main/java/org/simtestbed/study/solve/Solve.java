package org.simtestbed.study.solve;

import java.util.List;
import java.util.function.Supplier;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.Run;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.experiment.TimeLimits;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.engine.Guard;
import org.simtestbed.internal.engine.Noise;
import org.simtestbed.internal.engine.RunChecker;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.solver.History;
import org.simtestbed.study.Study;
import org.simtestbed.study.internal.Options;
import org.simtestbed.study.internal.SolverWarning;

/** Runs one solver once, and estimates its solution afresh: {@code testbed solve}. */
public final class Solve {
    private final ProblemEntry problem;
    private final SolverEntry solver;
    private TimeLimits limits = TimeLimits.DEFAULT;
    private int seed;
    private int macroreplication;
    private int postreplications = 100;
    private double checkEffort = 1;

    private Solve(ProblemEntry problem, SolverEntry solver) {
        this.problem = problem;
        this.solver = solver;
    }

    /**
     * Takes a problem and a solver.
     *
     * @throws InputException if they do not fit
     */
    public static Solve of(ProblemEntry problem, SolverEntry solver) {
        solver.objection(problem).ifPresent(reason -> {
            throw new InputException(solver.label() + " does not fit " + problem.label() + ": " + reason);
        });
        return new Solve(problem, solver);
    }

    /** Chooses the random streams; 0 by default. */
    public Solve seed(int number) {
        seed = Options.atLeast(0, "seed", number);
        return this;
    }

    /** Takes the streams of this run of an experiment; 0 by default. */
    public Solve macroreplication(int number) {
        macroreplication = Options.atLeast(0, "macroreplication", number);
        return this;
    }

    /** Sets the number of fresh replications at the solution; 100 by default. */
    public Solve postreplications(int count) {
        postreplications = count;
        return this;
    }

    /** Sets how many further replications may go into an undecided solution, as in an experiment; 1 by default. */
    public Solve checkEffort(double effort) {
        checkEffort = effort;
        return this;
    }

    /** Sets how long the run may take. */
    public Solve limits(TimeLimits allowed) {
        limits = allowed;
        return this;
    }

    /** Computes the run, in this JVM. */
    public RunResult run(Study study) {
        Protocol protocol = Experiment.of(List.of(problem))
                .solvers(List.of(solver))
                .seed(seed)
                .with(new Setting("macroreplications", macroreplication + 1L))
                .postreplications(postreplications)
                .with(new Setting("check_effort", checkEffort))
                .plan()
                .protocol();
        SolverWarning.of(problem, solver).ifPresent(study.listener()::warning);
        Supplier<Run> work =
                () -> Guard.call(limits, () -> solve(protocol), cause -> Run.failed(macroreplication, cause));
        RunResult result = RunResult.of(study, problem, solver, seed, macroreplication, work);
        if (result.succeeded()
                && Noise.isExpected(problem.problem(), postreplications)
                && !Noise.showsIn(result.run())) {
            study.listener().warning(Noise.warning(problem.label()));
        }
        return result;
    }

    // Only the final solution is estimated.
    private Run solve(Protocol protocol) {
        History history = solver.history(problem, protocol.seed(), macroreplication);
        StreamIndex start = protocol.postReplicationStart(problem.definition().sources(), macroreplication, 0);
        Evaluation solution = Evaluation.simulate(problem.problem(), history.solution(), start, postreplications);
        Run.Step last = new Run.Step(problem.definition().budget(), solution);
        return new Run(
                macroreplication,
                RunChecker.checked(problem, protocol, macroreplication, List.of(last)),
                history.used(),
                history.stopReason(),
                history.notes());
    }
}
