package org.simtestbed.cli.internal.options;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;

/** Parses the values of flags. */
public final class Flags {
    private Flags() {}

    /** Returns what the work returns, and names a flag in front of any complaint. */
    public static <T> T at(String flag, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw e.at(flag);
        }
    }

    /** Returns the setting of a flag, or none if it was not given. */
    public static List<Setting> given(String name, @Nullable String value) {
        return value == null ? List.of() : List.of(new Setting(name, value));
    }

    public static List<Setting> settings(String flag, List<String> assignments) {
        return at(flag, () -> Lists.map(assignments, Setting::parse));
    }

    /** Hands over the two sides of each NAME=NUMBER. A column's name may hold an equals sign, and a number cannot. */
    public static void numbers(String flag, List<String> assignments, BiConsumer<String, Double> receiver) {
        for (String assignment : assignments) {
            Limits.requireShortNumbers(assignment);
            int sign = assignment.lastIndexOf('=');
            String name = assignment.substring(0, Math.max(0, sign)).strip();
            double value = Numbers.parse(assignment.substring(sign + 1)).orElse(Double.NaN);
            if (name.isEmpty() || !Double.isFinite(value)) {
                throw new InputException(
                        flag + ": expected NAME=NUMBER, with a decimal point, but found '" + assignment + "'");
            }
            receiver.accept(name, value);
        }
    }
}
