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
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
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
        String interpreter = setting("testbed.python").orElse(usual);
        Path folder = PluginCode.folderOf(file);
        Set<Path> files = new HashSet<>();
        addWithImports(folder.resolve(PluginCode.nameOf(file)), folder, modulesIn(folder), files);
        byte[] module = pythonModule();
        return new LaunchCommand(
                file.toString(),
                List.of(
                        interpreter.contains("/")
                                ? Path.of(interpreter).toAbsolutePath().toString()
                                : interpreter,
                        "-B",
                        "-c",
                        BOOTSTRAP,
                        String.valueOf(module.length),
                        PluginCode.nameOf(file),
                        String.valueOf(ProcessHandle.current().pid())),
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
            files.add(fileIn(folder, name)
                    .orElseThrow(
                            () -> InputException.about("files", "'" + name + "' is no file in or below its folder")));
        }
        fileIn(folder, command.get(0)).ifPresent(own -> command.set(0, own.toString()));
        return new LaunchCommand(
                file.toString(),
                command,
                PluginCode.read(folder, files),
                new byte[0],
                "correct its command",
                configuredTimeout());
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
        return setting("testbed.plugin.timeout")
                .map(text -> Numbers.parse(text).stream()
                        .filter(value -> value > 0)
                        .findFirst()
                        .orElseThrow(() -> new InputException(
                                "TESTBED_PLUGIN_TIMEOUT: expected a positive number of seconds, but found '" + text
                                        + "'")))
                .map(seconds -> Duration.ofNanos((long) (seconds * 1e9)));
    }

    private static void addWithImports(Path file, Path folder, List<Path> beside, Set<Path> files) {
        if (!files.add(file)) {
            return;
        }
        if (!PluginCode.nameOf(file).endsWith(".py")) {
            return;
        }
        for (String name : imports(file)) {
            Path inPackage = folder.resolve(name);
            Stream.concat(
                            beside.stream()
                                    .filter(other -> PluginCode.nameOf(other).startsWith(name + ".")),
                            Files.isDirectory(inPackage)
                                    ? PluginCode.filesUnder(inPackage, Integer.MAX_VALUE).stream()
                                    : Stream.empty())
                    .filter(other -> !name.equals(MODULE) && isModule(other))
                    .forEach(other -> addWithImports(other, folder, beside, files));
        }
    }

    private static List<Path> modulesIn(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(file -> isModule(file) && Files.isRegularFile(file))
                    .toList();
        } catch (IOException e) {
            throw FileAccess.cannot("read", folder, e);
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
        return Optional.ofNullable(System.getProperty(property))
                .or(() -> Optional.ofNullable(
                        System.getenv(property.toUpperCase(Locale.ROOT).replace('.', '_'))))
                .filter(value -> !value.isBlank());
    }
}
