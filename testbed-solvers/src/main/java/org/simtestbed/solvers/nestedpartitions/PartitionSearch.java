package org.simtestbed.solvers.nestedpartitions;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.simtestbed.Numbers;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Note;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.discrete.FeasibleSampler;
import org.simtestbed.solver.discrete.VisitedPoints;

/** One run of the algorithm of section 4.1, whose step numbers the comments give. */
final class PartitionSearch {
    private final Search search;
    private final NestedPartitions.Options factors;
    private final VisitedPoints visited;
    private final Guarantee guarantee;
    private double[] recommended;
    private int backtracks;

    PartitionSearch(Search search, NestedPartitions.Options factors) {
        this.search = search;
        this.factors = factors;
        visited = new VisitedPoints(search);
        guarantee = new Guarantee(factors.selection(), search.commonRandomNumbers());
        recommended = search.initialSolution();
    }

    void run() {
        // Step 0.
        FeasibleSampler whole = FeasibleSampler.of(search);
        PartitioningSample sample = PartitioningSample.take(factors, search, whole, visited);
        int[] order = factors.partitioning() == NestedPartitions.Partitioning.ENTROPY
                ? sample.orderByEntropy(whole.box())
                : whole.box().freeVariables();
        noteOrder(order);
        double zone = factors.indifferenceZone().orElseGet(sample::indifferenceZone);
        double shownZone = factors.indifferenceZone().orElseGet(() -> roundedUp(zone));
        search.note("indifference zone", Numbers.exact(shownZone));
        double stepConfidence = SelectionConstants.stepConfidence(factors.confidence(), Math.max(1, order.length));
        SecondStage secondStage = new SecondStage(factors.selection(), stepConfidence, zone);

        // Step 11.
        Node promising = Node.root(search.domain(), whole, order);
        while (!promising.isPoint()) {
            recommendBestOf(promising);
            String fixed = promising.depth() + " of " + Numbers.count(order.length, "dimension") + " fixed.";
            search.note(
                    Note.GUARANTEE, Guarantee.NONE + "the run ended before it reached a single point, with " + fixed);
            Optional<Node> next = move(promising, secondStage);
            if (next.isEmpty()) {
                search.stopping("the objective was not finite in any of the regions that it compared");
                return;
            }
            promising = next.get();
        }
        recommend(promising.draw());
        search.stopping("it reached a single point");
        search.note(Note.GUARANTEE, guarantee.statement(stepConfidence, order.length, shownZone));
    }

    // Steps 1 and 10, equations (14) and (15). A tie goes to a subregion, so that a flat objective ends the run.
    private Optional<Node> move(Node promising, SecondStage secondStage) {
        List<Node> subregions = promising.subregions();
        List<Region> regions = new ArrayList<>(subregions);
        promising.surroundings().ifPresent(regions::add);
        int winner = 0;
        if (regions.size() > 1) {
            Runnable checkpoint = () -> recommendBestOf(promising);
            double[] indices = new GuidedSampling(search, factors, visited, secondStage, guarantee, checkpoint)
                    .promisingIndices(regions);
            winner = Objectives.indexOfBest(indices);
            if (Double.isNaN(indices[winner])) {
                return Optional.empty();
            }
            guarantee.sawIndices(indices);
        }
        guarantee.sawSampling(promising.isExact());
        if (winner < subregions.size()) {
            return Optional.of(subregions.get(winner));
        }
        search.note("backtracking", "It stepped back " + Numbers.count(++backtracks, "time") + ".");
        return Optional.of(promising.superregion());
    }

    private void recommendBestOf(Node region) {
        visited.bestWithin(region.hull()::contains).ifPresent(best -> recommend(best.x()));
    }

    private void recommend(double[] x) {
        if (!Arrays.equals(x, recommended)) {
            recommended = x;
            search.recommend(x);
        }
    }

    private void noteOrder(int[] order) {
        String counted = Numbers.join(Vectors.of(order.length, k -> order[k] + 1), ", ");
        search.note("order of dimensions", order.length == 0 ? "none, since no variable has two values" : counted);
    }

    // Upwards, so that the guarantee holds for the value that users read.
    private static double roundedUp(double zone) {
        return new BigDecimal(zone).round(new MathContext(3, RoundingMode.UP)).doubleValue();
    }
}
