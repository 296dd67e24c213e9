package org.simtestbed.factor.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.simtestbed.InputException;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;

/**
 * Factors that are known only while the program runs, such as those of a plug-in in another language. They are
 * changed and described like a record of {@link Factor} components.
 */
public record DeclaredFactors(List<Entry> entries) {
    /** One factor with its value, which is converted and checked. */
    public record Entry(String name, String meaning, FactorType type, Object value) {
        public Entry {
            try {
                value = type.convert(value);
            } catch (InputException e) {
                throw e.atKey(name);
            }
        }

        private Entry with(Object given) {
            return new Entry(name, meaning, type, given);
        }
    }

    public DeclaredFactors {
        Limits.require("it", entries.size(), "factor", Limits.MOST_FACTORS);
        entries = List.copyOf(entries);
    }

    /** Returns the factors with the values that a function gives for some of their names. */
    public DeclaredFactors change(Function<String, Optional<Object>> given) {
        return new DeclaredFactors(Lists.map(
                entries, entry -> given.apply(entry.name).map(entry::with).orElse(entry)));
    }

    public List<FactorInfo> describe() {
        return Lists.map(entries, entry -> entry.type.describe(entry.name, entry.meaning, entry.value));
    }
}
