package org.simtestbed.plugin;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.simtestbed.InputException;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Solver;

/** Finds the parts of a plug-in, and loads each by its kind. */
final class Discovery {
    private static final String KINDS = "a .java, .py, .plugin or .jar file";

    private Discovery() {}

    /** Returns the parts that define something, of which there is at least one. */
    static List<Part> partsAt(Path path) {
        if (!Files.exists(path)) {
            throw FileAccess.cannot("read", path, new NoSuchFileException(path.toString()));
        }
        boolean collection = Files.isDirectory(path) && !Files.isDirectory(path.resolve("META-INF/services"));
        List<Path> entries = collection
                ? Code.filesUnder(path, 1).stream()
                        .filter(Discovery::isCandidate)
                        .toList()
                : List.of(path);
        List<Part> parts = entries.stream()
                .map(Discovery::load)
                .filter(part -> !part.defined().isEmpty())
                .toList();
        if (parts.isEmpty()) {
            throw new InputException(path + ": it defines no problem or solver; "
                    + (collection
                            ? "a folder needs " + KINDS + " that does, or compiled classes with META-INF/services"
                            : requirement(path)));
        }
        return parts;
    }

    static Part load(Path entry) {
        try {
            return switch (ending(entry)) {
                case "java" -> JavaParts.compile(entry);
                case "jar" -> JavaParts.open(entry);
                case "py" -> Remote.load(entry, Program.python(entry));
                case "plugin" -> Remote.load(entry, Program.described(entry));
                default -> throw new InputException("a plug-in is " + KINDS + ", or a folder");
            };
        } catch (PluginFailure e) {
            throw e;
        } catch (InputException e) {
            throw e.at(entry.toString());
        }
    }

    // Scripts that merely lie in the folder must not be run.
    private static boolean isCandidate(Path file) {
        return !Code.nameOf(file).startsWith(".")
                && switch (ending(file)) {
                    case "java" -> Code.text(file).contains("org.simtestbed");
                    case "py" -> Program.imports(file).contains(Program.MODULE);
                    case "jar", "plugin" -> true;
                    default -> false;
                };
    }

    private static String requirement(Path entry) {
        return switch (ending(entry)) {
            case "java" -> "it needs a class " + Code.stemOf(entry) + " that implements Problem or Solver";
            case "jar" ->
                "name its classes in META-INF/services/" + Problem.class.getName() + " or " + Solver.class.getName();
            default -> "it needs a subclass of simtestbed.Problem or simtestbed.Solver";
        };
    }

    private static String ending(Path entry) {
        String name = Code.nameOf(entry);
        return Files.isDirectory(entry)
                ? "jar"
                : name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }
}
