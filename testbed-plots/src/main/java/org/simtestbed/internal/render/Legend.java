package org.simtestbed.internal.render;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.chart.Mark;

/** The key to a chart's series, in as many columns as fit. Long names are wrapped and never cut. */
final class Legend {
    private static final double SAMPLE = 24;
    private static final double GAP = 5;
    private static final double GUTTER = 12;

    private final Font font;
    private final List<Mark> entries;
    private final List<List<String>> names;
    private final List<Point2D> places = new ArrayList<>();
    private final double height;

    Legend(List<Mark> marks, Font font, double width) {
        this.font = font;
        Set<String> seen = new HashSet<>();
        entries = marks.stream()
                .filter(mark -> !mark.legend().isEmpty() && seen.add(mark.legend()))
                .sorted(Comparator.comparing(mark -> mark.kind() == Mark.Kind.SIDE))
                .toList();
        names = Lists.map(entries, mark -> Typeface.wrap(mark.legend(), font, width - SAMPLE - GAP));
        double[] widths = names.stream()
                .mapToDouble(name -> SAMPLE + GAP + Painting.width(name, font) + GUTTER)
                .toArray();
        double total = Arrays.stream(widths).sum();
        boolean oneRow = total - GUTTER <= width;
        if (!oneRow) {
            Arrays.fill(widths, Arrays.stream(widths).max().orElseThrow());
        }
        int columns = oneRow ? widths.length : (int) Math.max(1, (width + GUTTER) / widths[0]);
        double left = Math.max(0, (width + GUTTER - (oneRow ? total : columns * widths[0])) / 2);
        double top = 0;
        for (int first = 0; first < widths.length; first += columns) {
            double x = left;
            double tallest = 0;
            for (int k = first; k < Math.min(first + columns, widths.length); k++) {
                places.add(new Point2D.Double(x, top));
                x += widths[k];
                tallest = Math.max(tallest, Painting.height(names.get(k), font));
            }
            top += tallest + 1.5;
        }
        height = top;
    }

    double height() {
        return height;
    }

    void paint(Graphics2D graphics, double left, double top) {
        for (int k = 0; k < entries.size(); k++) {
            double x = left + places.get(k).getX();
            double y = top + places.get(k).getY();
            paintSample(graphics, entries.get(k), x, y + font.getSize2D() * Typeface.LEADING / 2);
            graphics.setPaint(Painting.INK);
            Painting.write(graphics, names.get(k), font, x + SAMPLE + GAP, y, 0);
        }
    }

    private static void paintSample(Graphics2D graphics, Mark mark, double x, double y) {
        if (mark.kind() == Mark.Kind.SIDE) {
            Rectangle2D side = new Rectangle2D.Double(x + SAMPLE / 3, y - 4.5, 2 * SAMPLE / 3, 9);
            Painting.fill(graphics, MarkPainter.FEASIBLE_SIDE, side);
            MarkPainter.dotted(graphics, new Line2D.Double(x + SAMPLE / 3, y - 4.5, x + SAMPLE / 3, y + 4.5));
            return;
        }
        if (mark.kind() != Mark.Kind.POINTS) {
            Painting.draw(
                    graphics, mark.style().colour(), mark.style().stroke(), new Line2D.Double(x, y, x + SAMPLE, y));
        }
        Painting.marker(graphics, mark.style(), x + (mark.kind() == Mark.Kind.POINTS ? SAMPLE - 4 : SAMPLE / 2), y);
    }
}
