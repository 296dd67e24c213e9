package org.simtestbed.solvers.dasso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.simtestbed.math.Vectors;
import org.simtestbed.solvers.dasso.UpdatedInverse.RankOne;

/**
 * The model of the dice stage, which lasts until a new component is visited.
 *
 * <p>A visited point's mean is a level, plus an effect for each of its fixed components, plus independent noise in
 * which the free group is counted. The posterior is worked out for those effects, as they are far fewer than the points.
 */
final class Effects {
    private final Visits visits;
    private final double freeVariance;
    private final List<Block> blocks = new ArrayList<>();
    private final int count;
    private final UpdatedInverse covariance;
    private final UpdatedInverse covarianceWithoutSampling;
    /** For each point, the numbers of its effects, one in each block. */
    private int[][] effectsOf = {};
    /** Each point's weight in the level, up to a factor. */
    private double[] influence = {};

    /** One group's effects, numbered by first visit. */
    private static final class Block {
        private final Lattice lattice;
        private final int first;
        private final Map<Integer, Integer> effectOfComponent = new LinkedHashMap<>();
        private final int[] components;
        private final double[][] precision;
        private final double[][] precisionColumns;
        private final FieldPosterior posterior;

        Block(Field field, int first, Visits visits) {
            lattice = field.lattice();
            this.first = first;
            for (int i = 0; i < visits.count(); i++) {
                effectOfComponent.putIfAbsent(lattice.componentOf(visits.point(i)), first + effectOfComponent.size());
            }
            components = effectOfComponent.keySet().stream().mapToInt(c -> c).toArray();
            precision = Matrices.invert(field.covariance(components).getData());
            precisionColumns = Matrices.transposed(precision);
            posterior = new FieldPosterior(field, components);
        }

        /** Returns the prior precision times this block's part of a vector. */
        double[] weights(double[] ofEffects) {
            return Matrices.combination(
                    Arrays.copyOfRange(ofEffects, first, first + components.length), precisionColumns);
        }

        double[][] gain(UpdatedInverse covariance) {
            double[][] gain = Matrices.sandwich(precision, covariance.block(first, components.length));
            Arrays.setAll(gain, j -> Vectors.minus(precision[j], gain[j]));
            return gain;
        }
    }

    Effects(List<Field> fields, double freeVariance, Visits visits) {
        this.visits = visits;
        this.freeVariance = freeVariance;
        int first = 0;
        for (Field field : fields) {
            Block block = new Block(field, first, visits);
            blocks.add(block);
            first += block.components.length;
        }
        count = first;
        double[][] prior = new double[count][count];
        for (Block block : blocks) {
            for (int j = 0; j < block.components.length; j++) {
                System.arraycopy(block.precision[j], 0, prior[block.first + j], block.first, block.components.length);
            }
        }
        covariance = new UpdatedInverse(prior);
        covarianceWithoutSampling = new UpdatedInverse(prior);
    }

    /** Says whether every component that has been visited has an effect. */
    boolean coverAllPoints() {
        return IntStream.range(effectsOf.length, visits.count())
                .mapToObj(visits::point)
                .allMatch(x -> Arrays.stream(lookUp(x)).allMatch(effect -> effect >= 0));
    }

    /** Conditions on the visited points, given the noise of each, and returns the posterior means of the effects. */
    double[] fit(double[] centred, double[] noise) {
        double[] precisions = new double[noise.length];
        for (int i = 0; i < noise.length; i++) {
            precisions[i] = 1 / noise[i];
        }
        covariance
                .reweigh(effectsOf, precisions)
                .ifPresentOrElse(
                        changes -> changes.forEach(this::passOn),
                        () -> blocks.forEach(block -> block.posterior.gainReplaced()));
        return covariance.times(totals(centred, noise));
    }

    /** Returns the values less the generalized least-squares estimate of the level, which omits the sampling noise. */
    double[] centred(double[] values) {
        double[] ones = Vectors.filled(values.length, 1);
        if (effectsOf.length < values.length) {
            int known = effectsOf.length;
            effectsOf = Arrays.copyOf(effectsOf, values.length);
            for (int i = known; i < values.length; i++) {
                effectsOf[i] = lookUp(visits.point(i));
            }
            covarianceWithoutSampling.reweigh(effectsOf, Vectors.filled(values.length, 1 / freeVariance));
            double[] totals = totals(ones, Vectors.filled(values.length, freeVariance));
            influence = residuals(ones, covarianceWithoutSampling.times(totals));
        }
        double[] centred = values.clone();
        Vectors.addMultiple(centred, -Vectors.dotInOrder(influence, values) / Vectors.sum(influence), ones);
        return centred;
    }

    double[] residuals(double[] values, double[] means) {
        double[] residuals = values.clone();
        for (int i = 0; i < values.length; i++) {
            for (int effect : effectsOf[i]) {
                residuals[i] -= means[effect];
            }
        }
        return residuals;
    }

    /** Returns the posterior covariance between the sums of two points' effects. */
    double covariance(int i, int j) {
        double sum = 0;
        for (int one : effectsOf[i]) {
            for (int other : effectsOf[j]) {
                sum += covariance.entry(one, other);
            }
        }
        return sum;
    }

    /** Extends the posterior of a group's visited components to all of them. */
    List<Improvement> improvements(int group, int leader, double[] means) {
        Block block = blocks.get(group);
        return block.posterior.improvements(
                componentOf(leader, group), block.weights(means), () -> block.gain(covariance));
    }

    int componentOf(int point, int group) {
        Block block = blocks.get(group);
        return block.components[effectsOf[point][group] - block.first];
    }

    /** Returns a group's visited components, by first visit. */
    int[] components(int group) {
        return blocks.get(group).components;
    }

    private int[] lookUp(double[] x) {
        return blocks.stream()
                .mapToInt(block -> block.effectOfComponent.getOrDefault(block.lattice.componentOf(x), -1))
                .toArray();
    }

    // A block's gain is precision − precision·covariance·precision.
    private void passOn(RankOne change) {
        for (Block block : blocks) {
            block.posterior.gainChangedBy(new RankOne(-change.scale(), block.weights(change.vector())));
        }
    }

    /** Returns, for each effect, the sum of value over noise at the points that have it. */
    private double[] totals(double[] values, double[] noise) {
        double[] totals = new double[count];
        for (int i = 0; i < values.length; i++) {
            for (int effect : effectsOf[i]) {
                totals[effect] += values[i] / noise[i];
            }
        }
        return totals;
    }
}
