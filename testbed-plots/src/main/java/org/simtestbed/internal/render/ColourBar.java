package org.simtestbed.internal.render;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import org.simtestbed.internal.chart.Shading;
import org.simtestbed.internal.chart.Style;

/** The key to a {@link Shading}, to the right of the axes: a bar of colours, or a wedge of line thicknesses. */
final class ColourBar {
    private static final double GAP = 8;
    private static final double BAR = 8;
    private static final int SLICES = 64;

    private final Shading shading;
    private final boolean wedge;
    private final Font font;
    private final List<String> title;
    private final double tickWidth;

    ColourBar(Shading shading, boolean wedge, Font font, double height) {
        this.shading = shading;
        this.wedge = wedge;
        this.font = font;
        title = Typeface.wrap(shading.title(), font, height);
        tickWidth = Painting.width(
                Arrays.stream(shading.ticks()).mapToObj(Tick::label).toList(), font);
    }

    static double thickness(double position) {
        return Double.isNaN(position) ? 0.3 : 0.5 + 5.5 * position;
    }

    double width() {
        return GAP + BAR + 4 + tickWidth + 3 + Painting.height(title, font);
    }

    void paint(Graphics2D graphics, Rectangle2D axes) {
        double left = axes.getMaxX() + GAP;
        double slice = axes.getHeight() / SLICES;
        for (int k = 0; k < SLICES; k++) {
            double position = (k + 0.5) / SLICES;
            double width = wedge ? thickness(position) : BAR;
            // Each slice reaches under the next, or seams would show between them.
            double overlap = k + 1 < SLICES ? slice / 2 : 0;
            double top = axes.getMaxY() - (k + 1) * slice - overlap;
            Color colour = wedge ? Style.NEUTRAL.colour() : Shading.colour(position);
            Painting.fill(graphics, colour, new Rectangle2D.Double(left + BAR - width, top, width, slice + overlap));
        }
        for (double value : shading.ticks()) {
            double y = axes.getMaxY() - shading.position(value) * axes.getHeight();
            Painting.line(graphics, Painting.INK, 0.5, new Line2D.Double(left + BAR, y, left + BAR + 2.5, y));
            List<String> label = List.of(Tick.label(value));
            Painting.write(graphics, label, font, left + BAR + 4, y - Painting.height(label, font) / 2, 0);
        }
        Painting.writeUpwards(graphics, title, font, left + BAR + 4 + tickWidth + 3, axes.getCenterY());
    }
}
