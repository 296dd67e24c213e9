package org.simtestbed.analysis;

import java.util.Arrays;
import java.util.List;
import org.simtestbed.math.Vectors;

/** How good some runs are, for ranking: first by their grade, and within that by a value of which less is better. */
final class Standings {
    private static final byte COUNTS = 0;
    private static final byte INFEASIBLE = 1;
    private static final byte UNDEFINED = 2;

    private final byte[] grades;
    private final double[] values;

    private Standings(int count) {
        grades = new byte[count];
        values = new double[count];
    }

    /** Returns the standings of values that all count, but for NaNs. */
    static Standings of(double[] values) {
        Standings standings = new Standings(values.length);
        for (int i = 0; i < values.length; i++) {
            standings.set(i, COUNTS, values[i]);
        }
        return standings;
    }

    static Standings of(PairAnalysis pair, Gauge gauge, Comparison.Measure measure) {
        if (measure == Comparison.Measure.AREA) {
            return of(pair.areas());
        }
        Standings standings = new Standings(pair.tracks().count());
        for (int m = 0; m < standings.values.length; m++) {
            standings.setFinal(m, pair.tracks().track(m), gauge);
        }
        return standings;
    }

    /** Returns, for each solver, the mean over macroreplications of its final solution's rank among the solvers. */
    static double[] meanRanks(List<PairAnalysis> pairs, Gauge gauge) {
        int runs = pairs.get(0).tracks().count();
        double[] sums = new double[pairs.size()];
        Standings field = new Standings(pairs.size());
        for (int m = 0; m < runs; m++) {
            for (int k = 0; k < sums.length; k++) {
                field.setFinal(k, pairs.get(k).tracks().track(m), gauge);
            }
            Vectors.addMultiple(sums, 1, field.ranks());
        }
        return Arrays.stream(sums).map(sum -> sum / runs).toArray();
    }

    /**
     * Returns these minus others, run by run. Values can be subtracted only while all count. Otherwise the runs' ranks
     * among both stand in for them.
     */
    double[] minus(Standings others) {
        int count = values.length;
        Standings both = new Standings(2 * count);
        boolean plain = true;
        for (int i = 0; i < 2 * count; i++) {
            Standings source = i < count ? this : others;
            both.set(i, source.grades[i % count], source.values[i % count]);
            plain &= both.grades[i] == COUNTS && Double.isFinite(both.values[i]);
        }
        double[] figures = plain ? both.values : both.ranks();
        double[] differences = new double[count];
        Arrays.setAll(differences, m -> figures[m] - figures[count + m]);
        return differences;
    }

    /** Returns the rank of each, from 1; ties share the mean of their ranks. */
    double[] ranks() {
        double[] ranks = new double[values.length];
        double[] work = new double[values.length];
        int better = 0;
        for (byte grade = COUNTS; grade <= UNDEFINED; grade++) {
            int count = 0;
            for (int i = 0; i < values.length; i++) {
                if (grades[i] == grade) {
                    work[count++] = values[i];
                }
            }
            double[] sorted = Arrays.copyOf(work, count);
            Arrays.sort(sorted);
            for (int i = 0; i < values.length; i++) {
                if (grades[i] == grade) {
                    int below = values[i] == sorted[0] ? 0 : Curve.positionOf(sorted, Math.nextDown(values[i])) + 1;
                    ranks[i] = better + (below + Curve.positionOf(sorted, values[i]) + 2) / 2.0;
                }
            }
            better += count;
        }
        return ranks;
    }

    private void setFinal(int position, Track track, Gauge gauge) {
        int last = track.last();
        if (track.hasFailed() || Double.isNaN(track.mean(last))) {
            set(position, UNDEFINED, 0);
        } else if (gauge.counts(track, last)) {
            set(position, COUNTS, gauge.problem().sense().loss(track.mean(last)));
        } else {
            set(position, INFEASIBLE, Math.max(0, -gauge.margin(track, last)));
        }
    }

    private void set(int position, byte grade, double value) {
        grades[position] = Double.isNaN(value) ? UNDEFINED : grade;
        values[position] = Double.isNaN(value) ? 0 : value + 0.0;
    }
}
