package org.simtestbed.internal.worker;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.simtestbed.InputException;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.process.ChildProcess;
import org.simtestbed.internal.runtime.ClassPath;
import org.simtestbed.internal.runtime.Heap;

/** Starts JVMs that run {@link WorkerMain}. */
final class WorkerLauncher {
    private static final Duration GRACE = Duration.ofSeconds(5);

    // An agent or a log file would clash with the parent's, and the module that Spark adds prints a warning.
    private static final Pattern INHERITED_OPTION = Pattern.compile(
            "-D(?!com\\.sun\\.management).*|-Xmx.*|-Xss.*|-[ed]a(:.*)?|--add-(?!modules=jdk\\.incubator\\.vector$).*|--enable-.*|-XX:MaxRAM.*",
            Pattern.DOTALL);

    private WorkerLauncher() {}

    /** Starts a worker, or refuses if Java cannot be started. */
    static ChildProcess start(List<Path> plugins) {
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
            return new ChildProcess(builder, GRACE);
        } catch (IOException e) {
            throw new InputException("cannot start a Java process for the plug-ins: " + FileAccess.reason(e), e);
        }
    }
}
