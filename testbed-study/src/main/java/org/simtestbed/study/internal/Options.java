package org.simtestbed.study.internal;

import java.util.List;
import java.util.function.Supplier;
import org.simtestbed.InputException;

/** Complains of an operation's options: by the flag in the message, and by its name in the key path. */
public final class Options {
    private Options() {}

    public static InputException wrong(String option, String cause) {
        return blame(option, new InputException(cause));
    }

    /** Returns what the work returns, and blames an option for any complaint. */
    public static <T> T at(String option, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw blame(option, e);
        }
    }

    public static int atLeast(int least, String option, int value) {
        if (value < least) {
            throw wrong(option, "must be at least " + least + ", but is " + value);
        }
        return value;
    }

    private static InputException blame(String option, InputException complaint) {
        return complaint.at("--" + option).under(List.of(option));
    }
}
