package org.simtestbed.solvers.dasso;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.Numbers;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Variables;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.simopt.SimOptSearch;

/** Dice and slice simulation optimization. */
@AutoService(Solver.class)
@About(
        id = "DASSO",
        title = "Dice and slice simulation optimization",
        summary = "Splits the integer variables into groups and models the objective as a sum of one Gaussian Markov"
                + " random field per group. Each iteration fixes all groups but one (dice) and then searches that one"
                + " (slice), both by complete expected improvement.",
        source = "Avci, Nelson, Song and Wächter, Dice and slice simulation optimization for high-dimensional discrete"
                + " problems, European Journal of Operational Research",
        notes = {
            "It needs finite bounds, two values or more for each variable, and at most 5,000 combinations in a group."
                    + " An iteration's time grows with the square of the combinations visited, and with the cube if it"
                    + " visits a new one. It warns beforehand if it expects over 5 seconds of its own work a run.",
            "The initial solution is ignored. The first recommendation follows the initial design, which by default"
                    + " takes up to 300 replications.",
            "The model assumes independent noise, yet common random numbers are on by default. Means of unequal"
                    + " counts are compared, so the recommendation can move back to a worse point.",
            "The dice stage treats the groups as independent given the data and every combination as unvisited, and"
                    + " estimates the overall level without the sampling noise.",
            "The fields are fitted once, as the best of 30 random candidates. The variance left to the free group is"
                    + " at most 1,000, whatever the objective's scale.",
            "Symmetric points often score alike, and rounding then picks one."
        })
public record Dasso(Options factors) implements Solver {
    private static final int MOST_COMPONENTS = 5000;

    /** The factors. */
    public record Options(
            @Factor(value = "10", min = 1, doc = "Replications at each visit to a point")
            int sampleSize,

            @Factor(value = "10", min = 1, doc = "Points of the Latin hypercube from which the fields are fitted")
            int nPointsForEstimation,

            @Factor(
                    value = "[]",
                    min = 0,
                    doc = "Groups of variables, counted from 0, such as [[0, 1], [2, 3]]; if empty, the two halves")
            int[][] decomposition) {
        public Options {
            Factors.check(Options.class, sampleSize, nPointsForEstimation, decomposition);
            Set<Integer> seen = new HashSet<>();
            for (int[] group : decomposition) {
                Require.factor(group.length > 0, "decomposition", "a group is empty");
                for (int variable : group) {
                    Require.factor(seen.add(variable), "decomposition", "variable " + variable + " is listed twice");
                }
            }
        }
    }

    public Dasso() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.INTEGER, Constraints.BOX);
    }

    @Override
    public Optional<String> objection(Task task) {
        Domain box = task.domain();
        int dimension = task.dimension();
        if (!box.isBounded()) {
            return Optional.of("it needs finite bounds");
        }
        if (IntStream.range(0, dimension).anyMatch(i -> box.width(i) == 0)) {
            return Optional.of("it needs at least two values for every variable");
        }
        List<int[]> groups = groups(dimension);
        int[] listed = groups.stream().flatMapToInt(Arrays::stream).sorted().toArray();
        if (!Arrays.equals(listed, IntStream.range(0, dimension).toArray())) {
            return Optional.of("its decomposition must list exactly the variables 0 to " + (dimension - 1));
        }
        for (int[] group : groups) {
            double size = combinations(box, group);
            if (size > MOST_COMPONENTS) {
                return Optional.of("it takes at most " + Numbers.count(MOST_COMPONENTS, "combination")
                        + " in a group of its decomposition, and the one with variable " + group[0] + " has "
                        + Numbers.rounded(size, 3));
            }
        }
        return task.budgetObjection(
                (long) factors.sampleSize() * factors.nPointsForEstimation(), "its Latin hypercube");
    }

    @Override
    public Optional<String> warning(Task task) {
        double[] sizes = groups(task.dimension()).stream()
                .mapToDouble(group -> combinations(task.domain(), group))
                .toArray();
        return new OwnWork(factors, sizes).warning(task.budget());
    }

    @Override
    public boolean usesGradients() {
        return false;
    }

    @Override
    public void solve(Search search) {
        List<Lattice> lattices = groups(search.dimension()).stream()
                .map(group -> new Lattice(search.domain(), group))
                .toList();
        SimOptSearch.run(search, simOpt -> {
            Visits visits = new Visits(simOpt, factors.sampleSize());
            new DiceAndSlice(factors, simOpt, search, visits).run(lattices);
        });
    }

    private static double combinations(Domain box, int[] group) {
        return IntStream.of(group).mapToDouble(i -> box.width(i) + 1).reduce(1, (a, b) -> a * b);
    }

    private List<int[]> groups(int dimension) {
        if (factors.decomposition().length > 0) {
            return List.of(factors.decomposition());
        }
        return Stream.of(IntStream.range(0, dimension / 2), IntStream.range(dimension / 2, dimension))
                .map(IntStream::toArray)
                .filter(half -> half.length > 0)
                .toList();
    }
}
