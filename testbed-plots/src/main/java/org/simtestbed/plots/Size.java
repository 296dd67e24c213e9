package org.simtestbed.plots;

/** The width that a figure is drawn for. Its text is at least 8 pt at that width. */
public enum Size {
    /** One column of a journal, 85 mm. */
    SINGLE,
    /** The whole text width, 175 mm. */
    DOUBLE,
    /** A slide or a screen, 240 mm. */
    SCREEN
}
