package org.simtestbed.internal.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.internal.StoredResults;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.io.Json;

/** What {@code experiment.json} holds. {@code shards} is 1, unless the folder has only some of so many. */
public record ManifestFile(Manifest manifest, ReportRequest report, int shards) {
    public static final String NAME = "experiment.json";
    public static final int FORMAT_VERSION = 2;

    /** What the experiments of format 1 have without saying so. */
    public static final Setting FORMAT_1_PROTOCOL = new Setting("protocol", Protocol.Kind.FORMAT_1);

    /** The file is there, but it is not as it was written. */
    static final class Damaged extends InputException {
        private static final long serialVersionUID = 1;

        Damaged(Path file, String cause) {
            super(
                    Kind.FILE,
                    file + " is damaged: " + cause + "; running the experiment into the folder again mends it");
        }
    }

    /** Reads a folder's manifest. Refuses a foreign, damaged or newer folder, and links that lead out of it. */
    public static ManifestFile read(Path folder) {
        FolderContents.requireNoLinks(folder);
        Path file = folder.resolve(NAME);
        if (!Files.isRegularFile(file)) {
            String other = Files.exists(folder) ? "it is a file" : "it does not exist";
            String cause = Files.isDirectory(folder) ? "it has no " + NAME : other;
            throw FileAccess.refusal(folder + " is not a results folder: " + cause);
        }
        JsonNode root = tree(file);
        JsonNode version = root.path(ManifestFormat.VERSION_KEY);
        if (!version.isIntegralNumber() || version.doubleValue() < 1) {
            throw new Damaged(file, "it has no format version");
        }
        if (version.doubleValue() > FORMAT_VERSION) {
            throw FileAccess.refusal(folder + " has results of format version " + version
                    + ", and this program reads up to " + FORMAT_VERSION + "; use a newer SimTestbed");
        }
        try {
            return ManifestFormat.read(root);
        } catch (IllegalArgumentException e) {
            throw new Damaged(file, String.valueOf(e.getMessage()));
        }
    }

    /** Reads what {@link #json} returned, and refuses anything else. */
    public static ManifestFile of(JsonNode json) {
        return ManifestFormat.read(json);
    }

    public JsonNode json() {
        return ManifestFormat.write(this);
    }

    /** Says whether another file would have the same text. */
    public boolean isSameAs(ManifestFile other) {
        return Json.compact(json()).equals(Json.compact(other.json()));
    }

    /** Returns the results in the folder from which this was read, or refuses if they are unmerged shards. */
    public Results results(Path folder, Consumer<String> warnings) {
        if (shards > 1) {
            throw FileAccess.refusal(folder + " holds shards of an experiment; put them together with 'testbed merge'");
        }
        return new StoredResults(manifest, new RunFiles(folder, manifest, warnings));
    }

    void write(Path folder) {
        byte[] text = Json.pretty(json()).getBytes(StandardCharsets.UTF_8);
        if (text.length > Limits.MOST_MANIFEST_BYTES) {
            throw Limits.tooLarge("the experiment's description", Limits.MOST_MANIFEST_BYTES);
        }
        FileAccess.write(folder.resolve(NAME), out -> out.write(text));
    }

    private static JsonNode tree(Path file) {
        ObjectReader reader = Json.MAPPER.reader(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > Limits.MOST_MANIFEST_BYTES) {
                throw Limits.tooLarge(file.toString(), Limits.MOST_MANIFEST_BYTES);
            }
            return reader.readTree(in);
        } catch (JsonProcessingException | CharConversionException e) {
            throw new Damaged(file, "it is not valid JSON");
        } catch (IOException e) {
            throw FileAccess.cannot("read", file, e);
        }
    }
}
