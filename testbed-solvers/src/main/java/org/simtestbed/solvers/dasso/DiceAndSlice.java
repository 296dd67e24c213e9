package org.simtestbed.solvers.dasso;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.simopt.EarlyStop;
import org.simtestbed.solver.simopt.SimOptSearch;

/** One run of {@link Dasso}. */
record DiceAndSlice(Dasso.Options factors, SimOptSearch simOpt, Search search, Visits visits) {
    void run(List<Lattice> lattices) {
        List<Field> fields = fitFields(lattices);
        while (true) {
            recommendLeader();
            Field free = search.random().pick(fields);
            List<Field> fixed =
                    fields.stream().filter(field -> !field.equals(free)).toList();
            double[] leader = visits.point(visits.leader());
            double[] inSlice = fixed.isEmpty() ? leader : new Dice(fixed, free.freeVariance(), visits).choose();
            visits.visit(leader);
            slice(free, inSlice);
            simOpt.hinderedBy("no visited point had a lower mean than the leader");
        }
    }

    private List<Field> fitFields(List<Lattice> lattices) {
        RandomStream random = search.random();
        InitialDesign design = InitialDesign.draw(search.domain(), lattices, factors.nPointsForEstimation(), random);
        for (double[] x : design.points()) {
            if (visits.numberOf(x) < 0) {
                if (search.remaining() < factors.sampleSize()) {
                    recommendLeader();
                    throw new EarlyStop("the budget ended during its initial design");
                }
                visits.visit(x);
            }
        }
        return IntStream.range(0, lattices.size())
                .mapToObj(group -> new FieldFit(lattices.get(group), design, group, visits).fit(random))
                .toList();
    }

    /** Among the points that differ from x in the free group alone, visits the most promising and then the best. */
    private void slice(Field free, double[] x) {
        Lattice lattice = free.lattice();
        if (visitedComponents(lattice, x).length == 0) {
            visits.visit(lattice.with(x, search.random().below(lattice.size())));
        }
        int[] visited = visitedComponents(lattice, x);
        int[] numbers = new int[visited.length];
        Arrays.setAll(numbers, j -> visits.numberOf(lattice.with(x, visited[j])));
        int best = visited[Objectives.indexOfBest(Vectors.of(numbers.length, j -> visits.mean(numbers[j])))];
        List<Improvement> improvements = posterior(free, visited, numbers, best);
        List<Integer> order = lattice.unvisitedFirst(visited);
        List<Improvement> inOrder = order.stream().map(improvements::get).toList();
        visits.visit(lattice.with(x, order.get(Improvement.mostPromising(inOrder))));
        visits.visit(lattice.with(x, best));
    }

    // The covariance form of the update, which unlike the precision form allows means without noise.
    private List<Improvement> posterior(Field free, int[] visited, int[] numbers, int best) {
        double[] noise = select(visits.noise(), numbers);
        double[] values = select(visits.values(), numbers);
        RealMatrix gain = Matrices.inverse(free.covariance(visited).add(MatrixUtils.createRealDiagonalMatrix(noise)));
        double[] ones = Vectors.filled(values.length, 1);
        double[] influence = gain.operate(ones);
        double level = Vectors.dotInOrder(influence, values) / Vectors.dotInOrder(influence, ones);
        return free.improvements(best, visited, gain.operate(Vectors.along(values, -level, ones)), gain);
    }

    private int[] visitedComponents(Lattice lattice, double[] x) {
        return IntStream.range(0, lattice.size())
                .filter(c -> visits.numberOf(lattice.with(x, c)) >= 0)
                .toArray();
    }

    private void recommendLeader() {
        int leader = visits.leader();
        simOpt.recommend(Double.isNaN(visits.mean(leader)) ? search.initialSolution() : visits.point(leader));
    }

    private static double[] select(double[] values, int[] positions) {
        return Vectors.of(positions.length, j -> values[positions[j]]);
    }
}
