package org.simtestbed.study.catalog;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.factor.Configurable;
import org.simtestbed.internal.BuiltIns;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.Shell;
import org.simtestbed.plugin.Plugin;
import org.simtestbed.study.Result;

/** A working solver or problem that has been written for a user to start from: {@code testbed new}. */
public final class Starter implements Result {
    private static final String PLACEHOLDER = "__NAME__";
    // Python's keywords that are none in Java, and the words that Java allows for no class.
    private static final Pattern RESERVED = Pattern.compile("and|as|async|await|def|del|elif|except|from|global|in|is"
            + "|lambda|nonlocal|not|or|pass|raise|with|yield|False|None|True|var|sealed|permits|record");

    /** The languages of plug-ins. */
    public enum Language {
        JAVA,
        PYTHON
    }

    private final Path file;
    private final String advice;

    private Starter(Path file, String advice) {
        this.file = file;
        this.advice = advice;
    }

    /** Writes a solver into a folder. The name is its id and that of its file, which must not exist. */
    public static Starter solver(String name, Language language, Path folder) {
        return write("solver", name, language, folder, "--problem EXAMPLE-1 --solver " + name + " RNDSRCH NELDMD");
    }

    /** Writes a problem into a folder. The name is its id and that of its file, which must not exist. */
    public static Starter problem(String name, Language language, Path folder) {
        return write("problem", name, language, folder, "--problem " + name + " --solver RNDSRCH NELDMD ASTRODF");
    }

    /** Writes a copy of {@code simtestbed.py}, the module that Python plug-ins import, for an editor to read. */
    public static Starter pythonModule(Path folder) {
        return new Starter(create(folder.resolve("simtestbed.py"), Plugin.pythonModule()), "");
    }

    /** Returns the file. */
    public Path file() {
        return file;
    }

    @Override
    public String text() {
        return "Wrote " + file + "." + advice + "\n";
    }

    @Override
    public String json() {
        return Json.pretty(Json.object().put("file", file.toString()));
    }

    private static Starter write(String kind, String name, Language language, Path folder, String pairs) {
        String ending = language == Language.JAVA ? ".java" : ".py";
        String template = template(kind + ending);
        requireUsableName(name, template);
        Path file = create(folder.resolve(name + ending), template.replace(PLACEHOLDER, name));
        String check = "testbed check " + Shell.path(file.toString());
        String run = "testbed run " + Shell.option("--plugin", file.toString()) + " " + pairs;
        return new Starter(file, " Next:\n  " + check + "\n  " + run);
    }

    private static void requireUsableName(String name, String template) {
        if (!name.matches("[A-Za-z][A-Za-z0-9_]{0,63}")) {
            throw new InputException(
                    "NAME: expected a letter and then up to 63 letters, digits or underscores, as in MyMethod, but found '"
                            + name + "'");
        }
        String code = template.replaceAll("\"\"\"(?s:.*?)\"\"\"|\".*?\"|/\\*(?s:.*?)\\*/|//.*|#.*", "");
        if (SourceVersion.isKeyword(name)
                || RESERVED.matcher(name).matches()
                || Pattern.compile("\\b" + name + "\\b").matcher(code).find()) {
            throw new InputException("NAME: '" + name + "' already means something in the code; choose another");
        }
        Catalog catalog = Catalog.load();
        if (Stream.<Configurable>concat(catalog.problems().stream(), catalog.solvers().stream())
                .anyMatch(known -> Names.same(known.id(), name) && !BuiltIns.givesWay(known, known.id()))) {
            throw new InputException("NAME: '" + name + "' is the id of a built-in; choose another");
        }
    }

    private static Path create(Path file, String text) {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        try {
            if (Files.notExists(folder)) {
                Files.createDirectories(folder);
            }
            return Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            throw new InputException(file + " exists already; choose another name, or move it away", e);
        } catch (IOException e) {
            throw FileAccess.cannot("write", file, e);
        }
    }

    private static String template(String resource) {
        try (InputStream in = Starter.class.getResourceAsStream("starters/" + resource + ".txt")) {
            return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
