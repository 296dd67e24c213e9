package org.simtestbed.internal.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.simtestbed.internal.io.FileAccess;

/** The files of a results folder that are made from its runs: the CSV files, the figures, the tables and the report. */
public final class DerivedFiles {
    public static final String PAGE = "report.html";

    private static final String LIST = ".report-files";
    private static final List<String> TABLES = List.of(
            "recommendations.csv",
            "runs.csv",
            "outputs.csv",
            "summary.csv",
            "comparisons.csv",
            "sweep.csv",
            "effects.csv");
    private static final Pattern LISTABLE = Pattern.compile("(figures|tables)/[a-z0-9_-]+\\.[a-z]+");

    private DerivedFiles() {}

    /** Records the figures and tables that a report has written, and removes those that only an earlier one wrote. */
    public static void list(Path folder, List<String> files) {
        removeListed(folder, files);
        FileAccess.writeText(folder.resolve(LIST), out -> out.write(String.join("\n", files)));
    }

    /** Removes them all. That comes before the results change, so that a kill leaves nothing outdated. */
    public static void remove(Path folder) {
        TABLES.forEach(name -> delete(folder.resolve(name)));
        if (Files.exists(folder.resolve(LIST))) {
            delete(folder.resolve(PAGE));
            removeListed(folder, List.of());
            delete(folder.resolve(LIST));
        }
    }

    static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw FileAccess.cannot("remove", file, e);
        }
    }

    // The list may come with someone else's folder, so it can name nothing but plain files of the two subfolders.
    private static void removeListed(Path folder, List<String> kept) {
        for (String name : listed(folder.resolve(LIST))) {
            if (LISTABLE.matcher(name).matches()
                    && !kept.contains(name)
                    && !Files.isSymbolicLink(folder.resolve(name.substring(0, name.indexOf('/'))))) {
                delete(folder.resolve(name));
            }
        }
    }

    private static List<String> listed(Path list) {
        try {
            return Files.isRegularFile(list, LinkOption.NOFOLLOW_LINKS)
                    ? Files.readAllLines(list, StandardCharsets.ISO_8859_1)
                    : List.of();
        } catch (NoSuchFileException e) {
            // Another shard has just removed it.
            return List.of();
        } catch (IOException e) {
            throw FileAccess.cannot("read", list, e);
        }
    }
}
