package org.simtestbed.solvers.dasso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The dice stage, which chooses a component for every group but the free one. */
final class Dice {
    private final List<Field> fields;
    private final double freeVariance;
    private final Visits visits;
    private Effects effects;

    private record Choice(double[] x, Improvement improvement) {}

    Dice(List<Field> fields, double freeVariance, Visits visits) {
        this.fields = fields;
        this.freeVariance = freeVariance;
        this.visits = visits;
        effects = new Effects(fields, freeVariance, visits);
    }

    /** Returns a point of the slice to search, given the visits so far. */
    double[] choose() {
        if (!effects.coverAllPoints()) {
            effects = new Effects(fields, freeVariance, visits);
        }
        int leader = visits.leader();
        double[] noise = visits.noise();
        double[] shares = new double[noise.length];
        for (int i = 0; i < noise.length; i++) {
            noise[i] += freeVariance;
            // The free group's part of a residual is its share of the noise.
            shares[i] = freeVariance / noise[i];
        }
        double[] centred = effects.centred(visits.values());
        double[] means = effects.fit(centred, noise);
        double[] residuals = effects.residuals(centred, means);

        List<List<Improvement>> byGroup = IntStream.range(0, fields.size())
                .mapToObj(group -> effects.improvements(group, leader, means))
                .toList();
        double leaderMean = shares[leader] * residuals[leader];
        double leaderVariance = freeCovariance(leader, leader, shares);
        List<Improvement> ofPoints = new ArrayList<>(noise.length);
        for (int i = 0; i < noise.length; i++) {
            double mean = leaderMean - shares[i] * residuals[i];
            double variance = leaderVariance + freeCovariance(i, i, shares) - 2 * freeCovariance(leader, i, shares);
            for (int group = 0; group < byGroup.size(); group++) {
                Improvement ofGroup = byGroup.get(group).get(effects.componentOf(i, group));
                mean += ofGroup.mean();
                variance += ofGroup.variance();
            }
            ofPoints.add(new Improvement(mean, variance));
        }
        int point = Improvement.mostPromising(ofPoints);
        Choice ofFreeGroup =
                new Choice(visits.point(leader), new Improvement(leaderMean, freeVariance + leaderVariance));
        Choice combination = bestCombination(ofFreeGroup, byGroup);
        double expected = combination.improvement().expectedImprovement();
        return ofPoints.get(point).expectedImprovement() > expected ? visits.point(point) : combination.x();
    }

    /** Returns the posterior covariance of the free group's parts at two points. */
    private double freeCovariance(int i, int j, double[] shares) {
        return shares[i] * shares[j] * effects.covariance(i, j) + (i == j ? freeVariance * (1 - shares[i]) : 0);
    }

    /** Adds one group at a time and drops dominated sums, so the work does not multiply with the groups. */
    private Choice bestCombination(Choice ofFreeGroup, List<List<Improvement>> byGroup) {
        List<Choice> choices = List.of(ofFreeGroup);
        for (int group = 0; group < fields.size(); group++) {
            Lattice lattice = fields.get(group).lattice();
            List<Improvement> improvements = byGroup.get(group);
            List<Integer> components = Arrays.stream(lattice.unvisitedFirst(effects.components(group)))
                    .boxed()
                    .toList();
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
