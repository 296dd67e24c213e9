package org.simtestbed.solvers.nestedpartitions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.discrete.FeasibleSampler;
import org.simtestbed.solver.discrete.IntegerBox;
import org.simtestbed.solver.discrete.VisitedPoints;

/** Intelligent partitioning (section 3.1): random solutions, from which come the order of the dimensions and ε. */
final class PartitioningSample {
    private static final int BUDGET_DIVISOR = 10;
    private static final double SIGNIFICANCE = 0.05;
    private static final double QUANTILE_ACCURACY = 1e-12;
    private static final double SHARE_OF_SPREAD = 0.1;
    private static final int UNDEFINED_CATEGORY = -1;

    private final List<double[]> points;
    private final double[] means;
    private final double noiseVariance;
    private final int replications;

    /** Takes the observations of each point. A point with a NaN among them has no mean. */
    PartitioningSample(List<double[]> points, List<Moments> observed, int replications) {
        this.points = points;
        this.replications = replications;
        means = observed.stream()
                .mapToDouble(moments -> moments.count() == replications ? moments.mean() : Double.NaN)
                .toArray();
        double[] deviations = observed.stream().mapToDouble(Moments::deviation).toArray();
        double[] variances = Vectors.of(deviations.length, m -> deviations[m] * deviations[m]);
        noiseVariance = Moments.of(variances).mean();
    }

    /** Returns M₀, which is 0 if neither the order nor ε needs the sample. */
    static int size(NestedPartitions.Options factors, Task task) {
        int free = IntegerBox.of(task.domain()).freeVariables().length;
        boolean forOrder = factors.partitioning() == NestedPartitions.Partitioning.ENTROPY && free > 1;
        boolean forZone = factors.indifferenceZone().isEmpty() && free > 0;
        long affordable = task.budget() / BUDGET_DIVISOR / factors.partitionReplications();
        return forOrder || forZone ? (int) Math.max(2, Math.min(factors.partitionPoints(), affordable)) : 0;
    }

    // Steps 1 and 2.
    static PartitioningSample take(
            NestedPartitions.Options factors, Task task, FeasibleSampler domain, VisitedPoints visited) {
        List<double[]> points = new ArrayList<>();
        List<Moments> observed = new ArrayList<>();
        double[] values = new double[factors.partitionReplications()];
        for (int left = size(factors, task); left > 0; left--) {
            VisitedPoints.Tally point = visited.at(domain.draw());
            Arrays.setAll(values, j -> visited.observe(point));
            points.add(point.x());
            observed.add(Moments.of(values));
        }
        return new PartitioningSample(points, observed, values.length);
    }

    /** Returns the default ε. */
    double indifferenceZone() {
        double spread = Moments.of(means).deviation();
        return Double.isFinite(spread) ? SHARE_OF_SPREAD * spread : 0;
    }

    // Step 8, inequality (5). Equal entropies keep their natural order.
    int[] orderByEntropy(IntegerBox box) {
        int[] categories = categories(box);
        Map<Integer, Double> entropies = new HashMap<>();
        Comparator<Integer> rising = Comparator.comparingDouble(
                variable -> entropies.computeIfAbsent(variable, i -> entropy(i, categories)));
        Stream<Integer> variables = Arrays.stream(box.freeVariables()).boxed();
        return variables.sorted(rising).mapToInt(Integer::intValue).toArray();
    }

    // Step 3. Without the cap, little noise would give every point its own category, and every dimension one entropy.
    int[] categories(IntegerBox box) {
        DoubleSummaryStatistics range =
                Arrays.stream(means).filter(Double::isFinite).summaryStatistics();
        LongStream levels = Arrays.stream(box.freeVariables()).mapToLong(box::levels);
        int most = (int) Math.ceil(Math.sqrt(means.length / levels.average().orElse(1)));
        double width = Math.max(significantGap(range.getCount()), (range.getMax() - range.getMin()) / most);
        return Arrays.stream(means)
                .mapToInt(mean -> Double.isFinite(mean)
                        ? Math.min(most - 1, width > 0 ? (int) ((mean - range.getMin()) / width) : 0)
                        : UNDEFINED_CATEGORY)
                .toArray();
    }

    // Equation (4), in which M(θᵢⱼ) counts the points that have the value θᵢⱼ.
    double entropy(int variable, int[] categories) {
        Map<Long, Map<Integer, Integer>> counts = new TreeMap<>();
        for (int m = 0; m < categories.length; m++) {
            counts.computeIfAbsent((long) points.get(m)[variable], value -> new TreeMap<>())
                    .merge(categories[m], 1, Integer::sum);
        }
        double entropy = 0;
        for (Map<Integer, Integer> byCategory : counts.values()) {
            double total = byCategory.values().stream().reduce(0, Integer::sum);
            for (int count : byCategory.values()) {
                entropy -= count * PortableMath.log(count / total);
            }
        }
        return entropy / categories.length / PortableMath.log(2);
    }

    // The least difference of two means that a t test on the pooled variance calls significant.
    private double significantGap(long definedPoints) {
        if (definedPoints == 0) {
            return 0;
        }
        double quantile = new TDistribution(null, definedPoints * (replications - 1.0), QUANTILE_ACCURACY)
                .inverseCumulativeProbability(1 - SIGNIFICANCE / 2);
        return quantile * Math.sqrt(2 * noiseVariance / replications);
    }
}
