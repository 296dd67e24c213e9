package org.simtestbed.factor;

import java.util.Optional;
import org.simtestbed.internal.text.ValueText;

/**
 * A factor as {@code describe} shows it.
 *
 * @param type the kind of value in words, such as "list of numbers"
 * @param allowed the range or the choices in words; empty if anything goes
 * @param value the current value as booleans, numbers, strings and lists; empty for an optional factor not given
 */
public record FactorInfo(String name, String type, String allowed, String meaning, Optional<Object> value) {
    /** Returns the setting that gives the factor its current value. */
    public Setting setting() {
        return new Setting(name, value.orElse(ValueText.AUTOMATIC));
    }

    /** Returns the value as a user would type it; {@code auto} if there is none. */
    public String text() {
        return value.map(ValueText::write).orElse(ValueText.AUTOMATIC);
    }
}
