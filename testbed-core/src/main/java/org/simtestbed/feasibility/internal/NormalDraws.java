package org.simtestbed.feasibility.internal;

import java.util.ArrayList;
import java.util.List;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.StreamLayout;

/** Columns of independent standard normals. Each is drawn when it is first asked for, and shared by all samples. */
public final class NormalDraws {
    private final StreamLayout layout;
    private final List<double[]> columns = new ArrayList<>();

    public NormalDraws(StreamLayout layout) {
        this.layout = layout;
    }

    /** Returns at least so many draws of one column, which must not be changed. The first ones are always the same. */
    public synchronized double[] column(int number, int draws) {
        while (columns.size() <= number) {
            columns.add(new double[0]);
        }
        if (columns.get(number).length < draws) {
            RandomStream random = RandomStream.at(layout.resampling(StreamLayout.Resampling.SCORE_INTERVAL, number));
            columns.set(number, Vectors.of(draws, b -> random.normal()));
        }
        return columns.get(number);
    }
}
