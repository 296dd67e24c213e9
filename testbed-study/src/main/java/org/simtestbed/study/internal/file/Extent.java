package org.simtestbed.study.internal.file;

import org.simtestbed.internal.Limits;

/** Counts a document's values and levels while it is read, so that one past a limit is refused before it is built. */
final class Extent {
    private long values;

    long values() {
        return values;
    }

    /** Counts some values, the deepest of which lies so many levels below the top. */
    void add(int line, long count, int depth) {
        values += count;
        if (values > Limits.MOST_FILE_VALUES) {
            throw Limits.passed("with any aliases written out, the file", Limits.MOST_FILE_VALUES, "value")
                    .atLine(line);
        }
        if (depth > Limits.DEEPEST_NESTING) {
            throw Limits.passed("the nesting", Limits.DEEPEST_NESTING, "level").atLine(line);
        }
    }
}
