package org.simtestbed.fingerprint.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FingerprintTest {
    private static final String SOURCE = """
            public class Walk { double step() { return Helper.size() + 7L; } }
            class Helper { static double size() { return new Deeper().value * 0.5; } }
            class Deeper { double value = 1.25; }
            class Unused { int count = 3; }
            """;

    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            7L           | 8L                      | false
            * 0.5        | / 0.5                   | false
            1.25         | 1.5                     | false
            count = 3    | count = 4               | true
            class Helper | '/* a\\nb */class Helper' | true
            7L           | 7L                      | true
            """)
    void itChangesWithTheCodeThatIsUsedAndWithNothingElse(String from, String to, boolean same) throws Exception {
        assertThat(of(SOURCE.replace(from, to.replace("\\n", "\n"))).equals(of(SOURCE)))
                .isEqualTo(same);
    }

    private String of(String source) throws Exception {
        Path folder = Files.createTempDirectory(scratch, "classes");
        Path file = Files.writeString(folder.resolve("Walk.java"), source);
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", file.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            return Fingerprint.of(loader.loadClass("Walk").getConstructor().newInstance());
        }
    }
}
