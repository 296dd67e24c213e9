package org.simtestbed.solvers.bayesopt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.support.Recommender;

/** One run of {@link BayesOpt}. */
final class BayesOptRun {
    private static final int MODEL_POINTS = 100;
    // A step with a full model costs several early ones. Sharing it keeps the work in proportion to the budget.
    private static final int VISITS_OF_A_LATE_STEP = 4;

    /** What the models say of a visited point whose outputs are finite. */
    private record Estimate(VisitedPoint point, Prediction objective, double logFeasibility) {}

    /**
     * The points that lead.
     *
     * @param effectiveBest e, whose prediction is the target T
     * @param feasible whether they count as feasible
     */
    private record Leaders(Estimate recommended, Estimate effectiveBest, boolean feasible) {}

    private final Search search;
    private final Recommender recommender;
    private final UnitCube cube;
    private final BayesOpt.Options factors;
    private final int sampleSize;
    private final int designPoints;
    private final int capacity;
    private final VisitedPoints visited;
    private final Models models;
    private long visits;
    private long visitsAtLastFit;

    BayesOptRun(
            Search search,
            Recommender recommender,
            UnitCube cube,
            BayesOpt.Options factors,
            int sampleSize,
            int designPoints) {
        this.search = search;
        this.recommender = recommender;
        this.cube = cube;
        this.factors = factors;
        this.sampleSize = sampleSize;
        this.designPoints = designPoints;
        capacity = Math.max(MODEL_POINTS, 1 + designPoints);
        visited = new VisitedPoints(search, cube);
        models = new Models(search.constraintCount());
    }

    void run() {
        visitDesign();
        while (true) {
            updateModels();
            List<Estimate> estimates = estimateVisited();
            Optional<Leaders> leaders = estimates.isEmpty() ? Optional.empty() : Optional.of(findLeaders(estimates));
            leaders.ifPresent(
                    found -> recommender.recommend(found.recommended().point().solution()));
            if (search.remaining() < sampleSize) {
                noteDoubts(leaders);
                search.stopping(History.BUDGET_SPENT);
                return;
            }
            // Without a finite point the models know nothing.
            double[] next = leaders.map(found -> bestCandidate(estimates, found))
                    .orElseGet(() -> cube.uniform(search.random()));
            makeRoom(next, leaders);
            long repeats = visits < capacity ? 1 : Math.min(VISITS_OF_A_LATE_STEP, search.remaining() / sampleSize);
            visit(next, (int) repeats);
        }
    }

    private void visitDesign() {
        VisitedPoint answer = visit(search.initialSolution(), 1);
        for (double[] solution : cube.latinHypercube(designPoints, search.random())) {
            VisitedPoint point = visit(solution, 1);
            if (!answer.isFinite() && point.isFinite()) {
                answer = point;
                recommender.recommend(solution);
            }
        }
    }

    private VisitedPoint visit(double[] solution, int times) {
        VisitedPoint point = visited.at(solution);
        point.replicate(search, times * sampleSize);
        visits += times;
        return point;
    }

    /** Step 1: takes in all data, and fits anew when the visits have grown by a fifth. */
    private void updateModels() {
        if (5 * visits >= 6 * visitsAtLastFit) {
            visitsAtLastFit = visits;
            models.discardFits();
        }
        models.update(visited.list());
    }

    private List<Estimate> estimateVisited() {
        List<VisitedPoint> points = visited.list();
        List<Estimate> estimates = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            if (points.get(i).isFinite()) {
                estimates.add(new Estimate(points.get(i), models.objective().predict(i), models.logFeasibility(i)));
            }
        }
        return estimates;
    }

    /** Step 2: among the feasible points, the least μ and the least μ + s. If there is none, the largest P is both. */
    private Leaders findLeaders(List<Estimate> estimates) {
        double threshold = PortableMath.log(factors.feasibility());
        List<Estimate> feasible = estimates.stream()
                .filter(estimate -> estimate.logFeasibility() >= threshold)
                .toList();
        if (feasible.isEmpty()) {
            Estimate likeliest = least(estimates, each -> -each.logFeasibility());
            return new Leaders(likeliest, likeliest, false);
        }
        return new Leaders(
                least(feasible, each -> each.objective().mean()),
                least(
                        feasible,
                        each -> each.objective().mean() + each.objective().deviation()),
                true);
    }

    /** A tie goes to the recommended point, and else to the earlier one. */
    private Estimate least(List<Estimate> estimates, ToDoubleFunction<Estimate> value) {
        double[] answer = recommender.answer();
        return Collections.min(
                estimates,
                Comparator.comparingDouble(value)
                        .thenComparing(each -> !Vectors.same(each.point().solution(), answer)));
    }

    /** Steps 3 and 5: the largest score among the visited points, uniform ones and some near e; e if all are 0. */
    private double[] bestCandidate(List<Estimate> estimates, Leaders leaders) {
        ToDoubleFunction<Prediction> logImprovement = logImprovement(leaders);
        VisitedPoint centre = leaders.effectiveBest().point();
        double[] best = centre.solution();
        double bestScore = Double.NEGATIVE_INFINITY;
        for (Estimate estimate : estimates) {
            double score = logImprovement.applyAsDouble(estimate.objective()) + estimate.logFeasibility();
            if (score > bestScore) {
                best = estimate.point().solution();
                bestScore = score;
            }
        }
        for (int i = 0; i < 2 * factors.candidates(); i++) {
            double[] candidate = i < factors.candidates()
                    ? cube.uniform(search.random())
                    : cube.near(centre.coordinates(), search.random());
            if (!visited.contains(candidate)) {
                double[] u = cube.coordinates(candidate);
                double gain = logImprovement.applyAsDouble(models.objective().predict(u));
                double floor = bestScore - gain;
                double logFeasibility = models.logFeasibility(u, floor);
                if (logFeasibility > floor) {
                    best = candidate;
                    bestScore = gain + logFeasibility;
                }
            }
        }
        return best;
    }

    /** Step 4: ln AEI. While no point counts as feasible it is 0, which leaves P alone as the score. */
    private ToDoubleFunction<Prediction> logImprovement(Leaders leaders) {
        double target = leaders.effectiveBest().objective().mean();
        double noise = averageSampleVariance() / sampleSize;
        return prediction -> leaders.feasible() ? prediction.logAugmentedImprovement(target, noise) : 0;
    }

    private double averageSampleVariance() {
        List<VisitedPoint> points = visited.list();
        double sum = 0;
        int count = 0;
        for (int i = 0; i < points.size(); i++) {
            if (points.get(i).isFinite()) {
                sum += models.objective().varianceOfMean(i)
                        * (double) points.get(i).count();
                count++;
            }
        }
        return sum / count;
    }

    private void makeRoom(double[] next, Optional<Leaders> leaders) {
        if (visited.size() == capacity && !visited.contains(next)) {
            VisitedPoint oldest = visited.list().get(0);
            visited.forgetOne(
                    leaders.map(found -> found.effectiveBest().point()).orElse(oldest),
                    leaders.map(found -> found.recommended().point()).orElse(oldest));
            search.note(
                    "model",
                    "its model holds " + capacity + " points, so it forgot some. A larger sample_size would use all"
                            + " of the data.");
        }
    }

    private void noteDoubts(Optional<Leaders> leaders) {
        if (leaders.isEmpty()) {
            search.note("feasibility", "every point gave a value that is not finite, so this one is arbitrary");
        } else if (!leaders.get().feasible()) {
            search.note("feasibility", "no visited point counts as feasible; this is the one most likely to be");
        }
    }
}
