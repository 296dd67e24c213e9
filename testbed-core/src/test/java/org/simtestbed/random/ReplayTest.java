package org.simtestbed.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class ReplayTest {
    private static final StreamIndex START = new StreamIndex(3, 1, 0);
    private static final Object FACTORS = new Object();

    private static final class Counting implements Scenario {
        private final int length;
        private int draws;

        Counting(int length) {
            this.length = length;
        }

        @Override
        public void draw(Sources random, Tape into) {
            draws++;
            for (int i = 0; i < length; i++) {
                into.accept(random.get(i % 2).gamma(2.5, 1));
            }
        }
    }

    @Property(seed = "8")
    void changesNoNumberWhateverIsReadAroundAScenario(
            @ForAll @IntRange(max = 3000) int room,
            @ForAll @Size(min = 2, max = 8) List<@IntRange(max = 1_000_000) Integer> scripts) {
        Replay replay = new Replay(START, 2, room);
        Counting[] scenarios = {new Counting(3), new Counting(40)};
        for (int script : scripts) {
            assertThat(follow(script, replay.sources(), scenarios))
                    .isEqualTo(follow(script, Sources.at(START, 2), scenarios));
        }
    }

    @Test
    void drawsOnceWhatFitsItsRoomAndTheRestEveryTime() {
        Counting scenario = new Counting(1000);
        Replay replay = new Replay(START, 2, 5500);
        for (int sample = 0; sample < 3; sample++) {
            Sources sources = replay.sources();
            for (int j = 0; j < 8; j++) {
                sources.draw(FACTORS, scenario);
                sources.nextReplication();
            }
        }
        assertThat(scenario.draws).isEqualTo(5 + 3 * 3);
    }

    @Test
    void tellsScenariosOfTheSameFactorsApart() {
        Replay replay = new Replay(START, 2);
        replay.sources().draw(FACTORS, (random, into) -> into.accept(1));
        assertThat(replay.sources().draw(FACTORS, (random, into) -> into.accept(2)))
                .startsWith(2);
    }

    @Test
    void keepsWhatWasWrittenWhenATapeIsResized() {
        Scenario scenario = (random, into) -> {
            into.accept(1);
            into.resize(100_000)[1] = 2;
            into.resize(2);
            into.accept(3);
        };
        Replay replay = new Replay(START, 2);
        assertThat(replay.sources().draw(FACTORS, scenario)).containsExactly(1, 2, 3);
    }

    // Mostly one scenario a replication, but also none, several, other factors, and uniforms before and after.
    private static List<Double> follow(int script, Sources sources, Counting[] scenarios) {
        RandomStream choices = RandomStream.at(1, script, 0);
        List<Double> seen = new ArrayList<>();
        for (int j = 0; j < 30; j++) {
            if (choices.uniform() < 0.1) {
                seen.add(sources.get(choices.choice(2)).uniform());
            }
            for (int draws = choices.weightedChoice(1, 20, 3); draws > 0; draws--) {
                Counting scenario = scenarios[choices.weightedChoice(1, 9)];
                Arrays.stream(sources.draw(scenario, scenario), 0, scenario.length)
                        .forEach(seen::add);
            }
            seen.add(sources.get(choices.choice(2)).uniform());
            sources.nextReplication();
        }
        return seen;
    }
}
