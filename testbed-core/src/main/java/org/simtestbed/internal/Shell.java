package org.simtestbed.internal;

import java.util.regex.Pattern;

/** Writes commands that a user can paste into a POSIX shell. */
public final class Shell {
    private static final Pattern PLAIN = Pattern.compile("[\\w@%+=:,./-]+");

    private Shell() {}

    /** Returns the text as one word. */
    public static String quote(String text) {
        return PLAIN.matcher(text).matches() ? text : "'" + text.replace("'", "'\\''") + "'";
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
}
