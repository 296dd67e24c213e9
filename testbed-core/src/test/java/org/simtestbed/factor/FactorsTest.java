package org.simtestbed.factor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.InputException;

class FactorsTest {
    enum Step {
        CONSTANT,
        SLOW_DECAY
    }

    record Model(
            @Factor(value = "20", min = 0, doc = "") int warmUp,
            @Factor(value = "[[1, 2], [3, 4]]", doc = "") double[][] matrix) {}

    record Options(
            @Defaults("warm_up=50") Model model,

            @Factor(value = "0.5", above = 0, below = 1, doc = "")
            double share,

            @Factor(name = "eta_1", value = "3", min = 1, doc = "")
            long eta,

            @Factor(value = "true", doc = "") boolean reuse,
            @Factor(value = "constant", doc = "") Step step,
            @Factor(above = 0, doc = "") Optional<double[]> radius) {
        Options {
            if (eta > model.warmUp()) {
                throw new InputException("eta_1 must not exceed warm_up");
            }
        }
    }

    private static final Options DEFAULTS = Factors.defaults(Options.class);

    @Test
    void defaultsComeFromTheAnnotations() {
        assertThat(Factors.settings(DEFAULTS))
                .map(Setting::toString)
                .containsExactly(
                        "warm_up=50",
                        "matrix=[[1, 2], [3, 4]]",
                        "share=0.5",
                        "eta_1=3",
                        "reuse=true",
                        "step=constant",
                        "radius=auto");
    }

    @Test
    void namesAndChoicesMatchInAnyCaseAndListsInAnyCommonForm() {
        Options changed = change("WARM-UP=1e2", "Step=Slow_Decay", "reuse=no", "radius=(1 2, 3)");
        assertThat(changed.model().warmUp()).isEqualTo(100);
        assertThat(changed.step()).isEqualTo(Step.SLOW_DECAY);
        assertThat(changed.reuse()).isFalse();
        assertThat(changed.radius().orElseThrow()).containsExactly(1, 2, 3);
        assertThat(changed.share()).isEqualTo(0.5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "shore=1|unknown factor 'shore'; did you mean 'share'?",
                "share=1|share: must be in (0, 1), but is 1",
                "share=NaN|share: expected one number, but found 'NaN'",
                "share=0,5|share: expected one number, but found '0,5'",
                "share=1d|share: expected one number, but found '1d'",
                "warm_up=2.5|warm_up: expected one whole number, but found '2.5'",
                "warm_up=3e9|warm_up: 3e9 is too large; the limit is 2147483647",
                "reuse=maybe|reuse: expected true or false, but found 'maybe'",
                "step=constnat|step: unknown value 'constnat'; did you mean 'constant'?",
                "radius=1,-2|radius: entry 2: must be greater than 0, but is -2",
                "radius=1,,2|radius: expected a list such as [1, 2, 3], but found '1,,2'",
                "radius=[1, 2|radius: expected a list such as [1, 2, 3], but found '[1, 2'",
                "eta_1=51|eta_1 must not exceed warm_up"
            })
    void aWrongSettingIsNamedWithItsCause(String setting, String message) {
        assertThatThrownBy(() -> change(setting))
                .isInstanceOf(InputException.class)
                .hasMessage(message);
    }

    @Test
    void aFactorGivenTwiceIsRefused() {
        assertThatThrownBy(() -> change("share=0.1", "SHARE=0.2")).hasMessage("factor 'share' is given twice");
    }

    @Property(seed = "1")
    void everyNumberReadsBackFromItsText(@ForAll long bits) {
        double value = Math.abs(Double.longBitsToDouble(bits));
        if (value > 0 && Double.isFinite(value)) {
            assertThat(change(new Setting("radius", new double[] {value}).toString())
                            .radius()
                            .orElseThrow())
                    .containsExactly(value);
        }
    }

    private static Options change(String... settings) {
        return Factors.change(
                DEFAULTS, Arrays.stream(settings).map(Setting::parse).toList());
    }
}
