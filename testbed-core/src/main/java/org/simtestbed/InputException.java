package org.simtestbed;

import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import org.simtestbed.internal.Lists;

/**
 * Something that a user typed or supplied is wrong. The message names the place and the cause, and stands alone. A
 * program tells complaints apart by their {@link #kind}, and finds the place by their {@link #keyPath} and
 * {@link #line}, since the wording may change.
 */
public class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** What is wrong. Later releases may add kinds. */
    public enum Kind {
        /** A value, or a combination of values, is not allowed. */
        INVALID,
        /** No problem or solver has this id; it may be that of a plug-in which is not loaded. */
        UNKNOWN_ID,
        /** No key, factor, label, column or choice has this name. */
        UNKNOWN_NAME,
        /** A file is not well formed: YAML or JSON, a table, or a plug-in's Java source. */
        SYNTAX,
        /** Something is past a limit on its size. */
        LIMIT,
        /** A file or folder cannot be used: it is missing, unreadable, damaged, locked or holds something else. */
        FILE
    }

    private final Kind kind;
    private final List<String> keyPath;
    private final int line;

    public InputException(String message) {
        this(Kind.INVALID, message);
    }

    /** Makes a complaint with a cause. If that is a complaint too, its kind and place carry over. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
        InputException earlier = cause instanceof InputException complaint
                ? complaint
                : new InputException(cause instanceof IOException ? Kind.FILE : Kind.INVALID, "");
        kind = earlier.kind;
        keyPath = earlier.keyPath;
        line = earlier.line;
    }

    public InputException(Kind kind, String message) {
        super(message);
        this.kind = kind;
        keyPath = List.of();
        line = 0;
    }

    private InputException(String message, InputException cause, List<String> keyPath, int line) {
        super(message, cause);
        kind = cause.kind;
        this.keyPath = List.copyOf(keyPath);
        this.line = line;
    }

    /** Returns the complaint "key: cause" about the value of a factor or another key. */
    public static InputException about(String key, String cause) {
        return new InputException(cause).atKey(key);
    }

    /** Returns the same complaint with the place where it arose in front. */
    public InputException at(String place) {
        return new InputException(place + ": " + getMessage(), this);
    }

    /** Returns the same complaint with a key in front of both its message and its key path. */
    public InputException atKey(String key) {
        return at(key).under(List.of(key));
    }

    /** Returns the same complaint with a line of a file, counted from 1, in front. */
    public InputException atLine(int number) {
        return new InputException("line " + number + ": " + getMessage(), this, keyPath, number);
    }

    /** Returns the same complaint about a line of a file, counted from 1, for a message that names the place already. */
    public InputException onLine(int number) {
        return new InputException(String.valueOf(getMessage()), this, keyPath, number);
    }

    /** Returns the same complaint with some keys in front of its key path, and the same message. */
    public InputException under(List<String> keys) {
        List<String> path = Lists.concat(keys, keyPath);
        return new InputException(String.valueOf(getMessage()), this, path, line);
    }

    /** Returns what is wrong. */
    public Kind kind() {
        return kind;
    }

    /**
     * Returns the keys that lead to the wrong value, the outermost first; none if no key is to blame. In an experiment file
     * a problem, solver or figure goes by its position from 0, as in {@code [solvers, 1, factors, gamma_1]}. A list of
     * values counts as one value.
     */
    public List<String> keyPath() {
        return keyPath;
    }

    /** Returns the line of the file that the message names first, such as an experiment file or a table, if any. */
    public OptionalInt line() {
        return line > 0 ? OptionalInt.of(line) : OptionalInt.empty();
    }
}
