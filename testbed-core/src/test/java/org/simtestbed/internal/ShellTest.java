package org.simtestbed.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.simtestbed.internal.text.Shell;

class ShellTest {
    private final String system = System.getProperty("os.name");

    @AfterEach
    void restoreSystem() {
        System.setProperty("os.name", system);
    }

    @Test
    void aPosixShellGetsSingleQuotes() {
        System.setProperty("os.name", "Linux");
        assertThat(Shell.quote("it's $5")).isEqualTo("'it'\\''s $5'");
        assertThat(Shell.variable("A", "b")).isEqualTo("A=b");
    }

    @Test
    void cmdGetsDoubleQuotesAndEscapedPercentSigns() {
        System.setProperty("os.name", "Windows 11");
        assertThat(Shell.repeatCommand("C:\\results\\a", "MM1-1", "Mine (a=1, b=2)", 3))
                .isEqualTo("testbed repeat C:\\results\\a --problem MM1-1 --solver \"Mine (a=1, b=2)\""
                        + " --macroreplication 3");
        assertThat(Shell.quote("C:\\my results\\")).isEqualTo("\"C:\\my results\\\\\"");
        assertThat(Shell.quote("a \"b\" & c")).isEqualTo("\"a \"\"b\"\" & c\"");
        assertThat(Shell.quote("%PATH%")).isEqualTo("^%\"PATH\"^%");
        assertThat(Shell.quote("")).isEqualTo("\"\"");
        assertThat(Shell.variable("A", "b")).isEqualTo("set A=b");
    }
}
