package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.simtestbed.cli.internal.console.Terminal;

/** What one call of the command line gave. */
record Cli(int status, String out, String err) {
    static Cli run(Object... arguments) {
        return withInput(new byte[0], arguments);
    }

    static Cli withInput(byte[] input, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Terminal terminal =
                new Terminal(new ByteArrayInputStream(input), new PrintWriter(out), new PrintWriter(err), false);
        int status = Main.run(
                terminal, Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    static List<CSVRecord> rows(String csv) {
        try (CSVParser parser =
                CSVParser.parse(csv, CSVFormat.RFC4180.builder().setHeader().get())) {
            return parser.getRecords();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Cli succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** Checks that the call was refused as bad input, with one message that holds all the fragments. */
    void refused(String... fragments) {
        assertThat(status).as(err).isEqualTo(Terminal.BAD_INPUT);
        assertThat(out).isEmpty();
        assertThat(err).containsOnlyOnce("error: ").contains(fragments).doesNotContain("Exception", "\tat ");
    }

    JsonNode json() {
        try {
            return new ObjectMapper().readTree(succeeded().out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
