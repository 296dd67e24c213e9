package org.simtestbed.factor.internal;

import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.TextList;
import org.simtestbed.internal.text.ValueText;

/**
 * The type and range of one factor; converts what users give into it.
 *
 * @param type one of those that {@link Factor} allows, without {@code Optional}
 * @param choices the texts that are allowed; empty if any is
 */
public record FactorType(Class<?> type, boolean optional, Range limits, List<String> choices) {
    private static final double LARGEST_EXACT_INTEGER = 0x1p53;

    /** The limits on every number of a value, with the meanings that they have in {@link Factor}. */
    public record Range(double min, double max, double above, double below) {}

    public static FactorType of(RecordComponent component, Factor factor) {
        Range limits = new Range(factor.min(), factor.max(), factor.above(), factor.below());
        if (component.getType() == Optional.class
                && component.getGenericType() instanceof ParameterizedType generic
                && generic.getActualTypeArguments()[0] instanceof Class<?> content) {
            return new FactorType(MethodType.methodType(content).unwrap().returnType(), true, limits, List.of());
        }
        return new FactorType(component.getType(), false, limits, List.of());
    }

    /** Returns the value for the record's component, checked against the range. */
    public Object convert(Object given) {
        if (!optional) {
            return convertWhole(given);
        }
        if (given instanceof Optional<?> wrapped) {
            return wrapped.map(this::convertWhole);
        }
        boolean absent = given instanceof String text && (text.isEmpty() || Names.same(text, ValueText.AUTOMATIC));
        return absent ? Optional.empty() : Optional.of(convertWhole(given));
    }

    /** Throws as {@link #convert} would for a value that has the component's type already, but copies no valid one. */
    void check(@Nullable Object value) {
        if (value == null) {
            throw new InputException("expected " + (optional ? "an Optional" : "a value") + ", but found null");
        }
        if (!isInRange(value)) {
            convert(value);
        }
    }

    /** Describes a factor of this type that has a value which {@link #convert} returned. */
    public FactorInfo describe(String name, String meaning, Object value) {
        Optional<?> given = value instanceof Optional<?> wrapped ? wrapped : Optional.of(value);
        return new FactorInfo(name, inWords(type, ""), allowed(), meaning, given.map(ValueText::plain));
    }

    private String allowed() {
        if (!choices.isEmpty()) {
            return String.join(", ", choices);
        }
        Class<?> element = type;
        while (element.isArray()) {
            element = element.getComponentType();
        }
        return element.isEnum() ? String.join(", ", Lists.map(constants(element), Names::of)) : range();
    }

    private Object convertWhole(Object given) {
        // Counted before, since a copy of a huge array would fill the memory, and after, since text may hold a list.
        requireFewValues(given);
        return requireFewValues(convert(ValueText.plain(given), type));
    }

    private static Object requireFewValues(Object value) {
        Limits.require("the list", ValueText.count(value), "value", Limits.MOST_FACTOR_VALUES);
        return value;
    }

    private Object convert(Object given, Class<?> target) {
        if (target.isArray()) {
            return toArray(given, target.getComponentType());
        }
        if (given instanceof List<?>) {
            throw expected(target, given);
        }
        if (target == String.class) {
            String text = ValueText.write(given);
            return choices.isEmpty() ? text : Names.find("value", text, choices, choice -> choice);
        }
        if (target.isEnum()) {
            return Names.find("value", given.toString(), constants(target), Names::of);
        }
        if (target == boolean.class) {
            return switch (given.toString().strip().toLowerCase(Locale.ROOT)) {
                case "true", "yes", "on" -> true;
                case "false", "no", "off" -> false;
                default -> throw new InputException("expected true or false, but found " + ValueText.quote(given));
            };
        }
        return toNumber(given, target);
    }

    private Object toArray(Object given, Class<?> element) {
        List<?> items = given instanceof List<?> list
                ? list
                : given instanceof String text
                        ? (element == String.class ? TextList.read(text) : ValueText.readList(text))
                        : List.of(given);

        Object array = Array.newInstance(element, items.size());
        for (int i = 0; i < items.size(); i++) {
            try {
                Array.set(array, i, convert(items.get(i), element));
            } catch (InputException e) {
                throw items.size() == 1 ? e : e.at("entry " + (i + 1));
            }
        }
        return array;
    }

    private Object toNumber(Object given, Class<?> target) {
        if (target != double.class && target != int.class && target != long.class) {
            throw new IllegalStateException("a factor cannot have the type " + target.getName());
        }
        if (given instanceof String text) {
            Limits.requireShortNumbers(text);
        }
        double value = given instanceof Number number
                ? number.doubleValue()
                : Numbers.parse(given.toString()).orElse(Double.NaN);
        if (!Double.isFinite(value) || (target != double.class && value != Math.rint(value))) {
            throw expected(target, given);
        }
        if (!allows(value)) {
            throw new InputException("must be " + range() + ", but is " + Numbers.exact(value));
        }
        if (target == double.class) {
            // Keys and stored files know one zero only.
            return value + 0.0;
        }
        double largest = target == int.class ? Integer.MAX_VALUE : LARGEST_EXACT_INTEGER;
        boolean rounded = !(given instanceof Double) && !isExactly(given.toString(), value);
        if (Math.abs(value) > largest || (rounded && Math.abs(value) == LARGEST_EXACT_INTEGER)) {
            throw new InputException(ValueText.write(given) + " is too large; the limit is " + (long) largest);
        }
        if (rounded) {
            throw expected(target, given);
        }
        if (target == int.class) {
            return (int) value;
        }
        return (long) value;
    }

    private boolean isInRange(Object value) {
        if (value instanceof Optional<?> wrapped) {
            return wrapped.isEmpty() || isInRange(wrapped.get());
        }
        if (value instanceof double[] numbers) {
            return Arrays.stream(numbers).allMatch(this::allows);
        }
        if (value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value)).allMatch(i -> isInRange(Array.get(value, i)));
        }
        return !(value instanceof Number number) || allows(number.doubleValue());
    }

    // The open limits are infinite by default, so this also refuses what is not finite.
    private boolean allows(double value) {
        return value >= limits.min() && value <= limits.max() && value > limits.above() && value < limits.below();
    }

    // As a double, 1e-999 would pass for the whole number 0.
    private static boolean isExactly(String text, double value) {
        try {
            return new BigDecimal(text.strip().replace('−', '-')).compareTo(new BigDecimal(value)) == 0;
        } catch (NumberFormatException exponentTooLong) {
            return false;
        }
    }

    private String range() {
        boolean openBelow = limits.above() >= limits.min();
        boolean openAbove = limits.below() <= limits.max();
        double low = Math.max(limits.min(), limits.above());
        double high = Math.min(limits.max(), limits.below());
        if (Double.isFinite(low) && Double.isFinite(high)) {
            return "in " + (openBelow ? "(" : "[") + Numbers.exact(low) + ", " + Numbers.exact(high)
                    + (openAbove ? ")" : "]");
        }
        if (Double.isFinite(low)) {
            return (openBelow ? "greater than " : "at least ") + Numbers.exact(low);
        }
        return Double.isFinite(high) ? (openAbove ? "less than " : "at most ") + Numbers.exact(high) : "";
    }

    private InputException expected(Class<?> target, Object given) {
        return new InputException("expected one " + inWords(target, "") + ", but found " + ValueText.quote(given));
    }

    private String inWords(Class<?> type, String plural) {
        if (type.isArray()) {
            return "list" + plural + " of " + inWords(type.getComponentType(), "s");
        }
        if (type == int.class || type == long.class) {
            return "whole number" + plural;
        }
        if (type == double.class || type == boolean.class) {
            return (type == double.class ? "number" : "boolean") + plural;
        }
        return (type.isEnum() || !choices.isEmpty() ? "choice" : "text") + plural;
    }

    private static List<Enum<?>> constants(Class<?> type) {
        return List.of((Enum<?>[]) type.getEnumConstants());
    }
}
