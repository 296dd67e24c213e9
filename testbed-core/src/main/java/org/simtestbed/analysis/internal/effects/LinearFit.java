package org.simtestbed.analysis.internal.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.simtestbed.internal.Lists;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;

/**
 * Least squares of a response on an intercept and the terms of some factors. Each coefficient is a weighted sum of the
 * responses, and the weights are found once, term by term (Greville's recursion).
 */
final class LinearFit {
    private static final double NEGLIGIBLE = 1e-8;

    /** A regressor with its mean taken off, and the weights that give its coefficient. */
    record Term(String factor, double[] centred, double[] weights) {}

    private final List<Term> terms = new ArrayList<>();
    private final Map<String, Set<String>> confounded = new HashMap<>();

    LinearFit(List<FactorColumn> factors) {
        factors.forEach(factor -> factor.terms().forEach(values -> add(factor.name(), values)));
    }

    List<Term> terms(String factor) {
        return Lists.filter(terms, term -> term.factor().equals(factor));
    }

    /** Returns the factors whose effects the design cannot tell from this one's. */
    List<String> confoundedWith(String factor) {
        return List.copyOf(confounded.getOrDefault(factor, Set.of()));
    }

    /** Returns the degrees of freedom that the fit leaves to so many points. */
    int freedom(int points) {
        return points - 1 - terms.size();
    }

    double[] residuals(double[] responses) {
        double[] residuals = centred(responses);
        terms.forEach(term -> Vectors.addMultiple(residuals, -Vectors.dot(term.weights(), responses), term.centred()));
        return residuals;
    }

    private void add(String factor, double[] values) {
        double[] centred = centred(values);
        double[] own = residuals(centred);
        double size = Vectors.dot(own, own);
        double negligible = NEGLIGIBLE * Vectors.dot(centred, centred);
        if (size <= negligible) {
            for (Term term : terms) {
                double share = Vectors.dot(term.weights(), centred);
                if (!term.factor().equals(factor)
                        && share * share * Vectors.dot(term.centred(), term.centred()) > negligible) {
                    confounded.computeIfAbsent(factor, name -> new TreeSet<>()).add(term.factor());
                    confounded
                            .computeIfAbsent(term.factor(), name -> new TreeSet<>())
                            .add(factor);
                }
            }
            return;
        }
        double[] weights = Arrays.stream(own).map(value -> value / size).toArray();
        terms.forEach(term -> Vectors.addMultiple(term.weights(), -Vectors.dot(term.weights(), centred), weights));
        terms.add(new Term(factor, centred, weights));
    }

    private static double[] centred(double[] values) {
        double mean = Moments.of(values).mean();
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }
}
