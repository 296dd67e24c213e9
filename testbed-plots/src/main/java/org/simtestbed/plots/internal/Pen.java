package org.simtestbed.plots.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.List;

/** Small drawing steps that the painters share. */
final class Pen {
    static final Color INK = new Color(0x1A1A1A);
    static final Color FAINT_INK = new Color(0x555555);

    private Pen() {}

    /** Adds a point to a path, which may still be empty. */
    static void extend(Path2D path, double x, double y) {
        if (path.getCurrentPoint() == null) {
            path.moveTo(x, y);
        } else {
            path.lineTo(x, y);
        }
    }

    static void line(Graphics2D graphics, Color colour, double width, Line2D line) {
        graphics.setPaint(colour);
        graphics.setStroke(new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
        graphics.draw(line);
    }

    /**
     * Writes lines of text below a height.
     *
     * @param alignment 0 if x is their left edge, 0.5 for the middle, 1 for the right
     */
    static void write(Graphics2D graphics, List<String> lines, Font font, double x, double top, double alignment) {
        graphics.setFont(font);
        for (int k = 0; k < lines.size(); k++) {
            double left = x - alignment * Typeface.width(lines.get(k), font);
            graphics.drawString(
                    lines.get(k), (float) left, (float) (top + (k * Typeface.LEADING + 0.97) * font.getSize2D()));
        }
    }

    /** Writes lines that read upwards, to the right of x and centred on a height. */
    static void writeUpwards(Graphics2D graphics, List<String> lines, Font font, double x, double middle) {
        AffineTransform before = graphics.getTransform();
        graphics.transform(new AffineTransform(0, -1, 1, 0, x, middle));
        write(graphics, lines, font, 0, 0, 0.5);
        graphics.setTransform(before);
    }

    static double height(List<String> lines, Font font) {
        return lines.size() * Typeface.LEADING * font.getSize2D();
    }

    static double width(List<String> lines, Font font) {
        return lines.stream()
                .mapToDouble(line -> Typeface.width(line, font))
                .max()
                .orElse(0);
    }
}
