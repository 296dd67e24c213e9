package org.simtestbed.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Searches lists and makes unmodifiable ones, where a stream of one step would hide that step. */
public final class Lists {
    private Lists() {}

    public static <T> List<T> of(int size, IntFunction<? extends T> item) {
        return IntStream.range(0, size).<T>mapToObj(item).toList();
    }

    public static <T, R> List<R> map(Collection<T> items, Function<? super T, ? extends R> function) {
        return items.stream().<R>map(function).toList();
    }

    public static <T> List<T> filter(Collection<T> items, Predicate<? super T> kept) {
        return items.stream().filter(kept).toList();
    }

    public static <T> Optional<T> find(Collection<T> items, Predicate<? super T> wanted) {
        return items.stream().filter(wanted).findFirst();
    }

    @SafeVarargs
    public static <T> List<T> concat(List<? extends T>... parts) {
        List<T> all = new ArrayList<>();
        for (List<? extends T> part : parts) {
            all.addAll(part);
        }
        return Collections.unmodifiableList(all);
    }
}
