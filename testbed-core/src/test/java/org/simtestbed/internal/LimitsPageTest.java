package org.simtestbed.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.simtestbed.testing.Checkout;

class LimitsPageTest {
    @Test
    void thePageHasARowForEachLimitInTheOrderOfTheClass() throws IOException, IllegalAccessException {
        List<String> limits = new ArrayList<>();
        for (Field field : Limits.class.getFields()) {
            long value = field.getLong(null);
            if (field.getName().endsWith("_BYTES")) {
                assertThat(value % Limits.MEGABYTE).as(field.getName()).isZero();
                limits.add(String.format(Locale.ROOT, "%,d MB", value / Limits.MEGABYTE));
            } else if (!field.getName().equals("MEGABYTE")) {
                limits.add(String.format(Locale.ROOT, "%,d", value));
            }
        }

        assertThat(Files.readAllLines(Checkout.path("docs/reference/limits.md")).stream()
                        .filter(line -> line.startsWith("|"))
                        .skip(2)
                        .map(row -> row.replaceFirst(".*\\| (.+) \\|$", "$1")))
                .containsExactlyElementsOf(limits);
    }
}
