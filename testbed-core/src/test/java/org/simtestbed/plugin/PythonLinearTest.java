package org.simtestbed.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.LinearConstraint;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Trial;

@Tag("slow")
class PythonLinearTest {
    @TempDir
    Path folder;

    @Test
    void aProblemDeclaresRowsBesidePredicates() throws IOException {
        try (Plugin plugin = problem("""
                .subject_to("sum", L.equal_to([1, 1], 1, 0.25)).subject_to("apart", lambda x: x[0] != 0.75)\
                .subject_to("two", [L.at_least([1, -1], 0), L.at_most((2, 0), 3)])""")) {
            Domain domain = plugin.problems().get(0).definition().domain();
            assertThat(domain.deterministicConstraints()).containsExactly("sum", "apart", "two");
            assertThat(domain.linearConstraints())
                    .map(LinearConstraint::toString)
                    .containsExactly("1 x1 + 1 x2 = 1 within 0.25", "-1 x1 + 1 x2 <= 0", "2 x1 <= 3");
            assertThat(domain.violation(new double[] {0.75, 0.25})).contains("it breaks the constraint that apart");
        }
    }

    @Test
    void constraintsWithOneDescriptionAreAllKept() throws IOException {
        try (Plugin plugin =
                problem(".subject_to('cap', L.at_most([1, 0], 0.5)).subject_to('cap', lambda x: x[1] <= 0.5)")) {
            Domain domain = plugin.problems().get(0).definition().domain();
            assertThat(domain.violation(new double[] {1, 0})).contains("it breaks the constraint that cap");
            assertThat(domain.violation(new double[] {0, 1})).contains("it breaks the constraint that cap (2)");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "L.at_most([1, 1, 1], 1) | has 3 coefficients",
                "L.at_most([0, 0], 1) | a coefficient other than 0",
                "L.at_most([1, float('nan')], 1) | coefficient of x2",
                "L([1, 1], 1, tolerance=0.1) | cannot have a tolerance",
                "L.at_most({0: 1, 1: 1}, 1) | a number for each variable",
                "[lambda x: True] | a list of LinearConstraint"
            })
    void aBadRowIsRefusedWithItsCause(String row, String cause) {
        assertThatThrownBy(() -> problem(".subject_to('c', " + row + ")").close())
                .hasMessageContaining(cause);
    }

    @Test
    void aSolverReadsTheRowsAndProjects() throws IOException {
        Domain domain = Domain.box(2, 0, 1)
                .subjectTo("sum", LinearConstraint.equalTo(new double[] {1, 1}, 1))
                .subjectTo("order", LinearConstraint.atLeast(new double[] {1, -1}, 0));
        try (Plugin plugin = load("""
                class Mine(Solver):
                    def objection(self, task):
                        return None if task.is_linear else "it follows only linear constraints"
                    def solve(self, search):
                        assert search.linear_constraints == [L.equal_to([1, 1], 1), L.at_least([1, -1], 0)]
                        for x in [0.7, 0.3 + 1e-12], [0.7, 0.3 + 3e-12], [0.5, 0.5], [0.4, 0.6]:
                            assert all(row(x) for row in search.linear_constraints) == search.domain.contains(x)
                        assert search.project([float("nan"), 0]) is None
                        search.recommend(search.project([1, 0.5]))
                """)) {
            Problem linear = Problem.minimize(domain, (x, random) -> 0);
            assertThat(Trial.of(linear, plugin.solvers().get(0)).run().solution())
                    .containsExactly(new double[] {0.75, 0.25}, within(1e-15));
            Problem other = Problem.minimize(domain.subjectTo("any", x -> true), (x, random) -> 0);
            assertThat(Trial.of(other, plugin.solvers().get(0)).objection()).isPresent();
        }
    }

    private Plugin problem(String constraints) throws IOException {
        return load("""
                class Mine(Problem):
                    def definition(self):
                        return Definition(Domain.box(2, 0, 1)%s)
                    def replicate(self, x, random, outcome):
                        outcome.objective = 0
                """.formatted(constraints));
    }

    private Plugin load(String source) throws IOException {
        String head = "from simtestbed import *\nfrom simtestbed import LinearConstraint as L\n";
        return Plugin.load(Files.writeString(folder.resolve("Mine.py"), head + source));
    }
}
