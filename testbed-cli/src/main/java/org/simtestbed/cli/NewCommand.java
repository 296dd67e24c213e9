package org.simtestbed.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.factor.Configurable;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.Shell;
import org.simtestbed.plugin.Plugin;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code new}. */
@Command(description = "Write a working solver or problem to start your own from.")
final class NewCommand implements Action {
    private static final String PLACEHOLDER = "__NAME__";
    private static final Set<String> RESERVED = Set.of(
            "and",
            "as",
            "async",
            "await",
            "def",
            "del",
            "elif",
            "except",
            "from",
            "global",
            "in",
            "is",
            "lambda",
            "nonlocal",
            "not",
            "or",
            "pass",
            "raise",
            "with",
            "yield",
            "var",
            "sealed",
            "permits",
            "record",
            "False",
            "None",
            "True");

    private enum Kind {
        SOLVER,
        PROBLEM,
        MODULE
    }

    private enum Language {
        JAVA,
        PYTHON
    }

    @Parameters(
            index = "0",
            paramLabel = "KIND",
            description = "solver or problem; or module, a copy of simtestbed.py for your editor.")
    private String kind = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "NAME", description = "Its id, and the name of its file.")
    private String name = "";

    @Option(names = "--language", paramLabel = "LANGUAGE", description = "java or python (java).")
    private String language = "java";

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write it; by default the current folder.")
    private Path folder = Path.of("");

    @Override
    public int run(Terminal terminal) {
        Kind wanted = Names.constant("kind", kind, Kind.class);
        String ending = Names.constant("language", language, Language.class) == Language.JAVA ? ".java" : ".py";
        if (wanted == Kind.MODULE) {
            if (!name.isEmpty()) {
                throw new InputException("the module is always called simtestbed, so it takes no NAME");
            }
            terminal.line("Wrote " + create("simtestbed.py", Plugin.pythonModule()) + ".");
            return Main.DONE;
        }
        String template = template(Names.of(wanted) + ending);
        requireUsableName(template);
        Path file = create(name + ending, template.replace(PLACEHOLDER, name));
        terminal.line("Wrote " + file + ". Next:\n  testbed check " + Shell.path(file.toString()) + "\n  testbed run "
                + Shell.option("--plugin", file.toString())
                + (wanted == Kind.SOLVER
                        ? " --problem EXAMPLE-1 --solver " + name + " RNDSRCH NELDMD"
                        : " --problem " + name + " --solver RNDSRCH NELDMD ASTRODF"));
        return Main.DONE;
    }

    private void requireUsableName(String template) {
        if (!name.matches("[A-Za-z][A-Za-z0-9_]{0,63}")) {
            throw new InputException(
                    "NAME: expected a letter and then up to 63 letters, digits or underscores, as in MyMethod, but found '"
                            + name + "'");
        }
        String code = template.replaceAll("\"\"\"(?s:.*?)\"\"\"|\".*?\"|/\\*(?s:.*?)\\*/|//.*|#.*", "");
        if (SourceVersion.isKeyword(name)
                || RESERVED.contains(name)
                || Pattern.compile("\\b" + name + "\\b").matcher(code).find()) {
            throw new InputException("NAME: '" + name + "' already means something in the code; choose another");
        }
        Catalog catalog = Catalog.load();
        if (Stream.<Configurable>concat(catalog.problems().stream(), catalog.solvers().stream())
                .anyMatch(known -> Names.same(known.id(), name))) {
            throw new InputException("NAME: '" + name + "' is the id of a built-in; choose another");
        }
    }

    private Path create(String fileName, String text) {
        Path file = folder.resolve(fileName);
        try {
            return Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            throw new InputException(file + " exists already; choose another name, or move it away", e);
        } catch (IOException e) {
            throw FileAccess.cannot("write", file, e);
        }
    }

    private static String template(String resource) {
        try (InputStream in = NewCommand.class.getResourceAsStream("starters/" + resource + ".txt")) {
            return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
