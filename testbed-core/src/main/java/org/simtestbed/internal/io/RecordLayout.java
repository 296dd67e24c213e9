package org.simtestbed.internal.io;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import org.simtestbed.internal.text.Names;

/** The components of a record class under their keys in JSON, which are their names in snake case unless they are annotated. */
record RecordLayout(List<Field> fields, Constructor<?> constructor) {
    private static final ClassValue<RecordLayout> KNOWN = new ClassValue<>() {
        @Override
        protected RecordLayout computeValue(Class<?> type) {
            RecordComponent[] components = type.getRecordComponents();
            try {
                Constructor<?> constructor = type.getDeclaredConstructor(
                        Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
                constructor.setAccessible(true);
                return new RecordLayout(Arrays.stream(components).map(Field::of).toList(), constructor);
            } catch (NoSuchMethodException e) {
                throw new IllegalStateException(e);
            }
        }
    };

    record Field(String key, Type type, Method accessor) {
        static Field of(RecordComponent component) {
            Method accessor = component.getAccessor();
            accessor.setAccessible(true);
            JsonProperty named = accessor.getAnnotation(JsonProperty.class);
            return new Field(
                    named == null ? Names.snakeCase(component.getName()) : named.value(),
                    component.getGenericType(),
                    accessor);
        }

        Object read(Record owner) {
            try {
                return accessor.invoke(owner);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    static RecordLayout of(Class<?> type) {
        return KNOWN.get(type);
    }

    Object create(Object[] values) {
        try {
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
