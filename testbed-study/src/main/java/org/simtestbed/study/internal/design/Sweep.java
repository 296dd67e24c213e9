package org.simtestbed.study.internal.design;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;

/** A factor with the values that a design may give it: a list of them, or a range. */
public sealed interface Sweep {
    Target target();

    /** Returns how many different values there are. */
    double size();

    /** Returns so many values, evenly spread from the first to the last; they repeat if there are fewer. */
    List<Object> spread(int count);

    /** Returns a sweep over listed values. */
    static Sweep over(Target target, List<Object> values) {
        if (values.isEmpty()) {
            throw new InputException(target.name() + ": a sweep needs at least one value");
        }
        Limits.require(target.name() + ": the sweep", values.size(), "value", Limits.MOST_DESIGN_POINTS);
        Set<String> seen = new HashSet<>();
        for (Object value : values) {
            String text = new Setting(target.name(), value).text();
            OptionalDouble number = Numbers.parse(text);
            if (target.takesNumbers() && Double.isInfinite(number.orElse(0))) {
                throw new InputException(target.name() + ": the value " + text + " is too large");
            }
            if (!seen.add(number.isPresent() && target.takesNumbers() ? Numbers.exact(number.getAsDouble()) : text)) {
                throw new InputException(target.name() + ": the value " + text + " is given twice");
            }
        }
        return new Listed(target, List.copyOf(values));
    }

    /** Reads a range, written {@code LOW..HIGH}. */
    static Sweep range(Target target, String text) {
        double[] ends = Arrays.stream(text.split("\\.\\.", -1))
                .mapToDouble(end -> Numbers.parse(end).orElse(Double.NaN))
                .toArray();
        String cause = "";
        if (ends.length != 2 || text.contains("...") || !Double.isFinite(ends[1] - ends[0])) {
            cause = "expected a list of values or a range such as 0.5..2";
        } else if (!target.takesNumbers()) {
            cause = "it is a " + target.factor().type() + ", so it needs a list of values";
        } else if (ends[0] >= ends[1]) {
            cause = "a range goes from a lower end to a greater one";
        } else if (target.takesWholeNumbers() && Arrays.stream(ends).anyMatch(end -> end != Math.rint(end))) {
            cause = "the ends of its range must be whole numbers";
        }
        if (!cause.isEmpty()) {
            throw new InputException(target.name() + ": " + cause + ", but found '" + text + "'");
        }
        return new Range(target, new BigDecimal(Numbers.exact(ends[0])), new BigDecimal(Numbers.exact(ends[1])));
    }

    /** Values that a user listed. */
    record Listed(Target target, List<Object> values) implements Sweep {
        @Override
        public double size() {
            return values.size();
        }

        @Override
        public List<Object> spread(int count) {
            return Lists.of(count, k -> values.get(k * values.size() / count));
        }
    }

    /** Numbers between two ends, both included. */
    record Range(Target target, BigDecimal low, BigDecimal high) implements Sweep {
        private static final int DIGITS_OF_A_STEP = 3;

        @Override
        public double size() {
            return target.takesWholeNumbers() ? high.subtract(low).doubleValue() + 1 : Double.POSITIVE_INFINITY;
        }

        @Override
        public List<Object> spread(int count) {
            if (size() <= count) {
                return IntStream.range(0, count)
                        .<Object>mapToObj(k -> low.doubleValue() + Math.floor(k * size() / count))
                        .toList();
            }
            BigDecimal step = high.subtract(low).divide(BigDecimal.valueOf(count - 1L), MathContext.DECIMAL128);
            // Short values make readable labels.
            int decimals = target.takesWholeNumbers()
                    ? 0
                    : Math.max(step.scale() - step.precision() + DIGITS_OF_A_STEP, Math.max(low.scale(), high.scale()));
            return IntStream.range(0, count)
                    .<Object>mapToObj(k -> low.add(step.multiply(BigDecimal.valueOf(k)))
                            .setScale(decimals, RoundingMode.HALF_EVEN)
                            .doubleValue())
                    .toList();
        }
    }
}
