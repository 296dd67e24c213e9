package org.simtestbed.plugin.internal.remote;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.Digest;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.text.Names;
import org.simtestbed.plugin.internal.code.PluginCode;

/**
 * How to start a plug-in that runs in a process of its own.
 *
 * @param name the plug-in in messages
 * @param preamble what the process reads before the protocol starts
 * @param advice what to do if the command cannot be started
 * @param timeout how long the process may stay silent when it owes a message, if the user has said so
 */
public record LaunchCommand(
        String name,
        List<String> command,
        PluginCode code,
        byte[] preamble,
        String advice,
        Optional<Duration> timeout) {
    public static final String MODULE = "simtestbed";

    /** The timeout outside a run, unless the user gives one. */
    public static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(2);

    private static final Pattern MODULE_FILE = Pattern.compile("[^.]+(\\.pyc?|(\\.[^.]+)?\\.(so|pyd))");
    private static final Pattern IMPORT =
            Pattern.compile("^[ \\t]*(?:from[ \\t]+(\\w+)|import[ \\t]+([\\w., \\t]+))", Pattern.MULTILINE);

    // The module comes through standard input, so nothing is installed and no file is left behind. The working folder
    // leaves the path until the module has its own imports, so that a user's json.py cannot stand in for those.
    private static final String BOOTSTRAP = "import sys; sys.path[:] = [p for p in sys.path if p];"
            + " sys.version_info >= (3, 10) or sys.exit('plug-ins need Python 3.10 or later');"
            + " m = sys.modules['simtestbed'] = type(sys)('simtestbed');"
            + " exec(compile(sys.stdin.buffer.read(int(sys.argv[1])), '<simtestbed>', 'exec'), vars(m));"
            + " m._main(sys.argv[2], int(sys.argv[3]))";

    /** What a {@code .plugin} file holds. */
    private record PluginFile(List<String> command, List<String> files) {}

    public static LaunchCommand python(Path file) {
        String usual = System.getProperty("os.name", "").startsWith("Windows") ? "python" : "python3";
        String given = setting("testbed.python").orElse(usual);
        String interpreter =
                given.contains("/") ? Path.of(given).toAbsolutePath().toString() : given;
        Path folder = PluginCode.folderOf(file);
        Set<Path> files = new HashSet<>();
        List<Path> beside =
                Lists.filter(FileAccess.entries(folder), other -> isModule(other) && Files.isRegularFile(other));
        addWithImports(folder.resolve(PluginCode.nameOf(file)), folder, beside, files);
        byte[] module = pythonModule();
        String length = String.valueOf(module.length);
        String parent = String.valueOf(ProcessHandle.current().pid());
        return new LaunchCommand(
                file.toString(),
                List.of(interpreter, "-B", "-c", BOOTSTRAP, length, PluginCode.nameOf(file), parent),
                PluginCode.read(folder, files),
                module,
                "install Python 3.10 or later, or name an interpreter in TESTBED_PYTHON",
                configuredTimeout());
    }

    /** Reads a {@code .plugin} file, which names a command and the files that it depends on. */
    public static LaunchCommand described(Path file) {
        Path folder = PluginCode.folderOf(file);
        Message description = Message.parse(
                PluginCode.text(file).getBytes(StandardCharsets.UTF_8),
                cause -> new InputException(InputException.Kind.SYNTAX, cause));
        description.keys().forEach(key -> Names.findKey("key", key, List.of("command", "files"), valid -> valid));
        PluginFile given = description.as(PluginFile.class);
        List<String> command = new ArrayList<>(given.command());
        if (command.isEmpty()) {
            throw new InputException("it needs a command, as in {\"command\": [\"Rscript\", \"solver.R\"]}")
                    .under(List.of("command"));
        }
        List<Path> files = new ArrayList<>(List.of(file));
        command.forEach(word -> fileIn(folder, word).ifPresent(files::add));
        for (String name : given.files()) {
            String complaint = "'" + name + "' is no file in or below its folder";
            files.add(fileIn(folder, name).orElseThrow(() -> InputException.about("files", complaint)));
        }
        fileIn(folder, command.get(0)).ifPresent(own -> command.set(0, own.toString()));
        PluginCode code = PluginCode.read(folder, files);
        return new LaunchCommand(
                file.toString(), command, code, new byte[0], "correct its command", configuredTimeout());
    }

    /** Returns a fingerprint of the plug-in's files and of what the process is given to start with. */
    String revision() {
        return Digest.of(code.revision(), new String(preamble, StandardCharsets.ISO_8859_1));
    }

    public static byte[] pythonModule() {
        try (InputStream in = LaunchCommand.class.getResourceAsStream("/org/simtestbed/plugin/" + MODULE + ".py")) {
            return Objects.requireNonNull(in).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the top-level names that a Python file's import statements mention. */
    public static List<String> imports(Path file) {
        return IMPORT.matcher(PluginCode.text(file))
                .results()
                .flatMap(match -> Arrays.stream(Objects.requireNonNullElse(match.group(1), match.group(2))
                        .split(",")))
                .map(item -> item.strip().replaceFirst("\\W.*", ""))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    public static Optional<Duration> configuredTimeout() {
        return setting("testbed.plugin.timeout").map(text -> {
            double seconds = Numbers.parse(text).orElse(0);
            if (seconds <= 0) {
                throw new InputException(
                        "TESTBED_PLUGIN_TIMEOUT: expected a positive number of seconds, but found '" + text + "'");
            }
            return Duration.ofNanos((long) (seconds * 1e9));
        });
    }

    private static void addWithImports(Path file, Path folder, List<Path> beside, Set<Path> files) {
        if (!files.add(file) || !PluginCode.nameOf(file).endsWith(".py")) {
            return;
        }
        for (String name : imports(file)) {
            Path inPackage = folder.resolve(name);
            List<Path> found = new ArrayList<>(beside);
            found.removeIf(other -> !PluginCode.nameOf(other).startsWith(name + "."));
            if (Files.isDirectory(inPackage)) {
                found.addAll(PluginCode.filesUnder(inPackage, Integer.MAX_VALUE));
            }
            found.removeIf(other -> name.equals(MODULE) || !isModule(other));
            found.forEach(other -> addWithImports(other, folder, beside, files));
        }
    }

    // Python renews the files in __pycache__ by itself, from sources that count already.
    private static boolean isModule(Path file) {
        return MODULE_FILE.matcher(PluginCode.nameOf(file)).matches()
                && !PluginCode.folderOf(file).endsWith("__pycache__");
    }

    private static Optional<Path> fileIn(Path folder, String name) {
        try {
            return Optional.of(folder.resolve(name).normalize())
                    .filter(file -> file.startsWith(folder) && Files.isRegularFile(file));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    // A system property, or else the environment variable with the same words.
    private static Optional<String> setting(String property) {
        String variable = property.toUpperCase(Locale.ROOT).replace('.', '_');
        return Optional.ofNullable(System.getProperty(property, System.getenv(variable)))
                .filter(value -> !value.isBlank());
    }
}
