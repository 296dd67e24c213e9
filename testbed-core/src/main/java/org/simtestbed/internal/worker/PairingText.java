package org.simtestbed.internal.worker;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.UncheckedIOException;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.internal.engine.Pairing;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.store.ManifestFile;
import org.simtestbed.internal.store.ReportRequest;

/** A pairing as one line of text, from which another process with the same code can make it again. */
public final class PairingText {
    private PairingText() {}

    /** Describes a pairing that {@link Pairing#isPortable is portable}. */
    public static String of(Pairing pairing) {
        return pairing.identity() + " "
                + Json.compact(new ManifestFile(pairing.manifest(), ReportRequest.DEFAULT, 1).json());
    }

    /** Makes the pairing that a text from {@link #of} describes, or refuses if its code has changed since. */
    public static Pairing parse(String description, Catalog catalog) {
        String[] parts = description.split(" ", 2);
        Manifest manifest;
        try {
            manifest = ManifestFile.of(Json.MAPPER.readTree(parts[1])).manifest();
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
        Manifest.Pair pair = manifest.pairs().get(0);
        Pairing pairing = Pairing.of(manifest, pair, catalog);
        if (!pairing.identity().equals(parts[0])) {
            throw new InputException("the code of " + pair.solver() + " or " + pair.problem()
                    + " has changed since the experiment started; run it again");
        }
        return new Pairing(pairing.problem(), pairing.solver(), pairing.protocol(), pairing.limits(), pair.key());
    }
}
