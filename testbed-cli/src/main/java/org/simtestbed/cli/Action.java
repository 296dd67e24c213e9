package org.simtestbed.cli;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.factor.Setting;
import picocli.CommandLine;

/** A command, whose fields picocli fills from the arguments. */
interface Action {
    /** Does the work and returns the exit status. Bad input is an {@link InputException}. */
    int run(Terminal terminal);

    /** Adds the options that are not fields. */
    default void addOptions(CommandLine.Model.CommandSpec command) {}

    /** Returns what the work returns, and names a place in front of any complaint. */
    static <T> T at(String place, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw e.at(place);
        }
    }

    static int atLeast(int least, String option, int value) {
        if (value < least) {
            throw new InputException(option + ": must be at least " + least + ", but is " + value);
        }
        return value;
    }

    /** Returns the setting of an option, or none if it was not given. */
    static List<Setting> given(String name, @Nullable String value) {
        return value == null ? List.of() : List.of(new Setting(name, value));
    }

    static List<Setting> settings(String option, List<String> assignments) {
        return at(option, () -> assignments.stream().map(Setting::parse).toList());
    }
}
