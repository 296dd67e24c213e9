package org.simtestbed.experiment;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.simtestbed.InputException;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.Sources;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.random.StreamLayout;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;

/** A user's own class, whose record checks nothing itself, does not run with a factor out of range. */
class FactorRangesTest {
    private static final Options VALID = Factors.defaults(Options.class);
    private static final StreamIndex START = new StreamLayout(0).commonSample(0);

    record Inner(@Factor(above = 0, doc = "Rates") Optional<double[][]> rates) {}

    record Options(
            @Factor(value = "1", min = 1, doc = "Variables") int pointSize, Inner inner) {}

    record OwnSolver(Options factors) implements Solver {
        @Override
        public void solve(Search search) {}
    }

    record OwnProblem(Options factors) implements Problem {
        @Override
        public Definition definition() {
            return Definition.minimize(Domain.unbounded(factors.pointSize()));
        }

        @Override
        public Simulation prepare(double[] x) {
            return (random, outcome) -> outcome.setObjective(0);
        }
    }

    @Test
    void aNumberOutOfRangeIsRefusedAsATypedOneIs() {
        String message = "point_size: must be at least 1, but is -1";
        assertThatThrownBy(() -> Factors.configure(new OwnSolver(VALID), "point_size=-1"))
                .hasMessage(message);
        assertRefusedOnEveryWayIn(new Options(-1, VALID.inner()), message);
    }

    @Test
    void soIsAnEntryOfAnOptionalListInANestedRecord() {
        assertRefusedOnEveryWayIn(withRates(1, 0), "rates: entry 2: must be greater than 0, but is 0");
        assertRefusedOnEveryWayIn(withRates(Double.NaN), "rates: expected one number, but found 'NaN'");
    }

    private static Options withRates(double... rates) {
        return new Options(1, new Inner(Optional.of(new double[][] {rates})));
    }

    private static void assertRefusedOnEveryWayIn(Options wrong, String message) {
        Problem problem = new OwnProblem(wrong);
        Solver solver = new OwnSolver(wrong);
        List<ThrowingCallable> ways = List.of(
                () -> Trial.of(problem, new OwnSolver(VALID)),
                () -> Trial.of(new OwnProblem(VALID), solver),
                () -> ProblemEntry.of(problem),
                () -> SolverEntry.of(solver),
                () -> SolverEntry.of(solver, "crn_across_solns=false"),
                () -> Factors.configure(problem),
                () -> Evaluation.simulate(problem, new double[1], START, 1),
                () -> Evaluation.simulate(problem, new double[1], Sources.at(START, 1), 1));
        ways.forEach(way ->
                assertThatThrownBy(way).isInstanceOf(InputException.class).hasMessage(message));
    }
}
