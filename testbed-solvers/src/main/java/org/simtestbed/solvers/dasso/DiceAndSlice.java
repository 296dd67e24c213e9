package org.simtestbed.solvers.dasso;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.simopt.EarlyStop;
import org.simtestbed.solver.simopt.SimOptSearch;

/** One run of {@link Dasso}. */
record DiceAndSlice(Dasso.Options factors, SimOptSearch simOpt, Search search, Visits visits) {
    void run(List<Lattice> lattices) {
        List<Field> fields = fitFields(lattices);
        Map<Field, Dice> dice = new HashMap<>();
        Map<Field, Slices> slices = new HashMap<>();
        while (true) {
            recommendLeader();
            Field free = search.random().pick(fields);
            double[] leader = visits.point(visits.leader());
            double[] inSlice = fields.size() == 1
                    ? leader
                    : dice.computeIfAbsent(free, field -> diceWithout(field, fields))
                            .choose();
            visits.visit(leader);
            slice(free.lattice(), slices.computeIfAbsent(free, field -> new Slices(field, visits)), inSlice);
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

    private Dice diceWithout(Field free, List<Field> fields) {
        List<Field> fixed = fields.stream().filter(field -> !field.equals(free)).toList();
        return new Dice(fixed, free.freeVariance(), visits);
    }

    /** Among the points that differ from x in the free group alone, visits the most promising and then the best. */
    private void slice(Lattice free, Slices slices, double[] x) {
        if (!slices.isVisited(x)) {
            visits.visit(free.with(x, search.random().below(free.size())));
        }
        Slice slice = slices.through(x);
        int best = slice.best();
        visits.visit(free.with(x, slice.mostPromising()));
        visits.visit(free.with(x, best));
    }

    private void recommendLeader() {
        int leader = visits.leader();
        simOpt.recommend(Double.isNaN(visits.mean(leader)) ? search.initialSolution() : visits.point(leader));
    }
}
