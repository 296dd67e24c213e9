package org.simtestbed.bench;

/** The bare JVM that the start of the command line is measured against. */
public final class Nothing {
    private Nothing() {}

    public static void main(String[] arguments) {}
}
