package org.simtestbed.plugin;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.simtestbed.InputException;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.plugin.internal.PluginLoader;
import org.simtestbed.plugin.internal.code.JavaLoader;
import org.simtestbed.plugin.internal.code.LoadedFile;
import org.simtestbed.plugin.internal.code.PluginCode;
import org.simtestbed.plugin.internal.remote.LaunchCommand;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Solver;

/**
 * The problems and solvers that a user's file or folder defines. Loading runs that code with the user's own rights.
 *
 * <pre>{@code
 * try (Plugin plugin = Plugin.load(Path.of("MySolver.py"))) {
 *     History history = Trial.of(problem, plugin.solvers().get(0)).run();
 * }
 * }</pre>
 */
public final class Plugin implements AutoCloseable {
    private static final byte[] EXECUTABLE = {'x', 'x', 0, 0};

    private final Path path;
    private final List<LoadedFile> files;

    private Plugin(Path path, List<LoadedFile> files) {
        this.path = path;
        this.files = files;
    }

    /**
     * Loads a {@code .java}, {@code .py}, {@code .plugin} or {@code .jar} file, a folder of such files, or a folder of
     * compiled classes.
     *
     * @throws InputException if it cannot be read, compiled or started, or defines nothing
     */
    public static Plugin load(Path path) {
        return new Plugin(path, PluginLoader.loadAll(path));
    }

    /**
     * Writes what {@link #pack} returned into an empty folder, and loads it from there. The problems and solvers have
     * the revisions of the originals, so their runs are stored under the same keys.
     *
     * @throws InputException if the bytes are something else, or as {@link #load} does
     */
    public static Plugin unpack(byte[] packed, Path folder) {
        Path root = folder.toAbsolutePath().normalize();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(packed))) {
            ZipEntry first = zip.getNextEntry();
            if (first == null) {
                throw new InputException("these bytes are no packed plug-in");
            }
            Path start = inside(root, new String(zip.readAllBytes(), StandardCharsets.UTF_8));
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = inside(root, entry.getName());
                FileAccess.write(file, zip::transferTo);
                if (Arrays.equals(entry.getExtra(), EXECUTABLE)) {
                    file.toFile().setExecutable(true);
                }
            }
            return load(start);
        } catch (IOException e) {
            throw FileAccess.cannot("unpack a plug-in into", folder, e);
        }
    }

    /** Returns the source of the module {@code simtestbed} that Python plug-ins import, for editors and type checkers. */
    public static String pythonModule() {
        return new String(LaunchCommand.pythonModule(), StandardCharsets.UTF_8);
    }

    /** Returns the file or folder as it was given. */
    public Path path() {
        return path;
    }

    /** Returns the problems, with their default factors. */
    public List<Problem> problems() {
        return all(Problem.class);
    }

    /** Returns the solvers, with their default factors. */
    public List<Solver> solvers() {
        return all(Solver.class);
    }

    /** Returns the plug-in's files as they were loaded, and the classes of its sources, for {@link #unpack} in another JVM. */
    public byte[] pack() {
        Map<String, byte[]> contents = new TreeMap<>(JavaLoader.precompiled(files));
        files.forEach(file -> contents.putAll(file.code().files()));
        Path folder = files.get(0).code().folder();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("/start"));
            zip.write((Files.isDirectory(path) ? "" : PluginCode.nameOf(path)).getBytes(StandardCharsets.UTF_8));
            for (Map.Entry<String, byte[]> file : contents.entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                if (Files.isExecutable(folder.resolve(file.getKey()))) {
                    entry.setExtra(EXECUTABLE);
                }
                zip.putNextEntry(entry);
                zip.write(file.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Ends the plug-in's processes now. Without this call they end after a few idle seconds, or when their input closes with the JVM. */
    @Override
    public void close() {
        files.forEach(file -> file.release().run());
    }

    List<LoadedFile> files() {
        return files;
    }

    private <T> List<T> all(Class<T> kind) {
        return files.stream()
                .flatMap(file -> file.defined().stream())
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    private static Path inside(Path root, String name) {
        Path file = root.resolve(name).normalize();
        if (!file.startsWith(root)) {
            throw new InputException("a packed plug-in names the file '" + name + "', which is outside its folder");
        }
        return file;
    }
}
