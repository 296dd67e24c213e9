package org.simtestbed.internal.worker;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.simtestbed.internal.engine.Excerpt;
import org.simtestbed.internal.engine.Normalization;
import org.simtestbed.internal.io.Json;
import org.simtestbed.math.Point;

/**
 * The messages between a worker process and its parent. A request is a line of JSON. A reply is a line that ends with a
 * mark, a state and a length, and then so many bytes; the mark sets it apart from what native code may print.
 */
final class WorkerProtocol {
    private static final String MARK = "\u0001simtestbed-reply ";
    private static final Pattern HEADER = Pattern.compile("(.*)" + MARK + "(\\w+) (\\d+)", Pattern.DOTALL);
    private static final int LONGEST_STRAY_LINE = 1 << 16;

    private WorkerProtocol() {}

    /** What a worker has to say. */
    enum State {
        /** The bytes are the result, and the worker can go on. */
        READY,
        /** The bytes are the result, and the worker must be replaced. */
        RETIRING,
        /** The bytes say why the worker could not start on the request. */
        REFUSED
    }

    record Reply(State state, byte[] bytes) {}

    /**
     * Asks for a run, a baseline or a comparison.
     *
     * @param description the pairing, as {@link PairingText} writes it
     * @param macroreplication for a run, its number
     * @param baseline for a baseline, what it depends on
     * @param excerpt for a comparison, what to compute again
     */
    record Request(
            String description,
            OptionalInt macroreplication,
            Optional<Normalization.Request> baseline,
            Optional<Excerpt> excerpt) {
        static Request parse(String line) throws IOException {
            JsonNode root = Json.MAPPER.readTree(line.substring(0, line.indexOf('\t')));
            return new Request(
                    line.substring(line.indexOf('\t') + 1),
                    root.has("run") ? OptionalInt.of(root.get("run").asInt()) : OptionalInt.empty(),
                    root.optional("runs")
                            .map(runs -> new Normalization.Request(
                                    root.optional("candidate")
                                            .map(Json::toDoubles)
                                            .map(Point::of),
                                    runs.asLong())),
                    root.optional("excerpt").map(node -> Json.MAPPER.convertValue(node, Excerpt.class)));
        }

        byte[] bytes() {
            ObjectNode root = Json.object();
            macroreplication.ifPresent(number -> root.put("run", number));
            baseline.ifPresent(wanted -> root.put("runs", wanted.runs()));
            baseline.flatMap(Normalization.Request::candidate)
                    .ifPresent(x -> root.set("candidate", Json.numbers(x.toArray())));
            excerpt.ifPresent(part -> root.set("excerpt", Json.MAPPER.valueToTree(part)));
            return (root + "\t" + description + "\n").getBytes(StandardCharsets.UTF_8);
        }
    }

    static void send(Reply reply, OutputStream out) throws IOException {
        out.write((MARK + reply.state() + " " + reply.bytes().length + "\n").getBytes(StandardCharsets.UTF_8));
        out.write(reply.bytes());
        out.flush();
    }

    /** Returns the next reply, or nothing if the stream ends first. Anything else is passed on to the error stream. */
    static Optional<Reply> receive(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next >= 0; next = in.read()) {
            if (next != '\n' && (next != MARK.charAt(0) || line.size() < LONGEST_STRAY_LINE)) {
                line.write(next);
                continue;
            }
            Matcher header = HEADER.matcher(line.toString(StandardCharsets.UTF_8));
            if (header.matches()) {
                System.err.print(header.group(1));
                int length = Integer.parseInt(header.group(3));
                byte[] bytes = in.readNBytes(length);
                return bytes.length == length
                        ? Optional.of(new Reply(State.valueOf(header.group(2)), bytes))
                        : Optional.empty();
            }
            System.err.println(line.toString(StandardCharsets.UTF_8));
            line.reset();
        }
        return Optional.empty();
    }
}
