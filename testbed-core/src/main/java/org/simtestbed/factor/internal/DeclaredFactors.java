package org.simtestbed.factor.internal;

import java.util.List;
import org.simtestbed.InputException;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Limits;

/**
 * Factors that are known only while the program runs, such as those of a plug-in in another language. They are
 * changed and described like a record of {@link Factor} components.
 */
public record DeclaredFactors(List<Entry> entries) {
    /** The limits on every number of a value, with the meanings that they have in {@link Factor}. */
    public record Range(double min, double max, double above, double below) {}

    /**
     * One factor with its value, which is converted and checked.
     *
     * @param type one of those that {@link Factor} allows, without {@code Optional}
     * @param choices the texts that are allowed; empty if any is
     */
    public record Entry(
            String name,
            String meaning,
            Class<?> type,
            boolean optional,
            Range range,
            List<String> choices,
            Object value) {
        public Entry {
            choices = List.copyOf(choices);
            try {
                value = new FactorType(type, optional, range, choices).convert(value);
            } catch (InputException e) {
                throw e.atKey(name);
            }
        }

        private Entry with(Object given) {
            return new Entry(name, meaning, type, optional, range, choices, given);
        }

        private FactorInfo describe() {
            return new FactorType(type, optional, range, choices).describe(name, meaning, value);
        }
    }

    public DeclaredFactors {
        Limits.require("it", entries.size(), "factor", Limits.MOST_FACTORS);
        entries = List.copyOf(entries);
    }

    public DeclaredFactors change(List<Setting> settings) {
        return new DeclaredFactors(entries.stream()
                .map(entry -> settings.stream()
                        .filter(setting -> setting.name().equals(entry.name()))
                        .findFirst()
                        .map(setting -> entry.with(setting.value()))
                        .orElse(entry))
                .toList());
    }

    public List<FactorInfo> describe() {
        return entries.stream().map(Entry::describe).toList();
    }
}
