package org.simtestbed.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Factors;
import org.simtestbed.internal.CodeRevision;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;
import org.simtestbed.problem.Variables;
import org.simtestbed.random.PortableMath;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Sources;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;
import org.simtestbed.testing.Checkout;

@Tag("slow")
class PythonTest {
    private static final String HEAD =
            "from dataclasses import dataclass\nfrom typing import Literal\nfrom simtestbed import *\n";
    private static final StreamIndex START = new StreamIndex(5, 6, 7);
    private static final Problem LINE = Problem.minimize(Domain.box(1, 0, 9), (x, random) -> x[0] + random.normal())
            .withBudget(20);

    private record Variate(String python, ToDoubleFunction<RandomStream> java) {}

    private static final List<Variate> VARIATES = List.of(
            new Variate("r.uniform()", RandomStream::uniform),
            new Variate("r.uniform(-2, 3)", r -> r.uniform(-2, 3)),
            new Variate("r.exponential(0.3)", r -> r.exponential(0.3)),
            new Variate("r.normal(1, 2)", r -> r.normal(1, 2)),
            new Variate("r.lognormal_with_quantiles(2, 9)", r -> r.lognormalWithQuantiles(2, 9)),
            new Variate("r.gumbel(1, 2)", r -> r.gumbel(1, 2)),
            new Variate("r.triangular(1, 5, 2)", r -> r.triangular(1, 5, 2)),
            new Variate("r.gamma(0.4, 2)", r -> r.gamma(0.4, 2)),
            new Variate("r.gamma(1, 2)", r -> r.gamma(1, 2)),
            new Variate("r.beta(2.5, 7)", r -> r.beta(2.5, 7)),
            new Variate("r.below(3 << 51)", r -> r.below(3L << 51)),
            new Variate("r.integer(-3, 9)", r -> r.integer(-3, 9)),
            new Variate("r.pick([4, 7, 8])", r -> r.pick(List.of(4, 7, 8))),
            new Variate("r.choice(7)", r -> r.choice(7)),
            new Variate("r.weighted_choice([0.1, 0.7, 0.4])", r -> r.weightedChoice(0.1, 0.7, 0.4)),
            new Variate("r.binomial(5, 0.3)", r -> r.binomial(5, 0.3)),
            new Variate("r.poisson(3.5)", r -> r.poisson(3.5)),
            new Variate("r.poisson(50)", r -> r.poisson(50)),
            new Variate("r.foreign_seed()", r -> r.foreignSeed().doubleValue()),
            new Variate(
                    "log(exp(r.uniform(-600, 600)))", r -> PortableMath.log(PortableMath.exp(r.uniform(-600, 600)))),
            new Variate(
                    "power(r.uniform(0.1, 9), r.uniform(-9, 9))",
                    r -> PortableMath.pow(r.uniform(0.1, 9), r.uniform(-9, 9))));

    @TempDir
    Path folder;

    @Test
    void everyVariateHasJavasBitsAcrossBatches() throws IOException {
        int replications = 5000;
        try (Plugin plugin = load("""
                class Mine(Problem):
                    def definition(self):
                        return Definition(Domain.box(1), sources=2, responses=[str(k) for k in range(%d)])
                    def replicate(self, x, random, outcome):
                        r = random[1]
                        outcome.responses = [%s]
                """.formatted(
                        VARIATES.size(), VARIATES.stream().map(Variate::python).collect(Collectors.joining(", "))))) {
            Problem problem = plugin.problems().get(0);
            Simulation simulation = problem.prepare(new double[1]);
            Outcome outcome = new Outcome(problem.definition(), Set.of(Outcome.Detail.RESPONSES));
            Sources sources = Sources.at(START, 2);
            simulation.expect(replications);
            for (int j = 0; j < replications; j++) {
                RandomStream twin = sources.get(1).copy();
                outcome.replicate(simulation, sources);
                for (int k = 0; k < VARIATES.size(); k++) {
                    assertThat(outcome.response(k))
                            .as(VARIATES.get(k).python())
                            .isEqualTo(VARIATES.get(k).java().applyAsDouble(twin));
                }
            }
        }
    }

    @Test
    void aConstraintCanBeDeclaredExactAndTheCheckSeesIfItIsNot() throws IOException {
        try (Plugin plugin = load("""
                class Mine(Problem):
                    def definition(self):
                        return Definition(Domain([0], [1]), constraints=["cost", "wait"], exact_constraints=["wait"])
                    def replicate(self, x, random, outcome):
                        outcome.objective = x[0]
                        outcome.constraints[:] = [x[0], random[0].uniform()]
                    def exact(self, x):
                        return [x[0], x[0], 0.5]
                """)) {
            assertThat(plugin.problems().get(0).definition().exactConstraints()).containsExactly("wait");
            assertThat(Conformance.check(plugin).findings())
                    .singleElement()
                    .asString()
                    .contains("the constraint wait varies between replications");
        }
    }

    @Test
    void factorsAreTypedAndCheckedAsInJava() throws IOException {
        try (Plugin plugin = load("""
                @dataclass(frozen=True)
                class Mine(Problem):
                    size: int = factor(2, "Variables", min=1)
                    rule: Literal["fifo", "lifo"] = factor("fifo", "Order")
                    table: list[list[float]] = factor([[1, 2]], "Costs")
                    cap: float | None = factor(None, "Limit", below=5)
                    fast: bool = False
                    def __post_init__(self):
                        if self.size > 9:
                            raise ValueError("size: too large")
                    def revision(self):
                        return repr(self)
                    def definition(self):
                        domain = Domain([0] * self.size, [9] * self.size, integers=[0])
                        return Definition(domain, optimal_value=-1, non_finite_allowed=True)
                    def replicate(self, x, random, outcome):
                        outcome.objective = float("-inf")
                    def random_solution(self, random):
                        return [random.integer(0, 9), random.uniform()]
                    def exact(self, x):
                        return [x[0] + x[1]]
                """)) {
            Problem problem = plugin.problems().get(0);
            assertThat(Factors.configure(problem, "size=3", "rule=LIFO", "table=[[3],[4,5]]", "cap=1", "fast=yes")
                            .revision())
                    .isEqualTo("Mine(size=3, rule='lifo', table=[[3.0], [4.0, 5.0]], cap=1.0, fast=True)");
            assertThat(Factors.describe(problem.factors()))
                    .extracting(FactorInfo::type)
                    .containsExactly("whole number", "choice", "list of lists of numbers", "number", "boolean");
            Map.of(
                            "size=0",
                            "at least 1",
                            "size=1.5",
                            "whole number",
                            "size=10",
                            "too large",
                            "rule=fifa",
                            "did you mean 'fifo'",
                            "cap=5",
                            "less than 5")
                    .forEach((setting, cause) -> assertThatThrownBy(() -> Factors.configure(problem, setting))
                            .isInstanceOf(InputException.class)
                            .hasMessageContaining(cause));
            assertThat(problem.definition().domain().variables()).isEqualTo(Variables.MIXED);
            assertThat(problem.definition().optimalValue()).hasValue(-1);
            Evaluation evaluation = Evaluation.simulate(problem, new double[] {1, 2}, START, 1);
            assertThat(evaluation.mean()).isEqualTo(Double.NEGATIVE_INFINITY);
            assertThat(evaluation.exact().orElseThrow().objective()).isEqualTo(3);
            RandomStream random = RandomStream.at(START);
            RandomStream twin = random.copy();
            assertThat(problem.randomSolution(random)).containsExactly(twin.integer(0, 9), twin.uniform());
            assertThat(random.uniform()).isEqualTo(twin.uniform());
        }
    }

    @Test
    void aSolverSeesWhatItsJavaTwinSeesAndMayPrint() throws IOException {
        Solver twin = search -> {
            Sample kept = search.open(search.initialSolution());
            try {
                while (true) {
                    Sample other = search.evaluate(search.randomSolution(), 3);
                    kept.extend(2);
                    search.recommend(new double[] {
                        kept.mean() + other.variance(),
                        other.constraintMean(0)
                                + other.gradient()[1]
                                + other.constraintGradient(0)[0]
                                + kept.observation(1)
                                + (search.domain().contains(new double[] {20, other.x()[0]}) ? 1 : 0)
                    });
                }
            } finally {
                search.note("left", String.valueOf(search.remaining()));
            }
        };
        try (Plugin problem = Plugin.load(Checkout.path("data/plugins/Newsvendor.java"));
                Plugin plugin = load("""
                import os
                print("loading")
                class Mine(Solver):
                    def objection(self, task):
                        return "it needs two variables" if task.dimension != 2 else None
                    def solve(self, search):
                        kept = search.open(search.initial_solution)
                        try:
                            while True:
                                print("x" * 9999)
                                os.write(1, b"from native code")
                                other = search.evaluate(search.random_solution(), 3)
                                kept.extend(2)
                                search.recommend([kept.mean + other.variance, other.constraint_means[0] + other.gradient[1]
                                    + other.constraint_gradients[0][0] + kept.observations[1] + search.domain.contains([20, other.x[0]])])
                        finally:
                            search.note("left", str(search.remaining))
                """)) {
            Solver solver = plugin.solvers().get(0);
            assertThat(Trial.of(LINE, solver).objection()).hasValue("it needs two variables");
            for (boolean common : new boolean[] {true, false}) {
                Function<Solver, History> run =
                        one -> Trial.of(problem.problems().get(0), one)
                                .withBudget(102)
                                .withCommonRandomNumbers(common)
                                .run();
                assertThat(run.apply(solver)).isEqualTo(run.apply(twin));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1 / 0                            | ZeroDivisionError: division by zero
            __import__('os')._exit(3)        | exit status 3
            search.evaluate([1, 2], 1)       | a point with 2 values
            search.recommend([float('nan')]) | not finite
            """)
    void aFailingSolverSaysWhy(String statement, String cause) throws IOException {
        try (Plugin plugin = load("class Mine(Solver):\n    def solve(self, search):\n        " + statement)) {
            assertThatThrownBy(Trial.of(LINE, plugin.solvers().get(0))::run).hasMessageContaining(cause);
        }
    }

    @Test
    void aCrashIsSeenAndTakesForkedProcessesWithIt() throws IOException {
        try (Plugin plugin = load("""
                import os, time
                class Mine(Solver):
                    def solve(self, search):
                        if os.fork() == 0:
                            time.sleep(600)
                        os._exit(3)
                """)) {
            // The fork holds standard output open, so the status is seen only once the fork has ended too.
            assertThatThrownBy(Trial.of(LINE, plugin.solvers().get(0))::run).hasMessageContaining("exit status 3");
        }
    }

    @Test
    void aSolverThatSwallowsTheEndOfItsBudgetIsStopped() throws IOException {
        try (Plugin plugin = load("""
                class Mine(Solver):
                    def solve(self, search):
                        while True:
                            try:
                                search.evaluate([1], 5)
                            except:
                                pass
                """)) {
            assertThatThrownBy(Trial.of(LINE, plugin.solvers().get(0))::run)
                    .hasMessageContaining("after its budget was spent");
        }
    }

    @Test
    void importedNeighboursCountTowardsTheRevisionAndTravel(@TempDir Path elsewhere) throws IOException {
        String source =
                "import math, target\nclass Mine(Solver):\n    def solve(self, search):\n        search.recommend([target.X])";
        Files.writeString(folder.resolve("json.py"), "raise SystemExit('a script that merely lies here')");
        Files.writeString(folder.resolve("target.py"), "X = 3");
        try (Plugin first = load(source)) {
            Files.writeString(folder.resolve("target.py"), "X = 4");
            try (Plugin second = Plugin.load(folder);
                    Plugin rebuilt = Plugin.unpack(first.pack(), elsewhere)) {
                assertThat(CodeRevision.of(first.solvers().get(0)))
                        .isEqualTo(CodeRevision.of(rebuilt.solvers().get(0)))
                        .isNotEqualTo(CodeRevision.of(second.solvers().get(0)));
                assertThat(Trial.of(LINE, rebuilt.solvers().get(0)).run().solution())
                        .containsExactly(3);
            }
        }
    }

    private Plugin load(String source) throws IOException {
        return Plugin.load(Files.writeString(folder.resolve("Mine.py"), HEAD + source));
    }
}
