package org.simtestbed.random;

import org.simtestbed.random.internal.Jump;

/** A number of uniforms that a model passes over again and again, with the jump worked out once. Immutable. */
public final class Stride {
    final Jump jump;

    /** Works out the jump over so many uniforms. */
    public Stride(long uniforms) {
        if (uniforms < 0) {
            throw new IllegalArgumentException("cannot skip " + uniforms + " uniforms");
        }
        jump = Jump.of(uniforms);
    }
}
