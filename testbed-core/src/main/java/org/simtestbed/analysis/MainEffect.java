package org.simtestbed.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.internal.effects.EffectEstimator;
import org.simtestbed.analysis.internal.effects.SamplingError;
import org.simtestbed.analysis.internal.effects.SweptFactors;
import org.simtestbed.analysis.internal.intervals.Bootstrap;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;

/**
 * How a response depends on one factor of a design, over the values of the others.
 *
 * <p>In a full crossing, a level's response is the mean over the points that have it. In any other design it comes from
 * a least-squares fit without interactions or curvature, and the intervals allow for what that fit misses as well as
 * for the simulation's noise. There are none if the points are too few to show what it misses.
 *
 * @param subject the label of what is simulated, or of the solver or problem that is held fixed
 * @param swept the id of the solver or problem whose factor varies
 * @param levels the response at each value of the factor; of a fitted line, at its two ends
 * @param changes the response at each category less that at the first; for a number, the rise of the least-squares
 *     line from the lowest value to the highest
 * @param points the response at each design point, less the fitted effects of the other factors; none in a crossing
 * @param confounded the factors that change together with this one, so that its effect includes theirs
 */
public record MainEffect(
        String subject,
        String swept,
        String response,
        String factor,
        List<Level> levels,
        List<Level> changes,
        List<Level> points,
        List<String> confounded) {

    /** A value of the factor as users write it, and what is estimated there. */
    public record Level(String value, Estimate estimate) {}

    /**
     * Returns the effects on the final objective of all factors that differ between variants: of solvers on each
     * problem, and of problems under each solver. Their intervals are made as the analysis's others are.
     */
    public static List<MainEffect> of(Analysis analysis) {
        return new SweptFactors(analysis).effects(pairs -> samplingError(pairs, analysis));
    }

    /**
     * Returns the effects of all factors that vary over a design, with Student intervals. Replication j may share its
     * random numbers between points. Values that are NaN are left out, and so are points without a finite mean.
     *
     * @param design the same factors at each point
     * @param replications for each point the same number of values of the response
     */
    public static List<MainEffect> of(
            String subject, String response, List<List<Setting>> design, double[][] replications, double confidence) {
        if (design.isEmpty()
                || design.size() != replications.length
                || Arrays.stream(replications).anyMatch(values -> values.length != replications[0].length)) {
            throw new InputException("each design point needs the same number of replications");
        }
        double[] means =
                Vectors.of(replications.length, p -> Moments.of(replications[p]).mean());
        return new EffectEstimator(design, means, SamplingError.student(replications, confidence), confidence)
                .effects(subject, subject, response);
    }

    /** Says whether the factor's values are numbers, and not categories. */
    public boolean isNumeric() {
        return levels.stream().allMatch(level -> Numbers.parse(level.value()).isPresent());
    }

    private static SamplingError samplingError(List<PairAnalysis> pairs, Analysis analysis) {
        Bootstrap bootstrap = pairs.get(0).measures().context().bootstrap();
        List<double[]> resampled =
                Workers.map(pairs.size(), analysis.threads(), k -> pairs.get(k).resampledObjectives());
        IntFunction<double[]> meansAt =
                position -> Vectors.of(pairs.size(), k -> resampled.get(k)[position]);
        return statistics ->
                bootstrap.estimates(resample -> statistics.apply(meansAt.apply(resample.position())), () -> {
                    double[][] finals =
                            pairs.stream().map(PairAnalysis::finalMeans).toArray(double[][]::new);
                    return SamplingError.student(finals, analysis.options().confidence())
                            .of(statistics);
                });
    }
}
