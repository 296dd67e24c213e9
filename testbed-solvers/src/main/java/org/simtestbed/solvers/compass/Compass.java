package org.simtestbed.solvers.compass;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Variables;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.support.Recommender;
import org.simtestbed.solver.support.SearchBox;

/** COMPASS of Hong and Nelson (2006), by default with the hyperbox of Xu, Nelson and Hong (2013). */
@AutoService(Solver.class)
@About(
        id = "COMPASS",
        title = "Convergent optimization via most-promising-area stochastic search",
        summary =
                "Draws points of a lattice from the area around the best that the other visited points leave open, and gives"
                        + " the points that it compares ever more replications. It finds a local minimum.",
        source =
                "Hong and Nelson (2006), Discrete optimization via simulation using COMPASS, Operations Research 54(1); Xu, Nelson"
                        + " and Hong (2013), An adaptive hyperbox algorithm for high-dimensional discrete optimization via simulation"
                        + " problems, INFORMS Journal on Computing 25(1)",
        notes = {
            "From memory, not checked against the papers: that the polytope brings every visited point up to the least sample size.",
            "Our own choices: at least one more replication of each compared point in every iteration, and where an infinite side ends. The papers' stopping test and Industrial Strength COMPASS are left out.",
            "Checked against: readings of KSL and of a third party's hyperbox algorithm in Python, and runs of a separate program of our own.",
            "The default area is the hyperbox of 2013, known as AHA. Set area to polytope for the COMPASS of 2006.",
            "On a wide range the hyperbox can close in far from a minimum, and then creeps by unit steps. Under an equality constraint its walk cannot move."
        })
public record Compass(Options factors) implements Solver {
    /** The shape of the most promising area. */
    public enum Area {
        HYPERBOX,
        POLYTOPE
    }

    /** The factors. */
    public record Options(
            @Factor(value = "hyperbox", doc = "The most promising area: the hyperbox of 2013, or the polytope of 2006")
            Area area,

            @Factor(value = "5", min = 1, max = 100_000, doc = "Draws in an iteration")
            int points,

            @Factor(
                    value = "5",
                    min = 1,
                    doc = "n0: a point compared in iteration k has at least n0 * max(1, (ln k)^1.01) replications")
            int firstStage,

            @Factor(
                    value = "20",
                    min = 1,
                    max = 100_000,
                    doc = "Steps of the walk that makes a draw in a polytope, or under deterministic constraints")
            int walkSteps) {
        public Options {
            Factors.check(Options.class, area, points, firstStage, walkSteps);
        }
    }

    public Compass() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public void solve(Search search) {
        Recommender recommender = new Recommender(search);
        SearchBox box = SearchBox.of(search);
        if (box.stopsAtSinglePoint(search)) {
            return;
        }
        Visited visited = new Visited(search);
        Sample best = visited.at(search.initialSolution()).extend(factors.firstStage());
        boolean polytope = factors.area() == Area.POLYTOPE;
        try {
            for (long k = 1; ; k++) {
                Set<Sample> compared = draw(best, visited, box, search);
                int least = leastSampleSize(k);
                compared.forEach(sample -> sample.extend(Math.max(1, least - sample.count())));
                Collection<Sample> rivals = polytope ? visited.samples() : compared;
                for (Sample sample : rivals) {
                    if (sample.count() < least) {
                        sample.extend(least - sample.count());
                    }
                }
                best = bestOf(best, rivals);
                recommender.recommend(best.x());
            }
        } finally {
            if (visited.samples().size() == 1) {
                search.note("moves", "no move of one variable stayed in the domain, so it never left the start");
            }
        }
    }

    @Override
    public Optional<String> objection(Task task) {
        if (Arrays.stream(task.initialSolution()).anyMatch(value -> Math.abs(value) > Range.FARTHEST)) {
            return Optional.of("its start must lie within ±1e15");
        }
        return task.budgetObjection((factors.points() + 1L) * factors.firstStage() + 1, "its first iteration");
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.INTEGER, Constraints.DETERMINISTIC);
    }

    @Override
    public boolean commonRandomNumbers() {
        return false;
    }

    @Override
    public boolean usesGradients() {
        return false;
    }

    /** Returns Nₖ. */
    int leastSampleSize(long k) {
        return (int) Math.ceil(
                factors.firstStage() * Math.max(1, PortableMath.pow(PortableMath.log((double) k), 1.01)));
    }

    /** Returns the set E: the best point, the draws and, for a polytope, the best point's visited neighbours. */
    private Set<Sample> draw(Sample best, Visited visited, SearchBox box, Search search) {
        double[] centre = best.x();
        boolean polytope = factors.area() == Area.POLYTOPE;
        PromisingArea area = polytope
                ? new Polytope(search.domain(), centre, visited.points())
                : Hyperbox.around(search.domain(), centre, visited);
        boolean uniform =
                !polytope && search.domain().deterministicConstraints().isEmpty();
        Set<Sample> compared = new LinkedHashSet<>(List.of(best));
        for (int n = 0; n < factors.points(); n++) {
            double[] x = uniform
                    ? box.solution(Vectors.of(
                            box.dimension(),
                            i -> area.range(centre, box.variable(i)).draw(search.random())))
                    : walk(area, centre, box, search);
            compared.add(visited.at(x));
        }
        if (polytope) {
            compared.addAll(visited.neighboursOf(centre));
        }
        return compared;
    }

    /** Gives random variables uniform values of those that stay in the area, and undoes what leaves the domain. */
    private double[] walk(PromisingArea area, double[] centre, SearchBox box, Search search) {

        double[] x = centre.clone();
        for (int step = 0; step < factors.walkSteps(); step++) {
            int i = box.variable(search.random().below(box.dimension()));
            double before = x[i];
            x[i] = area.range(x, i).draw(search.random());
            if (x[i] != before && !search.domain().contains(x)) {
                x[i] = before;
            }
        }
        return x;
    }

    private static Sample bestOf(Sample incumbent, Collection<Sample> rivals) {
        List<Sample> all = Stream.concat(Stream.of(incumbent), rivals.stream()).toList();
        return all.get(
                Objectives.indexOfBest(all.stream().mapToDouble(Sample::mean).toArray()));
    }
}
