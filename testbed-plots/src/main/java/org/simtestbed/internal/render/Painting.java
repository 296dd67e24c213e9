package org.simtestbed.internal.render;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.List;
import org.simtestbed.internal.chart.Style;

/** Small drawing steps that the painters share. */
final class Painting {
    static final Color INK = new Color(0x1A1A1A);
    static final Color FAINT_INK = new Color(0x555555);

    private Painting() {}

    /** Adds a point to a path, which may still be empty. */
    static void extend(Path2D path, double x, double y) {
        if (path.getCurrentPoint() == null) {
            path.moveTo(x, y);
        } else {
            path.lineTo(x, y);
        }
    }

    static void fill(Graphics2D graphics, Color colour, Shape shape) {
        graphics.setPaint(colour);
        graphics.fill(shape);
    }

    static void draw(Graphics2D graphics, Color colour, BasicStroke stroke, Shape shape) {
        graphics.setPaint(colour);
        graphics.setStroke(stroke);
        graphics.draw(shape);
    }

    static void line(Graphics2D graphics, Color colour, double width, Line2D line) {
        draw(graphics, colour, new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND), line);
    }

    /** Writes lines below a height. At an alignment of 0, 0.5 or 1, x is their left edge, middle or right edge. */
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

    static void marker(Graphics2D graphics, Style style, double x, double y) {
        double radius = 2.5 * Math.sqrt(style.weight());
        Shape shape = switch (style.marker()) {
            case CIRCLE -> new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
            case SQUARE -> polygon(x, y, 4, 0.5, 1.25 * radius, 1);
            case TRIANGLE -> polygon(x, y, 3, 0, 1.35 * radius, 1);
            case DIAMOND -> polygon(x, y, 4, 0, 1.25 * radius, 1);
            case WEDGE -> polygon(x, y, 3, 0.5, 1.35 * radius, 1);
            case STAR -> polygon(x, y, 10, 0, 1.5 * radius, 0.48);
            case NONE -> new Path2D.Double();
        };
        if (style.marker() != Style.Marker.NONE) {
            boolean hollow = style.hollow();
            fill(graphics, hollow ? Color.WHITE : style.colour(), shape);
            draw(graphics, hollow ? style.colour() : Color.WHITE, new BasicStroke(hollow ? 0.8f : 0.35f), shape);
        }
    }

    private static Shape polygon(double x, double y, int corners, double turn, double radius, double waist) {
        Path2D path = new Path2D.Double();
        for (int k = 0; k < corners; k++) {
            double angle = 2 * Math.PI * (k + turn) / corners;
            double reach = k % 2 == 0 ? radius : radius * waist;
            extend(path, x + reach * StrictMath.sin(angle), y - reach * StrictMath.cos(angle));
        }
        path.closePath();
        return path;
    }
}
