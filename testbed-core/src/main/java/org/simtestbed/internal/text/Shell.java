package org.simtestbed.internal.text;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes commands that a user can paste into this system's shell: cmd.exe on Windows, and a POSIX shell elsewhere. */
public final class Shell {
    private static final Pattern PLAIN = Pattern.compile("[\\w@%+=:,./-]+");
    private static final Pattern PLAIN_ON_WINDOWS = Pattern.compile("[\\w@+:./\\\\-]+");
    private static final Pattern PERCENT_OR_REST = Pattern.compile("%|[^%]+|^$");

    private Shell() {}

    /** Returns the text as one word. */
    public static String quote(String text) {
        if (isWindows()) {
            return quoteForCmd(text);
        }
        return PLAIN.matcher(text).matches() ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    /** Returns the words that give a value to an environment variable. */
    public static String variable(String name, String plainValue) {
        return (isWindows() ? "set " : "") + name + "=" + plainValue;
    }

    /** Returns an option with its value, which may itself look like an option. */
    public static String option(String name, String value) {
        return name + (value.startsWith("-") ? "=" : " ") + quote(value);
    }

    /** Returns a path as a word that cannot be taken for an option. */
    public static String path(String path) {
        return quote(path.startsWith("-") ? "./" + path : path);
    }

    /** Returns the command that repeats one run of a results folder alone. */
    public static String repeatCommand(String folder, String problem, String solver, int macroreplication) {
        return String.join(
                " ",
                "testbed repeat",
                path(folder),
                option("--problem", problem),
                option("--solver", solver),
                "--macroreplication " + macroreplication);
    }

    // cmd.exe expands %NAME% even in quotes, so a percent sign is escaped outside them. Java then reads a doubled quote
    // as one, and halves the backslashes before a quote.
    private static String quoteForCmd(String text) {
        if (PLAIN_ON_WINDOWS.matcher(text).matches()) {
            return text;
        }
        return PERCENT_OR_REST
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .map(piece -> piece.equals("%")
                        ? "^%"
                        : '"' + piece.replaceAll("(\\\\+)(?=\"|\\z)", "$1$1").replace("\"", "\"\"") + '"')
                .collect(Collectors.joining());
    }

    private static boolean isWindows() {
        return System.getProperty("os.name", "").startsWith("Windows");
    }
}
