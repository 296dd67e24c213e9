package org.simtestbed.plugin.internal.check;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.simtestbed.factor.Configurable;
import org.simtestbed.plugin.internal.remote.RemotePlugin;

/** Reads a Java plug-in's fields. Threads share them, so one that changes is a fault even if no trial shows it. */
final class FieldValues {
    private FieldValues() {}

    /** Returns the instance's fields, and the static ones of its class and the classes nested there, as text by name. */
    static Map<String, String> of(Configurable checked) {
        Map<String, String> values = new TreeMap<>();
        if (checked instanceof RemotePlugin) {
            return values;
        }
        for (Class<?> type : checked.getClass().getNestMembers()) {
            for (Field field : type.getDeclaredFields()) {
                boolean shared = Modifier.isStatic(field.getModifiers()) || type == checked.getClass();
                if (shared && !field.isSynthetic() && field.trySetAccessible()) {
                    try {
                        values.put(field.getName(), Arrays.deepToString(new Object[] {field.get(checked)}));
                    } catch (IllegalAccessException e) {
                        throw new IllegalStateException("cannot read " + field, e);
                    }
                }
            }
        }
        return values;
    }
}
