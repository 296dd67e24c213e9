package org.simtestbed.solvers.dasso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.simtestbed.math.Vectors;

/**
 * The dice stage, which chooses a component for every group but the free one.
 *
 * <p>A visited point's mean is a level, plus an effect for each of its fixed components, plus independent noise in
 * which the free group is counted. The posterior is worked out for those effects, as they are far fewer than the points.
 */
final class Dice {
    private final List<Field> fields;
    private final double freeVariance;
    private final Visits visits;
    private final int leader;
    private final List<Block> blocks = new ArrayList<>();
    /** For each point, the numbers of its effects, one in each block. */
    private final int[][] effectsOf;

    private final int effectCount;

    /** One group's effects: the number of the first, their components by first visit, and their prior precision. */
    private record Block(int first, int[] components, RealMatrix precision) {}

    private record Choice(double[] x, Improvement improvement) {}

    Dice(List<Field> fields, double freeVariance, Visits visits) {
        this.fields = fields;
        this.freeVariance = freeVariance;
        this.visits = visits;
        leader = visits.leader();
        effectsOf = new int[visits.count()][fields.size()];
        int first = 0;
        for (int group = 0; group < fields.size(); group++) {
            Field field = fields.get(group);
            Map<Integer, Integer> seen = new LinkedHashMap<>();
            for (int i = 0; i < visits.count(); i++) {
                int component = field.lattice().componentOf(visits.point(i));
                effectsOf[i][group] = first + seen.computeIfAbsent(component, c -> seen.size());
            }
            int[] components = seen.keySet().stream().mapToInt(c -> c).toArray();
            blocks.add(new Block(first, components, Matrices.inverse(field.covariance(components))));
            first += components.length;
        }
        effectCount = first;
    }

    /** Returns a point of the slice to search. */
    double[] choose() {
        double[] values = visits.values();
        double[] sampling = visits.noise();
        double[] noise = Vectors.of(values.length, i -> freeVariance + sampling[i]);
        double level = level(values);
        double[] centred = Vectors.of(values.length, i -> values[i] - level);
        RealMatrix covariance = posteriorCovariance(noise);
        double[] effects = covariance.operate(totals(centred, noise));
        double[] residuals = residuals(centred, effects);

        List<List<Improvement>> byGroup = IntStream.range(0, fields.size())
                .mapToObj(group -> improvements(group, effects, covariance))
                .toList();
        // The free group's part of a residual is its share of the noise.
        double[] shares = Vectors.of(values.length, i -> freeVariance / noise[i]);
        double leaderMean = shares[leader] * residuals[leader];
        double leaderVariance = freeCovariance(leader, leader, shares, covariance);
        List<Improvement> ofPoints = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            double variances = leaderVariance + freeCovariance(i, i, shares, covariance);
            double withLeader = freeCovariance(leader, i, shares, covariance);
            Improvement sum = new Improvement(leaderMean - shares[i] * residuals[i], variances - 2 * withLeader);
            for (int group = 0; group < fields.size(); group++) {
                sum = sum.plus(byGroup.get(group).get(componentOf(i, group)));
            }
            ofPoints.add(sum);
        }
        int point = Improvement.mostPromising(ofPoints);
        Choice combination = bestCombination(new Improvement(leaderMean, freeVariance + leaderVariance), byGroup);
        double expected = combination.improvement().expectedImprovement();
        return ofPoints.get(point).expectedImprovement() > expected ? visits.point(point) : combination.x();
    }

    /** Returns the generalized least-squares estimate of the level, which leaves out the sampling noise. */
    private double level(double[] values) {
        double[] ones = Vectors.filled(values.length, 1);
        double[] noise = Vectors.filled(values.length, freeVariance);
        double[] influence = residuals(ones, posteriorCovariance(noise).operate(totals(ones, noise)));
        return Vectors.dotInOrder(influence, values) / Vectors.dotInOrder(influence, ones);
    }

    private RealMatrix posteriorCovariance(double[] noise) {
        RealMatrix precision = MatrixUtils.createRealMatrix(effectCount, effectCount);
        for (Block block : blocks) {
            precision.setSubMatrix(block.precision().getData(), block.first(), block.first());
        }
        for (int i = 0; i < noise.length; i++) {
            for (int one : effectsOf[i]) {
                for (int other : effectsOf[i]) {
                    precision.addToEntry(one, other, 1 / noise[i]);
                }
            }
        }
        return Matrices.inverse(precision);
    }

    /** Returns, for each effect, the sum of value over noise at the points that have it. */
    private double[] totals(double[] values, double[] noise) {
        double[] totals = new double[effectCount];
        for (int i = 0; i < values.length; i++) {
            for (int effect : effectsOf[i]) {
                totals[effect] += values[i] / noise[i];
            }
        }
        return totals;
    }

    private double[] residuals(double[] values, double[] effects) {
        return Vectors.of(
                values.length,
                i -> Arrays.stream(effectsOf[i])
                        .mapToDouble(e -> effects[e])
                        .reduce(values[i], (rest, effect) -> rest - effect));
    }

    /** Returns the posterior covariance of the free group's parts at two points. */
    private double freeCovariance(int i, int j, double[] shares, RealMatrix covariance) {
        double ofEffects = 0;
        for (int one : effectsOf[i]) {
            for (int other : effectsOf[j]) {
                ofEffects += covariance.getEntry(one, other);
            }
        }
        return shares[i] * shares[j] * ofEffects + (i == j ? freeVariance * (1 - shares[i]) : 0);
    }

    /** Extends the posterior of a group's visited components to all of them. */
    private List<Improvement> improvements(int group, double[] effects, RealMatrix covariance) {
        Block block = blocks.get(group);
        int first = block.first();
        int last = first + block.components().length - 1;
        RealMatrix prior = block.precision();
        RealMatrix gain = prior.subtract(Matrices.sandwich(prior, covariance.getSubMatrix(first, last, first, last)));
        double[] weights = prior.operate(Arrays.copyOfRange(effects, first, last + 1));
        return fields.get(group).improvements(componentOf(leader, group), block.components(), weights, gain);
    }

    private int componentOf(int point, int group) {
        Block block = blocks.get(group);
        return block.components()[effectsOf[point][group] - block.first()];
    }

    /** Adds one group at a time and drops dominated sums, so the work does not multiply with the groups. */
    private Choice bestCombination(Improvement ofFreeGroup, List<List<Improvement>> byGroup) {
        List<Choice> choices = List.of(new Choice(visits.point(leader), ofFreeGroup));
        for (int group = 0; group < fields.size(); group++) {
            Lattice lattice = fields.get(group).lattice();
            List<Improvement> improvements = byGroup.get(group);
            List<Integer> components = lattice.unvisitedFirst(blocks.get(group).components());
            List<Choice> longer = new ArrayList<>();
            for (int component : Improvement.undominated(components, improvements::get)) {
                for (Choice choice : choices) {
                    Improvement sum = choice.improvement().plus(improvements.get(component));
                    longer.add(new Choice(lattice.with(choice.x(), component), sum));
                }
            }
            choices = Improvement.undominated(longer, Choice::improvement);
        }
        Stream<Improvement> sums = choices.stream().map(Choice::improvement);
        return choices.get(Improvement.mostPromising(sums.toList()));
    }
}
