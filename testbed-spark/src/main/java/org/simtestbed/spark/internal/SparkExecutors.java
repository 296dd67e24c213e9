package org.simtestbed.spark.internal;

import java.lang.reflect.InvocationTargetException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.spark.FutureAction;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.simtestbed.InputException;
import org.simtestbed.internal.Lists;
import org.simtestbed.plugin.Plugin;
import org.simtestbed.study.Listener;

/** A Spark application. Each submission is a job with a task for each batch, and jobs overlap. */
final class SparkExecutors implements Executors {
    private static final Duration QUIET_WAIT = Duration.ofSeconds(20);
    private static final int MOST_FAILED_STARTS = 10;
    private static final String MORE = "\nThe setting " + SparkLog.LEVEL + "=INFO shows Spark's log.";
    private static final String NO_ANSWER =
            "no master answered there (its web page has another port), or it could start no executor";

    // Spark ends an executor whose heap is full with the status 52.
    private static final Pattern OUT_OF_MEMORY = Pattern.compile("OutOfMemoryError|(code|status):? 52\\b");

    private final JavaSparkContext spark;
    private final BatchTask task;
    private final Duration patience;
    private final Listener listener;
    private final List<FutureAction<?>> jobs = new ArrayList<>();
    private final AtomicInteger losses = new AtomicInteger();
    private long lastServed = System.nanoTime();
    private boolean everServed;
    private boolean toldOfWait;
    private volatile boolean closing;

    private SparkExecutors(JavaSparkContext spark, List<PackedPlugin> packed, Duration patience, Listener listener) {
        this.spark = spark;
        this.patience = patience;
        this.listener = listener;
        task = new BatchTask(UUID.randomUUID().toString(), spark.broadcast(packed));
        spark.sc().addSparkListener(new SparkListener() {
            @Override
            public void onExecutorRemoved(SparkListenerExecutorRemoved event) {
                if (!closing && !event.reason().contains("killed by driver")) {
                    losses.incrementAndGet();
                    listener.warning(" Spark lost executor " + event.executorId()
                            + ", whose unfinished runs go to others: " + reason(event.reason()));
                }
            }
        });
    }

    /** Starts the application, or refuses if Spark does not start. */
    static SparkExecutors connect(Map<String, String> settings, List<Plugin> plugins, Listener listener) {
        SparkConf conf = Settings.of(settings);
        Duration patience = Settings.patience(conf);
        MemoryOverhead.of(plugins).budget(conf, listener::warning);
        String master = conf.get("spark.master", "");
        List<PackedPlugin> packed = Lists.map(plugins, PackedPlugin::of);
        listener.status("Connecting to Spark at " + master);
        Masters.requireReachable(master);
        try {
            return new SparkExecutors(new JavaSparkContext(conf), packed, patience, listener);
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            requireFittingVersions(e);
            String cause = firstLine(String.valueOf(e.getMessage()));
            throw new InputException(
                    "Spark did not start at " + master + ": " + (cause.contains("stopped") ? NO_ANSWER : cause) + MORE,
                    e);
        }
    }

    @Override
    public int slots() {
        return call(
                () -> Math.max(1, spark.defaultParallelism() / spark.sc().conf().getInt("spark.task.cpus", 1)));
    }

    @Override
    public void submit(List<Batch> batches, Consumer<BatchResult> receiver) {
        jobs.add(call(() -> Jobs.submit(spark, task, batches, receiver)));
    }

    @Override
    public void check() {
        for (FutureAction<?> job : Lists.filter(jobs, FutureAction::isCompleted)) {
            jobs.remove(job);
            call(() -> job.value().get().get());
        }
        SparkContext context = spark.sc();
        // The driver is among the executors that Spark lists.
        if (context.isLocal() || call(() -> context.statusTracker().getExecutorInfos().length) > 1) {
            lastServed = System.nanoTime();
            everServed = true;
            toldOfWait = false;
        } else {
            waitForExecutors(Duration.ofNanos(System.nanoTime() - lastServed));
        }
    }

    @Override
    public void close() {
        closing = true;
        spark.stop();
        task.release();
    }

    private void waitForExecutors(Duration waited) {
        // A standalone master starts new ones for ever.
        if (!everServed && losses.get() >= MOST_FAILED_STARTS) {
            throw new InputException(
                    "the executors of " + Versions.current() + " end as soon as they start, as they do on"
                            + " a Java that is too old or too new for it; their logs on the workers say why");
        }
        String advice = "see that the cluster has workers with free cores and "
                + spark.sc().executorMemory() + " MB of free memory (spark.executor.memory)";
        if (waited.compareTo(patience) > 0) {
            throw new InputException("Spark has given no executor for " + patience.toSeconds() + " s; " + advice
                    + ", or raise " + Settings.PATIENCE);
        }
        if (!toldOfWait && waited.compareTo(QUIET_WAIT) > 0) {
            toldOfWait = true;
            listener.status("Waiting up to " + patience.toSeconds() + " s for an executor; " + advice);
        }
    }

    private <T> T call(Callable<T> request) {
        try {
            if (!spark.sc().isStopped()) {
                return request.call();
            }
        } catch (Exception e) {
            if (!spark.sc().isStopped()) {
                requireFittingVersions(e);
                Throwable cause = e instanceof InvocationTargetException reflected ? reflected.getTargetException() : e;
                throw new InputException("Spark gave up: " + reason(String.valueOf(cause.getMessage())) + MORE, e);
            }
        }
        throw new InputException((everServed
                        ? "Spark has ended the application: it was killed, or its executors keep failing"
                        : "Spark did not start at " + spark.master() + ": " + NO_ANSWER)
                + MORE);
    }

    private static void requireFittingVersions(Exception failure) {
        Versions.current().mismatch(failure).ifPresent(message -> {
            throw new InputException(message, failure);
        });
    }

    private static String reason(String text) {
        return firstLine(text)
                + (OUT_OF_MEMORY.matcher(text).find() ? " (out of memory; raise spark.executor.memory)" : "");
    }

    private static String firstLine(String text) {
        return text.lines().findFirst().orElse("");
    }
}
