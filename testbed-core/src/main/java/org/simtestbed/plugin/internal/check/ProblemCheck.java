package org.simtestbed.plugin.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.simtestbed.Numbers;
import org.simtestbed.internal.Lists;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Sources;
import org.simtestbed.random.StreamLayout;

/** Tries a problem at its start and at random solutions. */
final class ProblemCheck {
    private static final StreamLayout LAYOUT = new StreamLayout(0);
    private static final int RANDOM_POINTS = 4;
    private static final int REPLICATIONS = 10;
    private static final int GRADIENT_POINTS = 2;
    private static final int GRADIENT_REPLICATIONS = 200;
    private static final double SHORT_STEP = 1e-6;
    private static final double LONG_STEP = 0.05;
    private static final double STANDARD_ERRORS = 5;
    private static final double ERRORS_OF_EXACT = 10;
    private static final double RELATIVE_TOLERANCE = 1e-3;
    private static final double ROUNDING = 1e-13;

    private final Findings findings;
    private final Problem problem;
    private final Definition definition;
    private final int outputs;

    ProblemCheck(Findings findings, Problem problem) {
        this.findings = findings;
        this.problem = problem;
        this.definition = problem.definition();
        this.outputs = 1 + definition.constraints().size();
    }

    void run(Problem fresh) {
        List<double[]> points = points(problem);
        double[] start = points.get(0);
        boolean samePoints = Arrays.deepEquals(points.toArray(), points(fresh).toArray());
        double[][] first = rows(start, 0, REPLICATIONS);
        boolean steady = samePoints && Arrays.deepEquals(first, rows(fresh.prepare(start.clone()), 0, REPLICATIONS));
        if (!steady) {
            String what = samePoints ? "replications" : "random solutions";
            findings.report(Fault.IRREPRODUCIBLE, "two fresh copies gave different " + what + " on the same streams");
        }
        List<double[]> inside = Lists.filter(points, x -> isInside(x, Arrays.equals(x, start)));
        if (!definition.allowsNonFinite()) {
            inside.forEach(this::requireFinite);
        }
        inside.forEach(this::requireExact);
        if (steady && keepsNoState(points, inside, first) && definition.hasGradients()) {
            // Not at the start, which often lies on a kink.
            inside.stream()
                    .filter(x -> !Arrays.equals(x, start))
                    .limit(GRADIENT_POINTS)
                    .forEach(this::compareGradients);
        }
    }

    private List<double[]> points(Problem source) {
        RandomStream random = RandomStream.at(LAYOUT.randomSolutions(0, definition.sources()));
        List<double[]> points = new ArrayList<>(List.of(definition.initialSolution()));
        while (points.size() <= RANDOM_POINTS) {
            points.add(source.randomSolution(random).clone());
        }
        return points;
    }

    private boolean isInside(double[] x, boolean start) {
        Optional<String> violation = definition.domain().violation(x);
        violation.ifPresent(cause -> findings.report(
                Fault.OUTSIDE_DOMAIN,
                (start ? "its start " : "its random solution ") + Findings.point(x) + " is outside: " + cause));
        return violation.isEmpty();
    }

    private void requireFinite(double[] x) {
        for (double[] row : rows(x, 0, REPLICATIONS)) {
            for (int k = 0; k < row.length; k++) {
                if (!Double.isFinite(row[k])) {
                    findings.report(Fault.NOT_FINITE, name(k) + " is " + row[k] + " at " + Findings.point(x));
                }
            }
        }
    }

    // Exact values decide feasibility, so a wrong one would spoil every verdict.
    private void requireExact(double[] x) {
        problem.exact(x.clone())
                .filter(exact -> exact.constraints().length == outputs - 1)
                .ifPresent(exact -> {
                    double[][] rows = rows(x, 0, GRADIENT_REPLICATIONS);
                    for (int k = 0; k < outputs; k++) {
                        int column = k;
                        Moments seen = Moments.of(Vectors.of(rows.length, j -> rows[j][column]));
                        double claimed = k == 0 ? exact.objective() : exact.constraints()[k - 1];
                        if (seen.deviation() > 0
                                && Math.abs(seen.mean() - claimed)
                                        > ERRORS_OF_EXACT * seen.standardError() + ROUNDING * Math.abs(claimed)) {
                            findings.report(
                                    Fault.NOT_EXACT,
                                    name(k) + " averages " + Numbers.rounded(seen.mean(), 4) + " at "
                                            + Findings.point(x) + ", but its exact value is "
                                            + Numbers.rounded(claimed, 4));
                        }
                    }
                });
        for (String name : definition.exactConstraints()) {
            int column = 1 + definition.constraints().indexOf(name);
            DoubleSummaryStatistics values = Arrays.stream(rows(x, 0, REPLICATIONS))
                    .mapToDouble(row -> row[column])
                    .summaryStatistics();
            if (values.getMax() - values.getMin() > ROUNDING * Math.abs(values.getAverage())) {
                findings.report(Fault.NOT_EXACT, name(column) + " varies between replications at " + Findings.point(x));
            }
        }
    }

    private boolean keepsNoState(List<double[]> points, List<double[]> others, double[][] first) {
        double[] start = points.get(0);
        Simulation early = problem.prepare(start.clone());
        others.forEach(x -> rows(x, 0, 1));
        String evidence;
        if (!Arrays.deepEquals(first, rows(early, 0, REPLICATIONS))) {
            evidence = "the same replications came out differently after other points had been simulated";
        } else if (!Arrays.equals(first[REPLICATIONS - 1], rows(start, REPLICATIONS - 1, 1)[0])) {
            evidence = "a replication came out differently without those before it";
        } else if (!Arrays.deepEquals(points.toArray(), points(problem).toArray())) {
            evidence = "the same stream gave other random solutions the second time";
        } else {
            return true;
        }
        findings.report(Fault.SHARED_STATE, evidence);
        return false;
    }

    // The short step follows each sample path. The long one also sees the jumps that a likelihood-ratio estimate
    // accounts for. A gradient is wrong only if it agrees with neither.
    private void compareGradients(double[] x) {
        Domain domain = definition.domain();
        double[][] claimed = rows(x, 0, GRADIENT_REPLICATIONS);
        for (int i = 0; i < x.length; i++) {
            double scale = Math.min(Math.max(1, Math.abs(x[i])), domain.upper(i) - domain.lower(i));
            double room = Math.min(x[i] - domain.lower(i), domain.upper(i) - x[i]);
            if (domain.isInteger(i) || room <= SHORT_STEP * scale) {
                continue;
            }
            Map<Integer, String> disputed = disputes(x, i, SHORT_STEP * scale, claimed);
            if (!disputed.isEmpty()) {
                double step = Math.min(LONG_STEP * scale, room / 2);
                disputed.keySet().retainAll(disputes(x, i, step, claimed).keySet());
                disputed.values().forEach(evidence -> findings.report(Fault.WRONG_GRADIENT, evidence));
            }
        }
    }

    /** Returns the outputs whose derivative in one variable differs from a central difference, with the figures. */
    private Map<Integer, String> disputes(double[] x, int variable, double step, double[][] claimed) {
        double[][] above = shifted(x, variable, step);
        double[][] below = shifted(x, variable, -step);
        Map<Integer, String> disputes = new TreeMap<>();
        for (int output = 0; output < outputs; output++) {
            int column = outputs + output * x.length + variable;
            SummaryStatistics errors = new SummaryStatistics();
            double told = 0;
            double size = 0;
            for (int j = 0; j < claimed.length; j++) {
                errors.addValue((above[j][output] - below[j][output]) / (2 * step) - claimed[j][column]);
                told += claimed[j][column] / claimed.length;
                size = Math.max(size, Math.abs(claimed[j][output]));
            }
            double allowed = STANDARD_ERRORS * errors.getStandardDeviation() / Math.sqrt(claimed.length)
                    + RELATIVE_TOLERANCE * Math.abs(told)
                    + ROUNDING * size / step;
            if (Math.abs(errors.getMean()) > allowed) {
                disputes.put(
                        output,
                        name(column) + " averages " + Numbers.rounded(told, 4) + " at " + Findings.point(x)
                                + ", but differences give " + Numbers.rounded(told + errors.getMean(), 4));
            }
        }
        return disputes;
    }

    private double[][] shifted(double[] x, int variable, double step) {
        double[] moved = x.clone();
        moved[variable] += step;
        return rows(moved, 0, GRADIENT_REPLICATIONS);
    }

    private double[][] rows(double[] x, int first, int count) {
        return rows(problem.prepare(x.clone()), first, count);
    }

    /** Returns a row for each replication: the objective and the constraints, and then the gradient of each. */
    private double[][] rows(Simulation simulation, int first, int count) {
        Sources sources = Sources.at(LAYOUT.postReplication(0, definition.sources(), first), definition.sources());
        Outcome outcome = new Outcome(definition, Set.of(Outcome.Detail.GRADIENTS));
        int derivatives = outcome.wantsGradients() ? definition.domain().dimension() : 0;
        double[][] rows = new double[count][outputs * (1 + derivatives)];
        simulation.expect(count);
        for (double[] row : rows) {
            outcome.replicate(simulation, sources);
            for (int k = 0; k < outputs; k++) {
                row[k] = k == 0 ? outcome.objective() : outcome.constraint(k - 1);
                for (int i = 0; i < derivatives; i++) {
                    row[outputs + k * derivatives + i] =
                            k == 0 ? outcome.gradient(i) : outcome.constraintGradient(k - 1, i);
                }
            }
        }
        return rows;
    }

    private String name(int column) {
        if (column < outputs) {
            return column == 0
                    ? "the objective"
                    : "the constraint " + definition.constraints().get(column - 1);
        }
        int dimension = definition.domain().dimension();
        return "the derivative of " + name((column - outputs) / dimension) + " in x"
                + ((column - outputs) % dimension + 1);
    }
}
