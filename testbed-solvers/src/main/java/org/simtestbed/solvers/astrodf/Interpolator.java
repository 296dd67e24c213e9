package org.simtestbed.solvers.astrodf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.simopt.SimOptSample;
import org.simtestbed.solver.simopt.SimOptSearch;

/** Samples 2d + 1 points around the centre and fits a model, on ever smaller designs while its gradient is small. */
record Interpolator(
        SimOptSearch simOpt, AdaptiveSampler sampler, Archive archive, Interior interior, boolean reusePoints) {
    private static final double DESIGN_CONTRACTION = 0.85;
    private static final double MOST_RADIUS_PER_SLOPE = 1000;

    /** A point that may become the centre, the mean seen there, and the sample that would become the incumbent. */
    record Candidate(double[] x, double mean, SimOptSample sample) {}

    /** A model, with the radius of its design, the mean at the centre and the best design point. */
    record Fit(Model model, double radius, double centreMean, Candidate best) {}

    /** Offsets from the centre, the points that stand for them, and the sample that is reused as point 1. */
    private record Design(double[][] offsets, double[][] points, Optional<SimOptSample> reused) {}

    Fit fit(double[] centre, SimOptSample incumbent, double trustRadius, boolean firstIteration) {
        int base = sampler.baseSize(simOpt.search().remaining());
        List<SimOptSample> firstSamples = List.of();
        for (int pass = 0; ; pass++) {
            double radius = trustRadius * PortableMath.pow(DESIGN_CONTRACTION, pass);
            Design design = design(centre, radius, firstIteration);
            List<SimOptSample> samples = new ArrayList<>();
            double[] means = new double[design.points().length];
            for (int i = 0; i < means.length; i++) {
                samples.add(sampler.refine(i == 0 ? incumbent : sampleFor(design, i, base), base, radius));
                means[i] = samples.get(i).mean();
            }
            firstSamples = pass == 0 ? samples : firstSamples;
            Model model = DiagonalModel.through(design.offsets(), Objectives.madeFinite(means));
            double slope = Vectors.norm(model.gradient());
            if (slope == 0 || radius <= MOST_RADIUS_PER_SLOPE * slope) {
                int best = Objectives.indexOfBest(means);
                Candidate candidate = new Candidate(design.points()[best], means[best], firstSamples.get(best));
                return new Fit(model, radius, means[0], candidate);
            }
            simOpt.hinderedBy("the model's gradient was so small for the radius that the design was taken again");
        }
    }

    private SimOptSample sampleFor(Design design, int slot, int base) {
        if (slot == 1 && design.reused().isPresent()) {
            return design.reused().get();
        }
        SimOptSample sample = simOpt.evaluate(design.points()[slot], base);
        archive.add(sample);
        return sample;
    }

    private Design design(double[] centre, double radius, boolean firstIteration) {
        Optional<SimOptSample> reused = reusePoints
                ? Optional.of(archive.farthestWithin(centre, radius))
                        .filter(old -> Vectors.norm(Vectors.minus(old.x(), centre)) != 0)
                : Optional.empty();
        // In the first iteration a reused sample stands in for the point on the first axis, wherever it lies.
        Optional<double[]> anchor = reused.filter(old -> !firstIteration).map(SimOptSample::x);
        double[] origin = new double[centre.length];
        double[] lead = anchor.map(x -> Vectors.minus(x, centre)).orElseGet(() -> Vectors.shifted(origin, 0, 1));
        List<double[]> ways = directions(Vectors.unit(lead));
        double[][] offsets = new double[1 + 2 * ways.size()][];
        offsets[0] = origin;
        for (int j = 0; j < ways.size(); j++) {
            offsets[1 + 2 * j] = Vectors.along(origin, radius, ways.get(j));
            offsets[2 + 2 * j] = Vectors.along(origin, -radius, ways.get(j));
        }
        double[][] points = new double[offsets.length][];
        Arrays.setAll(points, i -> Vectors.along(centre, 1, offsets[i]));
        if (anchor.isPresent()) {
            offsets[1] = lead;
            points[1] = anchor.get();
        }
        // Around a centre that sums to 0 SimOpt moves no point, and fails if one is outside the bounds.
        boolean unguarded = Vectors.sum(centre) == 0;
        for (int i = 1; i < points.length; i++) {
            points[i] = unguarded ? interior.pushInFromOutside(points[i]) : interior.pushIn(points[i]);
        }
        return new Design(offsets, points, reused);
    }

    /** Returns a unit vector, its quarter turns in the planes of its first non-zero axis, and the axes that it lacks. */
    private static List<double[]> directions(double[] lead) {
        List<double[]> turned = new ArrayList<>();
        List<double[]> axes = new ArrayList<>();
        int pivot = -1;
        for (int j = 0; j < lead.length; j++) {
            if (lead[j] == 0) {
                axes.add(Vectors.shifted(new double[lead.length], j, 1));
            } else if (pivot < 0) {
                pivot = j;
                turned.add(lead);
            } else {
                double[] way = lead.clone();
                way[pivot] = -lead[j];
                way[j] = lead[pivot];
                turned.add(way);
            }
        }
        turned.addAll(axes);
        return turned;
    }
}
