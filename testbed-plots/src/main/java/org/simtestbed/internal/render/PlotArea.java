package org.simtestbed.internal.render;

import java.awt.geom.Line2D;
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

    Line2D line(double fromX, double fromY, double toX, double toY) {
        return new Line2D.Double(x(fromX), y(fromY), x(toX), y(toY));
    }

    Point2D place(Datum datum) {
        return new Point2D.Double(x(datum.x()), y(datum.y()));
    }
}
