package org.simtestbed.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.InputException;

/** Someone else's folder cannot lead the program out of it. */
class ForeignFolderTest {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "experiment.json",
                "runs",
                "runs/baselines",
                "runs/KEY",
                "runs/KEY/0",
                "figures",
                "tables",
                ".lock"
            })
    void aLinkInPlaceOfAnyOfItsPartsIsRefused(String part) throws IOException {
        Path folder = Fixture.copyTo(scratch.resolve("theirs"));
        Path link = folder.resolve(part.replace("KEY", Fixture.pair().key()));
        Path outside = scratch.resolve("outside");
        if (Files.exists(link)) {
            Files.move(link, outside);
        }
        Files.createSymbolicLink(link, outside);
        assertThatThrownBy(() -> ResultsFolder.at(folder).open())
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(link + " is a link");
    }

    @Test
    void aLinkInPlaceOfARunCountsAsMissing() throws IOException {
        Path folder = Fixture.copyTo(scratch.resolve("theirs"));
        Files.createSymbolicLink(Fixture.runFile(folder), Files.move(Fixture.runFile(folder), scratch.resolve("run")));
        assertThat(ResultsFolder.at(folder).open().run(Fixture.pair(), 1).ending())
                .contains("missing");
    }

    @Test
    void theFolderItselfMayBeALink() throws IOException {
        Path link = Files.createSymbolicLink(scratch.resolve("link"), Fixture.copyTo(scratch.resolve("theirs")));
        assertThat(ResultsFolder.at(link).open().run(Fixture.pair(), 1).hasFailed())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{\"solutions\":[{\"objective\":[|0,",
                "{\"solutions\":[{\"x\":[|0,",
                "{\"ending\":\"|a",
                "{\"other\":|["
            })
    void aSmallFileThatUnpacksToVeryMuchIsGivenUpEarly(String start, String repeated) throws IOException {
        Path folder = Fixture.copyTo(scratch.resolve("theirs"));
        // Gzip joins its members, so a thousand copies of one unpack to gigabytes.
        byte[] member = gzip(repeated.repeat(4_000_000));
        try (OutputStream out = Files.newOutputStream(Fixture.runFile(folder))) {
            out.write(gzip(start));
            for (int copy = 0; copy < 1000; copy++) {
                out.write(member);
            }
        }
        List<String> warnings = new ArrayList<>();
        assertThat(ResultsFolder.at(folder)
                        .warning(warnings::add)
                        .open()
                        .run(Fixture.pair(), 1)
                        .hasFailed())
                .isTrue();
        assertThat(warnings).singleElement().asString().contains("is damaged");
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }
}
