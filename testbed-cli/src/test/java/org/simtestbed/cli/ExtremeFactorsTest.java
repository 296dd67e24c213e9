package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Limits;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Solver;

/** Whatever a built-in's factor is given, checking the experiment ends soon, in little memory, with a plan or a refusal. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ExtremeFactorsTest {
    private static final Catalog CATALOG = Catalog.load();
    private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.eE-]*");
    private static final List<String> EXTREMES =
            List.of("0", "-2000000000", "2000000000", "2147483647", "9007199254740992", "1e-320", "1.7e308");
    private static final long MOST_ALLOCATED = 128L * Limits.MEGABYTE;

    static Stream<String> problems() {
        return CATALOG.problems().stream().map(Problem::id);
    }

    static Stream<String> solvers() {
        return CATALOG.solvers().stream().map(Solver::id);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void ofAProblem(String id) {
        List<SolverEntry> solvers =
                solvers().map(solver -> CATALOG.solver(solver, List.of())).toList();
        tryExtremes(
                CATALOG.problem(id, List.of()).factors(),
                settings ->
                        Experiment.of(List.of(CATALOG.problem(id, settings))).solvers(solvers));
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void ofASolver(String id) {
        List<ProblemEntry> problems = Stream.of("EXAMPLE-1", "EXAMPLE-2", "QUADRATIC-1", "SELECTION-1", "BUFFERS-1")
                .map(problem -> CATALOG.problem(problem, List.of()))
                .toList();
        tryExtremes(
                CATALOG.solver(id, List.of()).factors(),
                settings -> Experiment.of(problems).solvers(List.of(CATALOG.solver(id, settings))));
    }

    private static void tryExtremes(List<FactorInfo> factors, Function<List<Setting>, Experiment> experiment) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (Setting setting :
                factors.stream().flatMap(ExtremeFactorsTest::extremes).toList()) {
            long before = threads.getCurrentThreadAllocatedBytes();
            try {
                assertThat(experiment.apply(List.of(setting)).plan().pairs()).isNotEmpty();
            } catch (InputException refusal) {
                assertThat(refusal.getMessage()).as("%s", setting).isNotBlank().doesNotContain("Exception", "null");
            } catch (RuntimeException | OutOfMemoryError e) {
                throw new AssertionError(setting.toString(), e);
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                    .as("bytes allocated for %s", setting)
                    .isLessThan(MOST_ALLOCATED);
        }
    }

    // The ends of the factor's own range are the extremes that it must take.
    private static Stream<Setting> extremes(FactorInfo factor) {
        String shape = factor.value().isPresent() ? factor.text() : "1";
        return Stream.concat(
                        EXTREMES.stream(),
                        NUMBER.matcher(factor.allowed()).results().map(MatchResult::group))
                .map(extreme -> NUMBER.matcher(shape).replaceAll(extreme))
                .distinct()
                .map(text -> new Setting(factor.name(), text));
    }
}
