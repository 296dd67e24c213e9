package org.simtestbed.random;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StrideTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 7, 919, 65_536})
    void landsWhereDrawingDoes(int uniforms) {
        RandomStream drawing = RandomStream.at(1, 2, 3);
        RandomStream striding = drawing.copy();
        for (int i = 0; i < uniforms; i++) {
            drawing.uniform();
        }
        striding.skip(new Stride(uniforms));
        assertThat(striding.state()).isEqualTo(drawing.state());
    }
}
