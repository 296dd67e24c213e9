package org.simtestbed.plots;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.simtestbed.InputException;

/**
 * One figure, ready to be saved in any format. The same figure always gives the same bytes. Programs use this interface
 * and do not implement it.
 */
public interface Figure {
    /** Returns a name for its files, of lower-case letters, digits, hyphens and underscores. */
    String name();

    /** Returns its title. */
    String title();

    /** Returns the label of the problem, if it shows just one. */
    Optional<String> problem();

    /** Returns the label of the solver, if it is about just one. */
    Optional<String> solver();

    /** Returns exactly what it plots, as CSV. */
    String csv();

    /** Returns the content of its file in a format. */
    byte[] bytes(Format format);

    /**
     * Saves it in the format that the file's ending names, and its data beside it: {@code a.svg} gets {@code a.data.csv}.
     *
     * @throws InputException if the ending is not png, svg or pdf, or the file cannot be written
     */
    void save(Path file);

    /** Saves it under its name in a folder, in some formats and as CSV, and returns the files. */
    List<Path> saveIn(Path folder, List<Format> formats);
}
