package org.simtestbed.study;

/** Passes calls on, one at a time. */
record SerialListener(Listener target) implements Listener {
    @Override
    public synchronized void runStarted(RunId run) {
        target.runStarted(run);
    }

    @Override
    public synchronized void runFinished(RunId run) {
        target.runFinished(run);
    }

    @Override
    public synchronized void runFailed(RunId run, String cause) {
        target.runFailed(run, cause);
    }

    @Override
    public synchronized void progress(int done, int total, int reused) {
        target.progress(done, total, reused);
    }

    @Override
    public synchronized void status(String text) {
        target.status(text);
    }

    @Override
    public synchronized void note(String text) {
        target.note(text);
    }

    @Override
    public synchronized void warning(String text) {
        target.warning(text);
    }
}
