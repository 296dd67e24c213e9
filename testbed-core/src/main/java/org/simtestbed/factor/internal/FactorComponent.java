package org.simtestbed.factor.internal;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.factor.Factor;
import org.simtestbed.internal.text.Names;

/** A record's component, for values that bypass {@code Factors}. A record of further factors has no type. */
public record FactorComponent(String name, Optional<FactorType> type, Method accessor) {
    // Every run checks its factors, and reading annotations takes longer than a short run.
    private static final ClassValue<List<FactorComponent>> OF_RECORD = new ClassValue<>() {
        @Override
        protected List<FactorComponent> computeValue(Class<?> record) {
            return Arrays.stream(record.getRecordComponents())
                    .map(FactorComponent::of)
                    .toList();
        }
    };

    /** Returns the components of a record, in order. */
    public static List<FactorComponent> allOf(Class<? extends Record> record) {
        return OF_RECORD.get(record);
    }

    /** Refuses a record in which a factor, nested or not, is out of its range. */
    public static void checkAll(Record factors) {
        for (FactorComponent component : allOf(factors.getClass())) {
            component.check(read(component.accessor, factors));
        }
    }

    /** Returns the name that users type. */
    public static String nameOf(RecordComponent component, Factor factor) {
        return factor.name().isEmpty() ? Names.snakeCase(component.getName()) : factor.name();
    }

    /** Returns a component's value, also if its record is private. */
    public static Object read(Method accessor, Record owner) {
        try {
            accessor.setAccessible(true);
            return accessor.invoke(owner);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot read " + accessor, e);
        }
    }

    /** Refuses a value that is out of range, in the words that a typed one gets. */
    public void check(@Nullable Object value) {
        if (type.isPresent()) {
            try {
                type.get().check(value);
            } catch (InputException e) {
                throw e.atKey(name);
            }
        } else if (value instanceof Record nested) {
            checkAll(nested);
        }
    }

    private static FactorComponent of(RecordComponent component) {
        Optional<Factor> factor = Optional.ofNullable(component.getAnnotation(Factor.class));
        return new FactorComponent(
                factor.map(given -> nameOf(component, given)).orElse(component.getName()),
                factor.map(given -> FactorType.of(component, given)),
                component.getAccessor());
    }
}
