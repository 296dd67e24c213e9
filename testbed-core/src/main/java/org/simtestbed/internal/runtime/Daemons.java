package org.simtestbed.internal.runtime;

/** Makes threads that do not keep the JVM alive, for work that may never end. */
public final class Daemons {
    private Daemons() {}

    public static Thread thread(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }
}
