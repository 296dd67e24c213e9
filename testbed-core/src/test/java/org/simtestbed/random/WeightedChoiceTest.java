package org.simtestbed.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;

class WeightedChoiceTest {
    @Property(seed = "1", tries = 100)
    void drawsWhatTheGeneratorDraws(@ForAll @Size(min = 1, max = 12) List<@DoubleRange(min = 0, max = 3) Double> list) {
        double[] weights = list.stream().mapToDouble(Double::doubleValue).toArray();
        WeightedChoice choice = new WeightedChoice(weights);
        RandomStream random = RandomStream.at(0, 0, 0);
        RandomStream twin = random.copy();
        for (int draw = 0; draw < 50; draw++) {
            assertThat(choice.draw(random)).isEqualTo(twin.weightedChoice(weights));
        }
    }
}
