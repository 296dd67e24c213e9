package org.simtestbed.plugin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.simtestbed.Numbers;
import org.simtestbed.internal.runtime.Daemons;
import org.simtestbed.internal.runtime.ProcessEnded;
import org.simtestbed.internal.runtime.Watch;

/** The processes of one program: one for each thread that is using it, kept between uses and ended when idle. */
final class Children {
    static final int PROTOCOL = 1;

    private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final Map<Child, Children> RUNNING = new ConcurrentHashMap<>();
    private static volatile boolean exiting;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(Children::endAll));
        Daemons.thread("plug-in", Children::endIdleOnes).start();
    }

    private record Idle(Child child, long since) {}

    private final Program program;
    private final Deque<Idle> idle = new ConcurrentLinkedDeque<>();
    private volatile @Nullable Message greeting;

    Children(Program program) {
        this.program = program;
    }

    /** Lets an exiting JVM halt first, so that the runs whose processes it ended are not stored as failed. */
    static void yieldToShutdown() {
        if (exiting) {
            LockSupport.parkNanos(IDLE_NANOS);
        }
    }

    Message greeting() {
        return useOrRepeat(child -> Objects.requireNonNull(greeting));
    }

    Message ask(ObjectNode request, String replyType) {
        return useOrRepeat(child -> child.ask(request).require(replyType));
    }

    /**
     * Holds a conversation that changes nothing on this side, and holds it once more if its process ends. The caller,
     * which may be a solver that catches exceptions, never learns of the first loss.
     */
    <T> T useOrRepeat(Function<Child, T> conversation) {
        try {
            return use(conversation);
        } catch (ProcessEnded first) {
            Watch.current().beat();
            try {
                return use(conversation);
            } catch (ProcessEnded second) {
                throw new PluginFailure(String.valueOf(second.getMessage()));
            }
        }
    }

    /**
     * Lends a process for a whole conversation. If that fails, the process is in no known state and is ended.
     *
     * @throws ProcessEnded if the process ends by itself or is killed
     */
    <T> T use(Function<Child, T> conversation) {
        Child child = take();
        boolean finished = false;
        try {
            T result = conversation.apply(child);
            finished = true;
            return result;
        } catch (ProcessEnded e) {
            // Whoever killed it may be killing the idle ones too, which must not use up the second try.
            for (Idle waiting = idle.poll(); waiting != null; waiting = idle.poll()) {
                end(waiting.child());
            }
            throw e;
        } finally {
            if (finished) {
                idle.push(new Idle(child, System.nanoTime()));
            } else {
                end(child);
            }
        }
    }

    void close() {
        RUNNING.forEach((child, owner) -> {
            if (owner.equals(this)) {
                end(child);
            }
        });
    }

    private Child take() {
        for (Idle waiting = idle.poll(); waiting != null; waiting = idle.poll()) {
            if (waiting.child().isAlive()) {
                waiting.child().startAfresh();
                return waiting.child();
            }
            end(waiting.child());
        }
        program.code().edited().ifPresent(name -> {
            throw new PluginFailure(program.name() + ": " + name + " was edited after it was loaded; run again");
        });
        Child child = start();
        try {
            Message hello = child.greeting();
            if (hello.number("protocol") != PROTOCOL) {
                throw hello.complain("it speaks version " + Numbers.exact(hello.number("protocol"))
                        + ", and this program version " + PROTOCOL);
            }
            greeting = hello;
            return child;
        } catch (RuntimeException e) {
            end(child);
            throw e;
        }
    }

    private Child start() {
        yieldToShutdown();
        synchronized (Children.class) {
            if (exiting) {
                throw new PluginFailure(program.name() + ": the program is ending");
            }
            Child child = new Child(program);
            RUNNING.put(child, this);
            return child;
        }
    }

    private static void end(Child child) {
        child.end();
        RUNNING.remove(child);
    }

    private static synchronized void endAll() {
        exiting = true;
        RUNNING.keySet().forEach(Children::end);
    }

    private static void endIdleOnes() {
        while (!exiting) {
            LockSupport.parkNanos(IDLE_NANOS / 5);
            for (Children owner : Set.copyOf(RUNNING.values())) {
                for (Idle waiting : List.copyOf(owner.idle)) {
                    if (System.nanoTime() - waiting.since() > IDLE_NANOS && owner.idle.remove(waiting)) {
                        end(waiting.child());
                    }
                }
            }
        }
    }
}
