package org.simtestbed.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;

/** The look of a series. Its weight multiplies the usual width of lines and size of markers. */
public record Style(Color colour, int dash, Marker marker, double weight, boolean hollow) {
    public static final Style NEUTRAL = new Style(new Color(0x444444), 0, Marker.NONE, 1, false);

    // Okabe and Ito's colours, without their yellow. With 7 colours, 5 dashes and 6 markers, 210 series all differ.
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000};
    private static final float[][] DASHES = {{}, {5, 2}, {1.2f, 1.4f}, {5, 1.5f, 1.2f, 1.5f}, {2.6f, 2.6f}};

    /** The shapes of points. */
    public enum Marker {
        CIRCLE,
        SQUARE,
        TRIANGLE,
        DIAMOND,
        WEDGE,
        STAR,
        NONE
    }

    /** Returns the look of the series with a number, counted from 0. */
    public static Style of(int number) {
        Color colour = new Color(COLOURS[number % COLOURS.length]);
        return new Style(colour, number % DASHES.length, Marker.values()[number % 6], 1, false);
    }

    public Style weighing(double factor) {
        return new Style(colour, dash, marker, weight * factor, hollow);
    }

    public Style solid() {
        return new Style(colour, 0, marker, weight, hollow);
    }

    public Style unmarked() {
        return new Style(colour, dash, Marker.NONE, weight, hollow);
    }

    public Style hollowed() {
        return new Style(colour, dash, marker, weight, true);
    }

    public Color tint(double opacity) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) (255 * opacity));
    }

    public BasicStroke stroke() {
        float width = (float) (1.3 * weight);
        float[] pattern = DASHES[dash].clone();
        for (int i = 0; i < pattern.length; i++) {
            pattern[i] *= Math.max(width, 1);
        }
        return new BasicStroke(
                width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern.length == 0 ? null : pattern, 0);
    }
}
