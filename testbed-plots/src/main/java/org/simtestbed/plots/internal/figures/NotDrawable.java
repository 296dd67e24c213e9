package org.simtestbed.plots.internal.figures;

import org.simtestbed.InputException;

/** Says that a figure cannot be drawn for one problem or solver, though it may be for others. */
final class NotDrawable extends InputException {
    private static final long serialVersionUID = 1;

    NotDrawable(String reason) {
        super(reason);
    }
}
