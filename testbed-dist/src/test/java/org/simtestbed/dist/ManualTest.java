package org.simtestbed.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
    private static final Path CHECKOUT =
            Path.of(System.getProperty("testbed.root", "..")).toAbsolutePath().normalize();

    @Test
    void everyRelativeLinkAndAnchorResolves() throws IOException {
        assertThat(MarkdownLinks.broken(CHECKOUT)).isEmpty();
    }

    @Test
    void theReadmeLinksToEveryPage() throws IOException {
        String readme = Files.readString(CHECKOUT.resolve("README.md"));
        assertThat(MarkdownLinks.pages(CHECKOUT))
                .map(page -> CHECKOUT.relativize(page).toString().replace('\\', '/'))
                .filteredOn(page -> !readme.contains("](" + page))
                .containsExactly("README.md");
    }

    @Test
    void theFilesThatContributorsAreSentToExist() throws IOException {
        assertThat(Pattern.compile("`((?:testbed-[a-z]+|docs|config|\\.ci)/[^` ]*)`")
                        .matcher(Files.readString(CHECKOUT.resolve("CONTRIBUTING.md")))
                        .results()
                        .map(match -> match.group(1))
                        .filter(path -> !path.contains("NAME") && !path.contains("/target/")))
                .isNotEmpty()
                .allSatisfy(path -> assertThat(CHECKOUT.resolve(path)).exists());
    }

    @Test
    void aMissingFileOrHeadingIsFoundButCodeIsNoLink(@TempDir Path root) throws IOException {
        Files.createDirectory(root.resolve("docs"));
        Files.writeString(root.resolve("docs/a.md"), "# What `check` finds\n## Cost\n## Cost\n```sh\n# remark\n```\n");
        Files.writeString(root.resolve("README.md"), """
                [good](docs/a.md#what-check-finds) [good](docs/a.md#cost-1) [outside](https://example.org) `x[1](y)`
                ![bad](gone.svg) [bad](docs/a.md#remark) [bad](#nowhere) [bad](..)
                """);

        assertThat(MarkdownLinks.broken(root))
                .containsExactly(
                        "README.md: gone.svg", "README.md: docs/a.md#remark", "README.md: #nowhere", "README.md: ..");
    }
}
