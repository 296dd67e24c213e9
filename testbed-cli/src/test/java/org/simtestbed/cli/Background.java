package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** The command line in a process of its own, which a test can watch and kill. */
final class Background implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(20);

    private final Process process;
    private final Path log;

    /** Starts it, under a shell command such as {@code ulimit} if one is given. */
    Background(Path scratch, String shellCommand, Object... arguments) throws IOException {
        log = Files.createTempFile(scratch, "output", ".log");
        List<String> command = new ArrayList<>(List.of(
                "sh",
                "-c",
                shellCommand + "\nexec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        Arrays.stream(arguments).map(Object::toString).forEach(command::add);
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    Process process() {
        return process;
    }

    String output() throws IOException {
        return Files.readString(log, StandardCharsets.ISO_8859_1);
    }

    /** Waits until something holds, and fails if the process ends first. */
    void await(Callable<Boolean> condition) throws Exception {
        long start = System.nanoTime();
        for (boolean alive = process.isAlive(); !condition.call(); alive = process.isAlive()) {
            assertThat(alive && System.nanoTime() - start < PATIENCE.toNanos())
                    .as(output())
                    .isTrue();
            Thread.sleep(5);
        }
    }

    int status() throws InterruptedException {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
        return process.exitValue();
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
    }
}
