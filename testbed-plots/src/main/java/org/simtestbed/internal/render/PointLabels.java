package org.simtestbed.internal.render;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.chart.Mark;

/** Writes the names of points and rules where they cover no point and no other name. */
final class PointLabels {
    private static final Color BACKING = new Color(255, 255, 255, 170);
    private static final double[] DISTANCES = {4.5, 11, 20, 32, 48};
    private static final int[][] DIRECTIONS = {{1, -1}, {-1, -1}, {1, 1}, {-1, 1}, {1, 0}, {-1, 0}, {0, -1}, {0, 1}};

    private record Name(List<String> lines, Color colour, Point2D point, Rectangle2D box) {}

    private final Font font;
    private final Rectangle2D area;
    private final List<Rectangle2D> taken = new ArrayList<>();
    private final List<Name> names = new ArrayList<>();
    private int omitted;

    PointLabels(Chart chart, PlotArea plot, Font font) {
        this.font = font;
        area = plot.area();
        chart.data(Mark.Kind.POINTS::equals)
                .filter(Datum::isDefined)
                .map(plot::place)
                .forEach(point -> taken.add(new Rectangle2D.Double(point.getX() - 2.5, point.getY() - 2.5, 5, 5)));
        for (Mark mark : chart.marks()) {
            boolean rule = mark.kind() == Mark.Kind.RULE;
            // In a crowd, the colour tells whose name it is.
            Color colour = rule ? Painting.FAINT_INK : mark.style().colour().darker();
            for (Datum datum : mark.data()) {
                if (!datum.label().isEmpty() && (rule || (mark.kind() == Mark.Kind.POINTS && datum.isDefined()))) {
                    double x = Double.isNaN(datum.x()) ? area.getMinX() : plot.x(datum.x());
                    double y = Double.isNaN(datum.y()) ? area.getMinY() : plot.y(datum.y());
                    place(datum.label(), colour, x, y, rule);
                }
            }
        }
    }

    /** Returns how many names found no room. */
    int omitted() {
        return omitted;
    }

    void paint(Graphics2D graphics) {
        for (Name name : names) {
            Rectangle2D box = name.box();
            Point2D nearest = new Point2D.Double(
                    Math.max(box.getMinX(), Math.min(box.getMaxX(), name.point().getX())),
                    Math.max(box.getMinY(), Math.min(box.getMaxY(), name.point().getY())));
            if (nearest.distance(name.point()) > DISTANCES[1] - 1) {
                Painting.line(graphics, Color.GRAY, 0.35, new Line2D.Double(name.point(), nearest));
            }
            Painting.fill(graphics, BACKING, box);
            graphics.setPaint(name.colour());
            Painting.write(graphics, name.lines(), font, box.getX(), box.getY(), 0);
        }
    }

    private void place(String text, Color colour, double x, double y, boolean rule) {
        if (x < area.getMinX() || x > area.getMaxX() || y < area.getMinY() || y > area.getMaxY()) {
            return;
        }
        List<String> lines = Typeface.wrap(text, font, area.getWidth() * (rule ? 0.9 : 0.45));
        double width = Painting.width(lines, font);
        double height = Painting.height(lines, font);
        for (double distance : DISTANCES) {
            for (int[] direction : DIRECTIONS) {
                double reach = direction[0] * direction[1] == 0 ? distance : distance * 0.7;
                double left = x + direction[0] * reach + (direction[0] - 1) * width / 2;
                double top = y + direction[1] * reach + (direction[1] - 1) * height / 2;
                Rectangle2D box = new Rectangle2D.Double(left, top, width, height);
                if (area.contains(box) && taken.stream().noneMatch(box::intersects)) {
                    taken.add(box);
                    names.add(new Name(lines, colour, new Point2D.Double(x, y), box));
                    return;
                }
            }
        }
        omitted++;
    }
}
