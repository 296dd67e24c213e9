package org.simtestbed.factor;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.factor.internal.DeclaredFactors;
import org.simtestbed.factor.internal.FactorComponent;
import org.simtestbed.factor.internal.FactorType;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.text.Names;

/** Builds, changes and describes records of {@link Factor} components. */
public final class Factors {
    private Factors() {}

    /** Returns the record with every factor at its default. */
    public static <R extends Record> R defaults(Class<R> type) {
        return type.cast(build(type, null, List.of()));
    }

    /**
     * Returns the record with some factors changed. Names match in any letter case.
     *
     * @throws InputException if a name is unknown or given twice, or a value is not allowed
     */
    public static <R extends Record> R change(R factors, List<Setting> settings) {
        List<FactorInfo> known = settings.isEmpty() ? List.of() : describe(factors);
        List<Setting> resolved = new ArrayList<>();
        for (Setting setting : settings) {
            String name = Names.findKey("factor", setting.name(), known, FactorInfo::name)
                    .name();
            if (find(name, resolved).isPresent()) {
                throw new InputException("factor '" + name + "' is given twice").under(List.of(name));
            }
            resolved.add(new Setting(name, setting.value()));
        }
        @SuppressWarnings("unchecked") // build returns an instance of the class that it is given
        R changed = (R)
                (factors instanceof DeclaredFactors declared
                        ? declared.change(name -> find(name, resolved))
                        : build(factors.getClass(), factors, resolved));
        return changed;
    }

    /** Returns a problem or solver of the same class with some factors changed, each as {@code "name=value"}. */
    public static <T extends Configurable> T configure(T original, String... assignments) {
        return configure(
                original, Arrays.stream(assignments).map(Setting::parse).toList());
    }

    /**
     * Returns a problem or solver of the same class with some factors changed.
     *
     * @throws InputException if a name is unknown or a value is not allowed
     */
    public static <T extends Configurable> T configure(T original, List<Setting> settings) {
        if (settings.isEmpty()) {
            FactorComponent.checkAll(original.factors());
            return original;
        }
        Record factors = change(original.factors(), settings);
        @SuppressWarnings("unchecked") // either way it is of the original's own class
        T configured = (T) original.withFactors(factors)
                .map(Object.class::cast)
                .orElseGet(() ->
                        construct(original.getClass(), new Class<?>[] {factors.getClass()}, new Object[] {factors}));
        return configured;
    }

    /**
     * Checks the arguments of a record's constructor against the ranges of its factors. Called first in that
     * constructor, as every built-in does, it keeps a record out of range from being made at all. Without it, the
     * ranges are checked before anything runs.
     *
     * @param values those of all components, in order
     * @throws InputException if one is not allowed
     */
    public static void check(Class<? extends Record> type, Object... values) {
        List<FactorComponent> components = FactorComponent.allOf(type);
        if (values.length != components.size()) {
            throw new IllegalStateException(type.getName() + " has " + Numbers.count(components.size(), "component")
                    + ", but checks " + Numbers.count(values.length, "value"));
        }
        for (int i = 0; i < values.length; i++) {
            components.get(i).check(values[i]);
        }
    }

    /** Returns the factors in the order of their declaration, those of nested records among them. */
    public static List<FactorInfo> describe(Record factors) {
        if (factors instanceof DeclaredFactors declared) {
            return declared.describe();
        }
        List<FactorInfo> all = new ArrayList<>();
        for (RecordComponent component : factors.getClass().getRecordComponents()) {
            Factor factor = component.getAnnotation(Factor.class);
            Object value = FactorComponent.read(component.getAccessor(), factors);
            if (factor == null) {
                all.addAll(describe((Record) value));
            } else {
                all.add(FactorType.of(component, factor)
                        .describe(FactorComponent.nameOf(component, factor), factor.doc(), value));
            }
        }
        return List.copyOf(all);
    }

    /** Returns the settings that give each factor its current value. */
    public static List<Setting> settings(Record factors) {
        return Lists.map(describe(factors), FactorInfo::setting);
    }

    private static Object build(Class<?> type, @Nullable Record base, List<Setting> settings) {
        RecordComponent[] components = type.getRecordComponents();
        Object[] values = new Object[components.length];
        for (int i = 0; i < values.length; i++) {
            RecordComponent component = components[i];
            Factor factor = component.getAnnotation(Factor.class);
            if (factor == null) {
                values[i] = buildNested(component, base, settings);
                continue;
            }
            String name = FactorComponent.nameOf(component, factor);
            Object given = find(name, settings)
                    .orElseGet(
                            () -> base == null ? factor.value() : FactorComponent.read(component.getAccessor(), base));
            try {
                values[i] = FactorType.of(component, factor).convert(given);
            } catch (InputException e) {
                throw e.atKey(name);
            }
        }
        return construct(
                type, Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new), values);
    }

    private static Object buildNested(RecordComponent component, @Nullable Record base, List<Setting> settings) {
        if (!component.getType().isRecord()) {
            throw new IllegalStateException("'" + component.getName() + "' of "
                    + component.getDeclaringRecord().getName() + " needs a @Factor annotation");
        }
        if (base != null) {
            return build(component.getType(), (Record) FactorComponent.read(component.getAccessor(), base), settings);
        }
        List<Setting> all = new ArrayList<>(settings);
        Defaults defaults = component.getAnnotation(Defaults.class);
        if (defaults != null) {
            Arrays.stream(defaults.value()).map(Setting::parse).forEach(all::add);
        }
        return build(component.getType(), null, all);
    }

    private static Optional<Object> find(String name, List<Setting> settings) {
        return Lists.find(settings, setting -> setting.name().equals(name)).map(Setting::value);
    }

    private static Object construct(Class<?> type, Class<?>[] parameters, Object[] values) {
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(parameters);
            constructor.setAccessible(true);
            return constructor.newInstance(values);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof IllegalArgumentException refusal) {
                throw new InputException(String.valueOf(refusal.getMessage()), refusal);
            }
            throw new IllegalStateException("the constructor of " + type.getName() + " failed: " + e.getCause(), e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(type.getName() + " needs a constructor that takes its factors", e);
        }
    }
}
