package org.simtestbed.internal.render;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.chart.Mark;
import org.simtestbed.internal.chart.Shading;
import org.simtestbed.internal.chart.Style;

/** Draws a chart's marks between the axes: first all that is filled, then lines, then points. */
record MarkPainter(Graphics2D graphics, PlotArea plot, Chart chart) {
    static final Color FEASIBLE_SIDE = new Color(0, 158, 115, 22);

    private static final int MARKERS_PER_CURVE = 5;
    private static final Style RISER = new Style(new Color(0x999999), 0, Style.Marker.NONE, 0.35, false);
    private static final BasicStroke DOTS =
            new BasicStroke(0.8f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, new float[] {0.1f, 2.2f}, 0);

    void paint() {
        List<Mark> marks = chart.marks();
        long steps = marks.stream()
                .filter(mark ->
                        mark.kind() == Mark.Kind.STEP && mark.data().stream().anyMatch(MarkPainter::hasBand))
                .count();
        // Many bands at full strength would bury the lines.
        double opacity = Math.min(0.18, 0.6 / (double) Math.max(1, steps));
        marks.forEach(mark -> paintGround(mark, opacity));
        marks.forEach(this::paintLines);
        for (int k = 0; k < marks.size(); k++) {
            paintPoints(marks.get(k), (k + 0.5) / marks.size());
        }
    }

    static void dotted(Graphics2D graphics, Line2D line) {
        Painting.draw(graphics, Painting.INK, DOTS, line);
    }

    private static boolean hasBand(Datum datum) {
        return datum.upright().exists();
    }

    private void paintGround(Mark mark, double opacity) {
        if (mark.kind() == Mark.Kind.SIDE) {
            Datum datum = mark.data().get(0);
            Rectangle2D area = plot.area();
            Rectangle2D side = new Rectangle2D.Double();
            Point2D corner = datum.value() > 0
                    ? new Point2D.Double(area.getMaxX(), area.getMinY())
                    : new Point2D.Double(area.getMinX(), area.getMaxY());
            Line2D border = rule(datum);
            side.setFrameFromDiagonal(border.getP1(), border.getP2());
            side.add(corner);
            Painting.fill(graphics, FEASIBLE_SIDE, side);
        } else if (mark.kind() == Mark.Kind.STEP) {
            for (List<Datum> stretch : stretches(mark.data(), MarkPainter::hasBand)) {
                List<Point2D> outline = steps(stretch, datum -> datum.upright().lower());
                Collections.reverse(outline);
                outline.addAll(steps(stretch, datum -> datum.upright().upper()));
                Painting.fill(graphics, mark.style().tint(opacity), path(outline));
            }
        } else if (mark.kind() == Mark.Kind.SHAPE) {
            Path2D outline = polyline(mark.data());
            outline.closePath();
            Painting.fill(graphics, mark.style().tint(0.14), outline);
            stroke(mark.style().solid().weighing(0.5), outline);
        }
    }

    private void paintLines(Mark mark) {
        switch (mark.kind()) {
            case STEP -> paintSteps(mark.data(), mark.style());
            case LINE -> stroke(mark.style(), polyline(mark.defined()));
            case SHADED_STEP, THICK_STEP -> paintShadedSteps(mark);
            case ARROWS -> paintArrows(mark.defined(), mark.style());
            case RULE, SIDE -> mark.data().forEach(datum -> dotted(graphics, rule(datum)));
            case POINTS, SHAPE -> {}
        }
        if (mark.kind() == Mark.Kind.POINTS || mark.kind() == Mark.Kind.LINE) {
            mark.defined().forEach(datum -> paintBars(datum, mark.style()));
        }
    }

    private void paintPoints(Mark mark, double stagger) {
        if (mark.kind() == Mark.Kind.POINTS || mark.kind() == Mark.Kind.LINE) {
            mark.defined()
                    .forEach(datum -> Painting.marker(graphics, mark.style(), plot.x(datum.x()), plot.y(datum.y())));
        } else if (mark.kind() == Mark.Kind.STEP && !mark.data().isEmpty()) {
            // Each curve has its markers at other places, so that curves that coincide all show.
            double end = plot.x(mark.data().get(mark.data().size() - 1).x());
            for (int k = 0; k < MARKERS_PER_CURVE; k++) {
                double x = plot.area().getX() + plot.area().getWidth() * (k + stagger) / MARKERS_PER_CURVE;
                mark.data().stream()
                        .filter(datum -> plot.x(datum.x()) <= x && x <= end)
                        .reduce((earlier, later) -> later)
                        .filter(Datum::isDefined)
                        .ifPresent(datum -> Painting.marker(graphics, mark.style(), x, plot.y(datum.y())));
            }
        }
    }

    private void paintSteps(List<Datum> data, Style style) {
        stretches(data, Datum::isDefined).forEach(stretch -> stroke(style, path(steps(stretch, Datum::y))));
    }

    private void paintShadedSteps(Mark mark) {
        Shading shading = chart.shading().orElseThrow();
        boolean thick = mark.kind() == Mark.Kind.THICK_STEP;
        List<Datum> data = mark.data();
        paintSteps(data, RISER);
        for (int k = 0; k + 1 < data.size(); k++) {
            Datum datum = data.get(k);
            if (datum.isDefined()) {
                double position = shading.position(datum.value());
                Color colour = thick ? mark.style().colour() : Shading.colour(position);
                double width =
                        thick ? ColourBar.thickness(position) : 3 * mark.style().weight();
                Line2D step = plot.line(datum.x(), datum.y(), data.get(k + 1).x(), datum.y());
                Painting.line(graphics, colour, width, step);
            }
        }
    }

    private void paintArrows(List<Datum> data, Style style) {
        DoubleStream values = chart.data(Mark.Kind.ARROWS::equals).mapToDouble(Datum::value);
        double largest = values.filter(Double::isFinite).max().orElse(1);
        for (int k = 1; k < data.size(); k++) {
            Point2D from = plot.place(data.get(k - 1));
            Point2D to = plot.place(data.get(k));
            double length = from.distance(to) - 3;
            double width = 0.4 + 2.6 * Math.sqrt(data.get(k).value() / Math.max(largest, 1));
            double head = Math.min(3.5 + 1.6 * width, length);
            if (length > 2) {
                double[][] corners = {
                    {0, width / 2}, {length - head, width / 2}, {length - head, 1.3 + width}, {length, 0}
                };
                List<Point2D> outline = new ArrayList<>();
                Arrays.stream(corners).forEach(corner -> outline.add(0, new Point2D.Double(corner[0], -corner[1])));
                Arrays.stream(corners).forEach(corner -> outline.add(new Point2D.Double(corner[0], corner[1])));
                AffineTransform aim = AffineTransform.getTranslateInstance(from.getX(), from.getY());
                aim.rotate(to.getX() - from.getX(), to.getY() - from.getY());
                Painting.fill(graphics, style.tint(0.7), aim.createTransformedShape(path(outline)));
            }
        }
    }

    private void paintBars(Datum datum, Style style) {
        Color colour = style.tint(0.55);
        Interval across = datum.across();
        Interval upright = datum.upright();
        if (across.exists()) {
            Painting.line(graphics, colour, 0.7, plot.line(across.lower(), datum.y(), across.upper(), datum.y()));
        }
        if (upright.exists()) {
            Painting.line(graphics, colour, 0.7, plot.line(datum.x(), upright.lower(), datum.x(), upright.upper()));
        }
    }

    private Line2D rule(Datum datum) {
        Rectangle2D area = plot.area();
        return Double.isNaN(datum.x())
                ? new Line2D.Double(area.getMinX(), plot.y(datum.y()), area.getMaxX(), plot.y(datum.y()))
                : new Line2D.Double(plot.x(datum.x()), area.getMinY(), plot.x(datum.x()), area.getMaxY());
    }

    /** Parts data where they fail a test. A stretch keeps the datum that ends it, for the x up to which it holds. */
    private static List<List<Datum>> stretches(List<Datum> data, Predicate<Datum> usable) {
        List<List<Datum>> stretches = new ArrayList<>();
        int from = 0;
        for (int k = 0; k <= data.size(); k++) {
            if (k == data.size() || !usable.test(data.get(k))) {
                if (k > from) {
                    stretches.add(data.subList(from, Math.min(k + 1, data.size())));
                }
                from = k + 1;
            }
        }
        return stretches;
    }

    private List<Point2D> steps(List<Datum> stretch, ToDoubleFunction<Datum> height) {
        List<Point2D> corners = new ArrayList<>();
        double level = Double.NaN;
        for (int k = 0; k < stretch.size(); k++) {
            double x = plot.x(stretch.get(k).x());
            double next = plot.y(height.applyAsDouble(stretch.get(k)));
            if (k > 0 && (next != level || k == stretch.size() - 1)) {
                corners.add(new Point2D.Double(x, level));
            }
            if (next != level && !Double.isNaN(next)) {
                corners.add(new Point2D.Double(x, next));
                level = next;
            }
        }
        return corners;
    }

    private Path2D polyline(List<Datum> data) {
        return path(Lists.map(data, plot::place));
    }

    private static Path2D path(List<Point2D> corners) {
        Path2D path = new Path2D.Double();
        corners.forEach(corner -> Painting.extend(path, corner.getX(), corner.getY()));
        return path;
    }

    private void stroke(Style style, Path2D path) {
        if (path.getCurrentPoint() != null) {
            Painting.draw(graphics, style.colour(), style.stroke(), path);
        }
    }
}
