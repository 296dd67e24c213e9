package org.simtestbed.plugin.internal;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.simtestbed.InputException;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.plugin.internal.code.JavaLoader;
import org.simtestbed.plugin.internal.code.LoadedFile;
import org.simtestbed.plugin.internal.code.PluginCode;
import org.simtestbed.plugin.internal.remote.LaunchCommand;
import org.simtestbed.plugin.internal.remote.PluginFailure;
import org.simtestbed.plugin.internal.remote.RemotePlugin;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Solver;

/** Finds the files of a plug-in, and loads each by its kind. */
public final class PluginLoader {
    private static final String KINDS = "a .java, .py, .plugin or .jar file";

    private PluginLoader() {}

    /** Returns the files that define something, of which there is at least one. */
    public static List<LoadedFile> loadAll(Path path) {
        if (!Files.exists(path)) {
            throw FileAccess.cannot("read", path, new NoSuchFileException(path.toString()));
        }
        boolean collection = Files.isDirectory(path) && !Files.isDirectory(path.resolve("META-INF/services"));
        List<Path> entries =
                collection ? Lists.filter(PluginCode.filesUnder(path, 1), PluginLoader::isCandidate) : List.of(path);
        List<LoadedFile> files = entries.stream()
                .map(PluginLoader::load)
                .filter(file -> !file.defined().isEmpty())
                .toList();
        if (files.isEmpty()) {
            String advice = collection
                    ? "a folder needs " + KINDS + " that does, or compiled classes with META-INF/services"
                    : requirement(path);
            throw FileAccess.refusal(path + ": it defines no problem or solver; " + advice);
        }
        return files;
    }

    public static LoadedFile load(Path entry) {
        try {
            return switch (ending(entry)) {
                case "java" -> JavaLoader.compile(entry);
                case "jar" -> JavaLoader.open(entry);
                case "py" -> RemotePlugin.load(entry, LaunchCommand.python(entry));
                case "plugin" -> RemotePlugin.load(entry, LaunchCommand.described(entry));
                default -> throw FileAccess.refusal("a plug-in is " + KINDS + ", or a folder");
            };
        } catch (PluginFailure e) {
            throw e;
        } catch (InputException e) {
            throw e.at(entry.toString());
        }
    }

    // Scripts that merely lie in the folder must not be run.
    private static boolean isCandidate(Path file) {
        return !PluginCode.nameOf(file).startsWith(".")
                && switch (ending(file)) {
                    case "java" -> PluginCode.text(file).contains("org.simtestbed");
                    case "py" -> LaunchCommand.imports(file).contains(LaunchCommand.MODULE);
                    case "jar", "plugin" -> true;
                    default -> false;
                };
    }

    private static String requirement(Path entry) {
        return switch (ending(entry)) {
            case "java" -> "it needs a class " + PluginCode.stemOf(entry) + " that implements Problem or Solver";
            case "jar" ->
                "name its classes in META-INF/services/" + Problem.class.getName() + " or " + Solver.class.getName();
            default -> "it needs a subclass of simtestbed.Problem or simtestbed.Solver";
        };
    }

    private static String ending(Path entry) {
        String name = PluginCode.nameOf(entry);
        String ending = name.substring(name.lastIndexOf('.') + 1);
        return Files.isDirectory(entry) ? "jar" : ending.toLowerCase(Locale.ROOT);
    }
}
