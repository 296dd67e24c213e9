package org.simtestbed.analysis.internal.effects;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.simtestbed.Numbers;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Lists;
import org.simtestbed.math.Vectors;

/** The values that one factor takes at the points of a design, as users write them. */
record FactorColumn(String name, List<String> cells) {
    /** Returns the factors that differ between points. A list is taken apart if its entries vary one by one. */
    static List<FactorColumn> varying(List<List<Setting>> points) {
        Map<String, List<Object>> byName = new LinkedHashMap<>();
        points.forEach(
                point -> point.forEach(setting -> byName.computeIfAbsent(setting.name(), name -> new ArrayList<>())
                        .add(setting.value())));
        return byName.entrySet().stream()
                .filter(factor -> factor.getValue().size() == points.size())
                .flatMap(factor -> varying(factor.getKey(), factor.getValue()).stream())
                .toList();
    }

    private static List<FactorColumn> varying(String name, List<Object> values) {
        FactorColumn whole = new FactorColumn(name, Lists.map(values, value -> new Setting(name, value).text()));
        int levels = whole.levels().size();
        if (levels < 2) {
            return List.of();
        }
        if (values.get(0) instanceof List<?> first
                && values.stream().allMatch(value -> value instanceof List<?> list && list.size() == first.size())) {
            List<FactorColumn> entries = new ArrayList<>();
            for (int i = 0; i < first.size(); i++) {
                int entry = i;
                List<Object> column = Lists.map(values, value -> ((List<?>) value).get(entry));
                entries.addAll(varying(first.size() == 1 ? name : name + "[" + (i + 1) + "]", column));
            }
            if (entries.size() < levels) {
                return entries;
            }
        }
        return List.of(whole);
    }

    boolean isNumeric() {
        return cells.stream().allMatch(cell -> Numbers.parse(cell).isPresent());
    }

    /** Returns the distinct values: numbers in rising order, and others as they first appear. */
    List<String> levels() {
        Stream<String> distinct = cells.stream().distinct();
        return (isNumeric() ? distinct.sorted(Comparator.comparingDouble(FactorColumn::number)) : distinct).toList();
    }

    /** Returns the regressors: a number itself, or else an indicator of each level but the first. */
    List<double[]> terms() {
        if (isNumeric()) {
            return List.<double[]>of(Vectors.of(cells.size(), p -> number(cells.get(p))));
        }
        return levels().stream()
                .skip(1)
                .map(level -> Vectors.of(cells.size(), p -> cells.get(p).equals(level) ? 1 : 0))
                .toList();
    }

    private static double number(String cell) {
        return Numbers.parse(cell).orElseThrow();
    }
}
