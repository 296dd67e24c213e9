package org.simtestbed.analysis.internal.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.analysis.MainEffect;
import org.simtestbed.factor.Setting;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.numeric.Distributions;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;

/** Estimates the main effects of one response over a design. */
public final class EffectEstimator {
    private static final double ROUNDING = 1e-13;

    /** A linear statistic, and the length of its weights if lack of fit bears on it. */
    private record Contrast(ToDoubleFunction<double[]> of, double exposure) {}

    private final int[] defined;
    private final double[] means;
    private final List<FactorColumn> factors;
    private final SamplingError samplingError;
    private final boolean crossed;
    private final LinearFit fit;
    private final double misfit;

    /** Points whose mean is not finite are left out. */
    public EffectEstimator(
            List<List<Setting>> points, double[] allMeans, SamplingError samplingError, double confidence) {
        this.samplingError = samplingError;
        defined = IntStream.range(0, points.size())
                .filter(p -> Double.isFinite(allMeans[p]))
                .toArray();
        means = select(allMeans, defined);
        factors = FactorColumn.varying(
                Arrays.stream(defined).mapToObj(points::get).toList());
        Map<List<String>, Long> repeats = IntStream.range(0, means.length)
                .mapToObj(p -> Lists.map(factors, factor -> factor.cells().get(p)))
                .collect(Collectors.groupingBy(row -> row, Collectors.counting()));
        crossed = isCrossed(repeats);
        fit = new LinearFit(factors);
        misfit = crossed ? 0 : misfit(repeats.size(), confidence);
    }

    /** Returns how far the fit may miss a point; NaN if it passes through all of them, whatever the response. */
    private double misfit(int distinctPoints, double confidence) {
        // A point that is repeated says nothing new about the shape of the response.
        int freedom = fit.freedom(distinctPoints);
        if (freedom < 1) {
            // Between two points the effect is a plain difference, which assumes no shape.
            return distinctPoints <= 2 ? 0 : Double.NaN;
        }
        double[] residuals = fit.residuals(means);
        return Distributions.studentQuantile((1 + confidence) / 2, freedom)
                * Math.sqrt(Vectors.dot(residuals, residuals) / freedom);
    }

    public List<MainEffect> effects(String subject, String swept, String response) {
        return Lists.map(factors, factor -> effect(subject, swept, response, factor));
    }

    private MainEffect effect(String subject, String swept, String response, FactorColumn factor) {
        List<String> confounded = fit.confoundedWith(factor.name());
        LinearFit model = confounded.isEmpty() ? fit : fitWithout(confounded, factor);
        List<LinearFit.Term> terms = model.terms(factor.name());
        List<String> all = factor.levels();
        List<String> ends = factor.isNumeric() ? List.of(all.get(0), all.get(all.size() - 1)) : all;
        List<String> shown = crossed ? all : ends;
        List<String> later = ends.subList(1, ends.size());
        Function<String, double[]> at = level -> fitted(terms, factor.cells().indexOf(level));
        double[] first = at.apply(all.get(0));

        List<Contrast> contrasts = new ArrayList<>();
        shown.forEach(level -> contrasts.add(crossed ? average(factor, level) : weighted(at.apply(level))));
        later.forEach(level -> contrasts.add(weighted(Vectors.minus(at.apply(level), first))));
        List<Estimate> estimates = estimate(contrasts);
        List<MainEffect.Level> levels = levels(shown, estimates);
        List<MainEffect.Level> changes = levels(later, estimates.subList(shown.size(), estimates.size()));
        List<MainEffect.Level> points = crossed ? List.of() : partialResiduals(factor, terms, model.residuals(means));
        return new MainEffect(subject, swept, response, factor.name(), levels, changes, points, confounded);
    }

    // The effects of the factors that can be told from this one are still taken out.
    private LinearFit fitWithout(List<String> confounded, FactorColumn factor) {
        List<FactorColumn> kept = new ArrayList<>(factors);
        kept.removeIf(other -> other.equals(factor) || confounded.contains(other.name()));
        kept.add(0, factor);
        return new LinearFit(kept);
    }

    private List<Estimate> estimate(List<Contrast> contrasts) {
        List<Estimate> sampled = samplingError.of(all -> {
            double[] responses = select(all, defined);
            return Vectors.of(contrasts.size(), k -> contrasts.get(k).of().applyAsDouble(responses));
        });
        return Lists.of(
                contrasts.size(),
                k -> widened(sampled.get(k), misfit * contrasts.get(k).exposure()));
    }

    // Outside a crossing, curvature and interactions leak into every slope, however small the simulation's noise.
    private static Estimate widened(Estimate estimate, double by) {
        double value = estimate.value();
        double lower = value - StrictMath.hypot(value - estimate.interval().lower(), by);
        double upper = value + StrictMath.hypot(estimate.interval().upper() - value, by);
        return by == 0 ? estimate : new Estimate(value, new Interval(lower, upper));
    }

    /** Returns the weights of the fitted response with one factor as at a point, and the others at their means. */
    private double[] fitted(List<LinearFit.Term> terms, int point) {
        double[] weights = Vectors.filled(means.length, 1.0 / means.length);
        terms.forEach(term -> Vectors.addMultiple(weights, term.centred()[point], term.weights()));
        return weights;
    }

    // Common random numbers can leave no noise at all, and then mere rounding would pass for a sure effect.
    private static Contrast weighted(double[] weights) {
        double total = Math.rint(Moments.of(weights).mean() * weights.length);
        ToDoubleFunction<double[]> statistic = responses -> {
            double mean = Moments.of(responses).mean();
            double sum = 0;
            double size = 0;
            for (int p = 0; p < weights.length; p++) {
                sum += weights[p] * (responses[p] - mean);
                size += Math.abs(weights[p] * responses[p]);
            }
            return total * mean + (Math.abs(sum) < ROUNDING * size ? 0 : sum);
        };
        return new Contrast(statistic, Math.sqrt(Vectors.dot(weights, weights)));
    }

    private Contrast average(FactorColumn factor, String level) {
        int[] points = IntStream.range(0, means.length)
                .filter(p -> factor.cells().get(p).equals(level))
                .toArray();
        return new Contrast(responses -> Moments.of(select(responses, points)).mean(), 0);
    }

    private List<MainEffect.Level> partialResiduals(FactorColumn factor, List<LinearFit.Term> terms, double[] left) {
        terms.forEach(term -> Vectors.addMultiple(left, Vectors.dot(term.weights(), means), term.centred()));
        double mean = Moments.of(means).mean();
        List<Estimate> responses = Arrays.stream(left)
                .mapToObj(value -> new Estimate(mean + value, Interval.NONE))
                .toList();
        return levels(factor.cells(), responses);
    }

    private static List<MainEffect.Level> levels(List<String> values, List<Estimate> estimates) {
        return Lists.of(values.size(), k -> new MainEffect.Level(values.get(k), estimates.get(k)));
    }

    private boolean isCrossed(Map<List<String>, Long> repeats) {
        double combinations =
                factors.stream().mapToDouble(factor -> factor.levels().size()).reduce(1, (a, b) -> a * b);
        return repeats.size() == combinations && Set.copyOf(repeats.values()).size() == 1;
    }

    private static double[] select(double[] values, int[] points) {
        return Vectors.of(points.length, k -> values[points[k]]);
    }
}
