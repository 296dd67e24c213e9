package org.simtestbed.internal.render;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import org.simtestbed.internal.chart.Datum;

/** Turns data into places within the rectangle between the axes. */
record PlotArea(Rectangle2D area, AxisRange across, AxisRange upright) {
    double x(double value) {
        return area.getX() + across.share(value) * area.getWidth();
    }

    double y(double value) {
        double share = upright.share(value);
        return area.getY() + (upright.axis().categories().isEmpty() ? 1 - share : share) * area.getHeight();
    }

    Point2D place(Datum datum) {
        return new Point2D.Double(x(datum.x()), y(datum.y()));
    }

    static boolean isDefined(Datum datum) {
        return !Double.isNaN(datum.x()) && !Double.isNaN(datum.y());
    }
}
