package org.simtestbed.analysis;

import java.util.List;
import org.simtestbed.analysis.internal.runs.StepFunctions;
import org.simtestbed.internal.Lists;

/** A step function with intervals: each estimate holds from its x up to the next. */
public record Curve(double[] x, List<Estimate> y) {
    /** Returns the estimate that holds at a point; none before the first. */
    public Estimate at(double point) {
        int position = StepFunctions.positionOf(x, point);
        return position < 0 ? Estimate.NONE : y.get(position);
    }

    Curve within(double least, double most) {
        return new Curve(x, Lists.map(y, estimate -> estimate.within(least, most)));
    }
}
