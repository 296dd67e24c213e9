package org.simtestbed.internal;

/** A plug-in's problem or solver, or its class loader, which knows a fingerprint of the code. */
public interface CodeRevision {
    /** Returns a text that changes whenever the code does. */
    String codeRevision();

    /** Returns a text that changes with the other files that it has read to set itself up. Copies may differ in it. */
    default String inputs() {
        return "";
    }

    /** Returns the fingerprint of the code behind an object; empty for code on the class path. */
    static String of(Object thing) {
        if (thing instanceof CodeRevision known) {
            return known.codeRevision();
        }
        return thing.getClass().getClassLoader() instanceof CodeRevision loader ? loader.codeRevision() : "";
    }
}
