package org.simtestbed.internal.runtime;

import org.simtestbed.InputException;

/** A plug-in's process has ended unasked. It may have been killed from outside, so its work deserves a second try. */
public final class ProcessEnded extends InputException {
    private static final long serialVersionUID = 1;

    public ProcessEnded(String message) {
        super(message);
    }
}
