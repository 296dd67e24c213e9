package org.simtestbed.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.FunctionProblem;
import org.simtestbed.problem.NoisyFunction;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Sense;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;

/** A power of two changes no digit of a number, so a method without absolute constants takes the very same path. */
class UnitsTest {
    /** What SimOpt's solvers have in the objective's units. All of them also round their samples to 15 decimals. */
    private static final Map<String, String> ABSOLUTE_CONSTANTS = Map.of(
            "RNDSRCH", "that rounding alone",
            "NELDMD", "that rounding alone",
            "ADAM", "epsilon, 1e-8, beside the gradient's root mean square",
            "ALOE", "epsilon_f, and step sizes that multiply the gradient",
            "SPSA", "a perturbation of x that is the objective's deviation, at least 1e-4; a slope of at least 1e-15",
            "STRONG", "a slope and a predicted decrease of at least 1e-15",
            "ASTRODF", "ps_sufficient_reduction, a radius of 10 times the slope, and a first Hessian that is fixed",
            "FCSA", "tolerance, in the constraints' units; without normalize_grads, step_mult",
            "DASSO", "precisions from 1e-6 to 1e6, and a free variance of at most 1,000");

    /** What the wrappers have in the outputs' units. */
    private static final Map<String, String> OWN_CONSTANTS = Map.of(
            "PFM", "initial_penalty and the limits on a weight, which turn a constraint's units into the objective's",
            "AUGLAG", "a spread of 1 for an output that is the same throughout the pilot");

    private static final Set<String> IN_THE_OBJECTIVES_UNITS =
            Set.of("discard_scale", "temperature", "penalty_scale", "indifference_zone", "lower", "upper");

    /** Each is an id and some factors, for units of 1. */
    private static final List<String> WITHOUT_CONSTANTS = List.of(
            "RSPLINE",
            "CGRSPLINE",
            "COMPASS",
            "COMPASS area=polytope",
            "KN indifference_zone=0.3",
            "HAKPLUS indifference_zone=0.3 tolerance=0.3",
            "OCBA",
            "CMAES",
            "BAYESOPT candidates=5 sample_size=30",
            "CE",
            "ANNEAL temperature=2",
            "PSO",
            "DE",
            "SCORE",
            "SCORE allocation=score_sqrt",
            "SCORE allocation=exact",
            "SCORE allocation=equal",
            "ASDP",
            "ASDP penalty_scale=3",
            "ASDP temperature=3",
            "ASDP discard_scale=10 temperature=1 penalty_scale=1 margin_scale=0.3",
            "NP first_stage=3 set_size=2",
            "NP first_stage=3 set_size=2 selection=rinott",
            "NP first_stage=3 set_size=2 indifference_zone=0.7",
            "RULER",
            "RULER variant=original",
            "RULER variant=visits pilot_points=2",
            "RULER variant=embedded neighborhood=all",
            "RULER variant=original lower=-3 upper=9",
            "RULER variant=original upper=9 pilot_points=2");

    /** The last three tend to show a pilot no spread, from which a unit could come. */
    enum Objective {
        NOISY((x, random) -> random.normal(0.3 * Probe.bowl(x), 1)),
        EXACT((x, random) -> 0.1 * Probe.bowl(x) + 0.01 * x[0]),
        PLATEAU((x, random) -> x[0] == 1 && x[1] == 1 ? random.normal(0, 1) : 0.3),
        MOSTLY_ZERO((x, random) -> x[0] == 1 && x[1] == 1 ? random.normal(0, 1) : 0),
        RARE_EVENT((x, random) -> random.uniform() < 0.01 ? x[0] - 0.5 : 0);

        private final ToDoubleBiFunction<double[], RandomStream> function;

        Objective(ToDoubleBiFunction<double[], RandomStream> function) {
            this.function = function;
        }
    }

    @Provide
    Arbitrary<String> solvers() {
        return Arbitraries.of(WITHOUT_CONSTANTS);
    }

    @Property(seed = "1", tries = 700)
    void theUnitsOfTheObjectiveAndTheConstraintsDoNotChangeThePath(
            @ForAll("solvers") String solver,
            @ForAll Objective objective,
            @ForAll Sense sense,
            @ForAll @IntRange(min = -60, max = 60) int power,
            @ForAll @IntRange(min = -60, max = 60) int constraintPower,
            @ForAll @IntRange(max = 1000) int macroreplication) {
        assertThat(path(solver, objective, sense, power, constraintPower, macroreplication))
                .isEqualTo(path(solver, objective, sense, 0, 0, macroreplication));
    }

    @Test
    void everySolverIsCoveredOrHasItsConstantNamed() {
        Stream<String> covered = WITHOUT_CONSTANTS.stream()
                .map(solver -> solver.split(" ", 2)[0])
                .distinct();
        assertThat(ServiceLoader.load(Solver.class).stream()
                        .map(solver -> solver.get().id()))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(covered, ABSOLUTE_CONSTANTS.keySet().stream(), OWN_CONSTANTS.keySet().stream())
                                .flatMap(ids -> ids)
                                .toList());
    }

    /** Returns the point of every replication, and then the recommendations. */
    private static List<Object> path(
            String given, Objective objective, Sense sense, int power, int constraintPower, int macroreplication) {
        List<String> words = List.of(given.split(" ", -1));
        Solver solver = Factors.configure(
                BuiltIn.solver(words.get(0)),
                words.stream()
                        .skip(1)
                        .map(Setting::parse)
                        .map(setting -> IN_THE_OBJECTIVES_UNITS.contains(setting.name())
                                ? scaled(setting, power)
                                : Set.of("margin_scale", "tolerance").contains(setting.name())
                                        ? scaled(setting, constraintPower)
                                        : setting)
                        .toList());
        List<Object> path = new ArrayList<>();
        NoisyFunction function = (x, random) -> {
            path.add(Arrays.toString(x));
            return Math.scalb(objective.function.applyAsDouble(x, random), power);
        };
        Domain domain = Domain.integers(2, -2, 2);
        FunctionProblem problem =
                sense == Sense.MINIMIZE ? Problem.minimize(domain, function) : Problem.maximize(domain, function);
        if (solver.scope().constraints() == Constraints.STOCHASTIC) {
            problem = problem.subjectTo("g", (x, random) -> Math.scalb(random.normal(0.5 - x[0], 1), constraintPower))
                    .subjectTo("h", (x, random) -> Math.scalb(random.normal(x[1] - 1.5, 1), constraintPower));
        }
        path.addAll(Trial.of(problem.startingAt(2, 2).withBudget(600), solver)
                .onStreams(0, macroreplication)
                .run()
                .recommendations());
        return path;
    }

    private static Setting scaled(Setting setting, int power) {
        return new Setting(setting.name(), Math.scalb(Double.parseDouble(setting.text()), power));
    }
}
