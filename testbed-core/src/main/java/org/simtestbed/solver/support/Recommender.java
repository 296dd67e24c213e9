package org.simtestbed.solver.support;

import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Search;

/** Keeps a run's answer, and recommends it only when it changes. */
public final class Recommender {
    private final Search search;
    private double[] answer;
    private double least = Double.NaN;

    /** Recommends the start. */
    public Recommender(Search search) {
        this.search = search;
        answer = search.initialSolution();
        search.recommend(answer);
    }

    /** Makes a solution the answer. */
    public void recommend(double[] x) {
        if (!Vectors.same(x, answer)) {
            answer = x.clone();
            search.recommend(answer);
        }
    }

    /** Makes a solution the answer if its value is better than that of all others offered. NaN never is. */
    public void offer(double[] x, double value) {
        if (Objectives.isBetter(value, least)) {
            least = value;
            recommend(x);
        }
    }

    /** Returns a copy of the answer. */
    public double[] answer() {
        return answer.clone();
    }
}
