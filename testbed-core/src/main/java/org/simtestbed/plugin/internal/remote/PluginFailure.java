package org.simtestbed.plugin.internal.remote;

import org.simtestbed.InputException;

/** A plug-in's process failed or broke the protocol. The message names the plug-in and has its own error output. */
public final class PluginFailure extends InputException {
    private static final long serialVersionUID = 1;

    PluginFailure(String message) {
        super(message);
    }
}
