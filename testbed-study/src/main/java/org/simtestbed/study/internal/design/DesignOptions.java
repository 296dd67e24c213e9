package org.simtestbed.study.internal.design;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.simtestbed.InputException;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.text.Names;

/** How the values of swept factors are combined into points. */
public record DesignOptions(
        @Factor(value = "crossing", doc = "Every combination, a nearly orthogonal Latin hypercube, or a file's rows")
        Type type,

        @Factor(doc = "The table of points") Optional<String> file,

        @Factor(min = 3, max = Limits.MOST_HYPERCUBE_POINTS, doc = "The points of a hypercube")
        Optional<Integer> points,

        @Factor(min = 2, max = Limits.MOST_DESIGN_POINTS, doc = "The values that a crossing takes from a range")
        Optional<Integer> levels,

        @Factor(value = "0", min = 0, doc = "Chooses among hypercubes")
        int seed) {
    /** The kinds of design. */
    public enum Type {
        CROSSING,
        NOLH,
        TABLE
    }

    public DesignOptions {
        if (type == Type.CROSSING && points.isPresent()) {
            throw InputException.about(
                    "points", "a crossing has a point for every combination; choose the design nolh");
        }
        if (type == Type.TABLE && points.isPresent()) {
            throw InputException.about("points", "a table has a point for every row");
        }
        if (type == Type.TABLE && file.isEmpty()) {
            throw InputException.about("type", "a table needs its file, such as points.csv");
        }
        if (type != Type.TABLE && file.isPresent()) {
            throw InputException.about("file", "only a design of type table has one");
        }
        if (type == Type.NOLH && levels.isPresent()) {
            throw InputException.about("levels", "a hypercube takes as many values from a range as it has points");
        }
    }

    /** Returns the settings that a design in one word stands for: a type, or else the file of a table. */
    public static List<Setting> named(String word, Path folder) {
        boolean type = Arrays.stream(Type.values()).anyMatch(known -> Names.same(Names.of(known), word));
        return type || (word.matches("[\\w -]*") && !Files.isRegularFile(folder.resolve(word.strip())))
                ? List.of(new Setting("type", word))
                : List.of(new Setting("type", Type.TABLE), new Setting("file", word));
    }

    /** Returns the file of a table, which is named from a folder. */
    public Optional<Path> fileIn(Path folder) {
        try {
            return file.map(folder::resolve);
        } catch (InvalidPathException e) {
            throw new InputException("'" + e.getInput() + "' is not a path", e).atKey("file");
        }
    }

    public static DesignOptions of(List<Setting> settings) {
        return Factors.change(Factors.defaults(DesignOptions.class), settings);
    }
}
