package org.simtestbed.internal.worker;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.simtestbed.InputException;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.runtime.ClassPath;
import org.simtestbed.internal.runtime.Heap;
import org.simtestbed.internal.runtime.Workers;

/** One JVM that runs {@link WorkerMain}, as its parent sees it. */
final class WorkerProcess {
    private static final long EXIT_SECONDS = 5;

    // An agent or a log file would clash with the parent's, and the module that Spark adds prints a warning.
    private static final Pattern INHERITED_OPTION = Pattern.compile(
            "-D(?!com\\.sun\\.management).*|-Xmx.*|-Xss.*|-[ed]a(:.*)?|--add-(?!modules=jdk\\.incubator\\.vector$).*|--enable-.*|-XX:MaxRAM.*",
            Pattern.DOTALL);

    private final Process process;

    /**
     * Starts a worker.
     *
     * @throws InputException if Java cannot be started
     */
    WorkerProcess(List<Path> plugins) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:InitialRAMPercentage=0.1",
                // Otherwise an exception that is thrown often loses its message and its place.
                "-XX:-OmitStackTraceInFastThrow"));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(INHERITED_OPTION.asMatchPredicate())
                .forEach(command::add);
        Heap.option().ifPresent(command::add);
        command.addAll(List.of("-cp", ClassPath.ofThisProgram(), WorkerMain.class.getName()));
        plugins.forEach(path -> command.add(path.toString()));
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        // What these hold is among the input arguments, and has been sifted with them.
        builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new InputException("cannot start a Java process for the plug-ins: " + FileAccess.reason(e), e);
        }
    }

    /** Returns the reply, or nothing if the process ended instead. */
    Optional<Wire.Reply> ask(Wire.Request request) {
        try {
            request.send(process.getOutputStream());
            return Wire.receive(process.getInputStream());
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Ends the process and what it started, and returns its exit status. */
    int end() {
        List<ProcessHandle> descendants = process.descendants().toList();
        try {
            try {
                process.getOutputStream().close();
                process.waitFor(EXIT_SECONDS, TimeUnit.SECONDS);
            } catch (IOException e) {
                // Its end of the pipe is closed, so it has ended or is about to.
                process.waitFor(EXIT_SECONDS, TimeUnit.SECONDS);
            } finally {
                process.destroyForcibly();
                descendants.forEach(ProcessHandle::destroyForcibly);
            }
            return process.waitFor();
        } catch (InterruptedException e) {
            throw Workers.interrupted(e);
        }
    }
}
