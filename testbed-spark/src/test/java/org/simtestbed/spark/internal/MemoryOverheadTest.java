package org.simtestbed.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class MemoryOverheadTest {
    private final SparkConf conf = new SparkConf(false);
    private final List<String> messages = new ArrayList<>();

    @Test
    void withoutPluginsSparksOwnDefaultStays() {
        MemoryOverhead.of(List.of()).budget(conf, messages::add);
        assertThat(conf.contains(MemoryOverhead.SETTING)).isFalse();
    }

    @Test
    void eachTaskAddsItsProcessesToSparksOwnOverhead() {
        conf.set("spark.executor.memory", "10g")
                .set("spark.executor.cores", "4")
                .set("spark.task.cpus", "2");
        new MemoryOverhead(true, 3).budget(conf, messages::add);
        assertThat(conf.get(MemoryOverhead.SETTING)).isEqualTo((1024 + 2 * (10_240 + 256 + 3 * 256)) + "m");
        assertThat(messages).isEmpty();
    }

    @Test
    void theUsersSettingStaysWithAWarningIfItIsTooSmall() {
        new MemoryOverhead(false, 1).budget(conf.set(MemoryOverhead.SETTING, "640"), messages::add);
        assertThat(messages).isEmpty();
        new MemoryOverhead(false, 2).budget(conf, messages::add);
        assertThat(messages).singleElement().asString().contains("is 640", "896m");
        assertThat(conf.get(MemoryOverhead.SETTING)).isEqualTo("640");
    }

    @Test
    void aBadSizeIsRefusedByName() {
        conf.set(MemoryOverhead.SETTING, "1.5g");
        assertThatThrownBy(() -> new MemoryOverhead(true, 0).budget(conf, messages::add))
                .hasMessageStartingWith("spark.executor.memoryOverhead: expected a size");
    }
}
