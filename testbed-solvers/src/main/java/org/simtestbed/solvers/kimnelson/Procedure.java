package org.simtestbed.solvers.kimnelson;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Note;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.discrete.Systems;
import org.simtestbed.solver.support.Recommender;

/** One run of HAK+. Without constraints every system is feasible from the start, and what is left is KN. */
final class Procedure {
    /** A stage compares all pairs. */
    static final int MOST_SYSTEMS = 2000;

    private final List<Sample> systems;
    private final int constraints;
    private final FirstStage first;
    private final Triangle triangle;
    private final double zone;
    private final double[] tolerances;
    private final BitSet alive = new BitSet();
    private final BitSet feasible = new BitSet();
    /** For each system, the constraints that it has passed for good. */
    private final BitSet[] passed;
    /** For each system, those that it has beaten for good. A win takes effect once the winner is feasible. */
    private final BitSet[] beaten;

    private boolean allDefined = true;
    private int r;

    private Procedure(List<Sample> systems, int constraints, KimNelson.Options factors, Optional<double[]> tolerance) {
        this.systems = systems;
        this.constraints = constraints;
        r = factors.firstStage();
        first = new FirstStage(systems, constraints, r);
        triangle = Triangle.of(systems.size(), constraints, factors.confidence(), r);
        zone = factors.indifferenceZone().orElseGet(() -> first.automaticZone(Sample::mean));
        tolerances = Vectors.of(
                constraints,
                l -> tolerance
                        .map(given -> given[l % given.length])
                        .orElseGet(() -> first.automaticZone(system -> system.constraintMean(l))));
        alive.set(0, systems.size());
        passed = Stream.generate(BitSet::new).limit(systems.size()).toArray(BitSet[]::new);
        beaten = Stream.generate(BitSet::new).limit(systems.size()).toArray(BitSet[]::new);
    }

    static void run(Search search, KimNelson.Options factors, Optional<double[]> tolerance) {
        Recommender recommender = new Recommender(search);
        List<Sample> systems = Systems.open(search);
        if (systems.size() == 1 && search.constraintCount() == 0) {
            search.stopping("the domain is a single point");
            return;
        }
        Guarantee guarantee = new Guarantee(factors, tolerance, systems.size(), search.constraintCount());
        search.note(Note.GUARANTEE, guarantee.unfinished());
        Procedure procedure = new Procedure(systems, search.constraintCount(), factors, tolerance);
        while (true) {
            procedure.dropUndefined();
            procedure.checkFeasibility();
            procedure.compare();
            procedure.leader().ifPresent(leader -> recommender.recommend(leader.x()));
            if (procedure.hasEnded()) {
                break;
            }
            procedure.replicate();
        }
        search.note(
                Note.GUARANTEE,
                guarantee.finished(
                        !procedure.alive.isEmpty(), procedure.allDefined, procedure.first.hasRepeatedValues()));
        search.stopping(procedure.ending());
    }

    private void dropUndefined() {
        for (int i : alive.stream().toArray()) {
            if (!Systems.isDefined(systems.get(i))) {
                alive.clear(i);
                allDefined = false;
            }
        }
    }

    private void checkFeasibility() {
        for (int i = alive.nextSetBit(0); i >= 0; i = alive.nextSetBit(i + 1)) {
            if (!feasible.get(i)) {
                checkConstraints(i);
            }
        }
    }

    private void checkConstraints(int i) {
        for (int l = passed[i].nextClearBit(0); l < constraints; l = passed[i].nextClearBit(l + 1)) {
            double sum = r * systems.get(i).constraintMean(l);
            double width = triangle.halfWidth(r, tolerances[l], first.constraintDeviation(i, l));
            if (sum <= -width) {
                passed[i].set(l);
            } else if (sum >= width) {
                alive.clear(i);
                return;
            }
        }
        if (passed[i].cardinality() == constraints) {
            feasible.set(i);
            alive.andNot(beaten[i]);
        }
    }

    private void compare() {
        int[] survivors = alive.stream().toArray();
        double[] sums =
                Vectors.of(survivors.length, n -> r * systems.get(survivors[n]).mean());
        for (int later = 1; later < survivors.length; later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                comparePair(survivors[earlier], survivors[later], sums[later] - sums[earlier]);
            }
        }
        for (int i : survivors) {
            if (feasible.get(i)) {
                alive.andNot(beaten[i]);
            }
        }
    }

    // When the triangle has closed, the earlier system wins a tie, so that the procedure always ends.
    private void comparePair(int earlier, int later, double lead) {
        double width = triangle.halfWidth(r, zone, first.pairDeviation(earlier, later));
        if ((Math.abs(lead) > width || width == 0) && !beaten[earlier].get(later) && !beaten[later].get(earlier)) {
            beaten[lead >= 0 ? earlier : later].set(lead >= 0 ? later : earlier);
        }
    }

    /** Returns the best survivor that is or looks feasible, or else the least infeasible. */
    private Optional<Sample> leader() {
        Stream<Sample> pool = alive.isEmpty()
                ? systems.stream().filter(Systems::isDefined)
                : alive.stream().mapToObj(systems::get);
        return alive.stream()
                .filter(i -> feasible.get(i) || systems.get(i).looksFeasible())
                .mapToObj(systems::get)
                .min(Comparator.comparingDouble(Sample::mean))
                .or(() -> pool.min(Comparator.comparingDouble(Sample::violation)));
    }

    private boolean hasEnded() {
        return alive.isEmpty() || (alive.cardinality() == 1 && alive.intersects(feasible));
    }

    private String ending() {
        if (!alive.isEmpty()) {
            return "it has selected a solution";
        }
        return allDefined
                ? "it found no solution to be feasible, and recommends the least infeasible"
                : "it has dropped every solution, some because an output was not finite";
    }

    /** A feasible system that all others have beaten only waits for them to be checked. */
    private void replicate() {
        int[] survivors = alive.stream().toArray();
        for (int i : survivors) {
            if (!feasible.get(i) || Arrays.stream(survivors).anyMatch(j -> j != i && !beaten[j].get(i))) {
                systems.get(i).extend(1);
            }
        }
        r++;
    }
}
