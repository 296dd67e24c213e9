package org.simtestbed.internal.runtime;

import java.util.Optional;
import org.simtestbed.internal.text.Shell;

/** Says how a user gives this JVM more memory, which under Spark is not through {@code JAVA_OPTS}. */
public final class Heap {
    private static final String PROPERTY = "testbed.heap.setting";

    private Heap() {}

    /** Notes that a setting of Spark decides the size of this JVM's heap. */
    public static void setBy(String setting) {
        System.setProperty(PROPERTY, setting);
    }

    /** Returns the words that complete "raise the heap, as with". */
    public static String example() {
        return setting().map(name -> "Spark's setting " + name + "=4g").orElse(Shell.variable("JAVA_OPTS", "-Xmx4g"));
    }

    /** Returns the option with which a JVM that inherits this one's heap size gives the same advice. */
    public static Optional<String> option() {
        return setting().map(name -> "-D" + PROPERTY + "=" + name);
    }

    private static Optional<String> setting() {
        return Optional.ofNullable(System.getProperty(PROPERTY));
    }
}
