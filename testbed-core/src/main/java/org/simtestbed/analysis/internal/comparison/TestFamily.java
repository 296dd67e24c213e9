package org.simtestbed.analysis.internal.comparison;

import java.util.List;
import java.util.stream.IntStream;
import org.simtestbed.analysis.AnalysisOptions;
import org.simtestbed.analysis.internal.runs.ProblemContext;
import org.simtestbed.internal.numeric.Distributions;
import org.simtestbed.math.Vectors;

/**
 * Tests that keep their level together, by Holm's method.
 *
 * @param size how many there are, also those that are not carried out
 * @param parts into how many equal parts the level is cut, of which this family has one
 */
record TestFamily(double size, double parts, double level) {

    // The verdicts across problems get a third of the level, and the problems share the rest.
    private static final double PARTS_ACROSS = 3;
    private static final double PARTS_PER_PROBLEM = 1.5;

    /** Returns the family of all pairs of so many solvers on one problem, on so many measures. */
    static TestFamily onProblem(ProblemContext context, int solvers, int measures) {
        int problems = context.comparedProblems();
        return of(context, measures * pairs(solvers), problems > 1 ? PARTS_PER_PROBLEM * problems : 1);
    }

    static TestFamily acrossProblems(ProblemContext context, int solvers) {
        return of(context, pairs(solvers), PARTS_ACROSS);
    }

    private static TestFamily of(ProblemContext context, double size, double partsOfExperiment) {
        AnalysisOptions options = context.options();
        double parts = options.correction() == AnalysisOptions.Correction.EXPERIMENT ? partsOfExperiment : 1;
        return new TestFamily(size, parts * context.protocol().rounds().size(), 1 - options.confidence());
    }

    private static double pairs(int solvers) {
        return solvers * (solvers - 1.0) / 2;
    }

    /** Returns the adjusted p-values. */
    double[] adjusted(List<PairedTest> tests) {
        double[] holm =
                Significance.holm(tests.stream().mapToDouble(PairedTest::tailP).toArray(), size);
        return Vectors.of(holm.length, k -> Math.min(1, Math.max(tests.get(k).pValue(), parts * holm[k])));
    }

    boolean rejects(double adjusted) {
        return adjusted <= level;
    }

    /** Says whether any outcome with so many ties could have been rejected. */
    boolean canReject(PairedTest test) {
        return rejects(test.leastP()) && test.leastTailP() <= levelOfEach();
    }

    private boolean areEnough(int runs) {
        return rejects(Math.scalb(1.0, 1 - runs));
    }

    /** Returns the fewest runs with which a test could be rejected. */
    int fewestRuns() {
        return IntStream.iterate(1, runs -> runs + 1)
                .filter(runs -> areEnough(runs) && PairedTest.leastTail(runs) <= levelOfEach())
                .findFirst()
                .orElseThrow();
    }

    /** Says whether two one-sided t tests both show the mean to lie within a margin. */
    boolean showsWithin(Differences differences, double margin) {
        int runs = differences.values().length;
        return areEnough(runs)
                && Math.abs(differences.mean())
                                - Distributions.studentQuantile(levelOfEach(), runs - 1.0) * differences.standardError()
                        <= margin;
    }

    /** Returns the t that one test of so many runs must reach, if all others fail. */
    double criticalValue(int runs) {
        return -Distributions.studentQuantile(levelOfEach() / 2, runs - 1.0);
    }

    private double levelOfEach() {
        return level / parts / size;
    }
}
