package org.simtestbed.factor;

import org.simtestbed.InputException;
import org.simtestbed.internal.text.ValueText;

/**
 * A value that a user gives to a factor.
 *
 * @param value a number, boolean, enum constant, array or list, or text as it would be typed
 */
public record Setting(String name, Object value) {
    /**
     * Reads {@code NAME=VALUE}.
     *
     * @throws InputException if the text has another form
     */
    public static Setting parse(String assignment) {
        int equals = assignment.indexOf('=');
        if (equals < 1) {
            throw new InputException("expected NAME=VALUE, but found '" + assignment + "'");
        }
        return new Setting(
                assignment.substring(0, equals).strip(),
                assignment.substring(equals + 1).strip());
    }

    /** Returns the value as a user would type it. */
    public String text() {
        return ValueText.write(value);
    }

    @Override
    public String toString() {
        return name + "=" + text();
    }
}
