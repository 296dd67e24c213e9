package org.simtestbed.plots;

/** The file formats of a figure. Each carries its font. */
public enum Format {
    /** At 300 dots per inch. */
    PNG,
    SVG,
    PDF
}
