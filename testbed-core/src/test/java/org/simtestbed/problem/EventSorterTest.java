package org.simtestbed.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;

class EventSorterTest {
    private final EventSorter sorter = new EventSorter();

    @Property(seed = "1", tries = 100)
    void sortsMomentsWithTheirLabelsHoweverOftenItIsUsed(
            @ForAll @Size(max = 700) List<@DoubleRange(min = -3, max = 5) Double> times) {
        sorter.clear();
        for (int i = 0; i < times.size(); i++) {
            sorter.add(times.get(i), i);
        }
        sorter.sort(-3, 5);
        assertThat(IntStream.range(0, sorter.size()).map(sorter::label).toArray())
                .isEqualTo(IntStream.range(0, times.size())
                        .boxed()
                        .sorted(Comparator.comparing(times::get))
                        .mapToInt(Integer::intValue)
                        .toArray());
        assertThat(IntStream.range(0, sorter.size()))
                .allMatch(place -> sorter.time(place) == times.get(sorter.label(place)));
    }
}
