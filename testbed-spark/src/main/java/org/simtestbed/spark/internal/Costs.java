package org.simtestbed.spark.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.simtestbed.internal.engine.Pairing;

/** What runs have lately cost. A pairing that is yet untried is judged by others of its solver and its problem. */
final class Costs {
    private static final double WEIGHT_OF_LATEST = 0.25;

    private final Map<String, Cost> byPairing = new HashMap<>();
    private final Map<List<String>, Cost> byIds = new HashMap<>();

    /** The time and the size of one run. */
    record Cost(double nanos, double bytes) {
        private Cost towards(Cost latest) {
            return new Cost(
                    nanos + WEIGHT_OF_LATEST * (latest.nanos - nanos),
                    bytes + WEIGHT_OF_LATEST * (latest.bytes - bytes));
        }
    }

    void note(Pairing pairing, Cost cost) {
        byPairing.merge(pairing.key(), cost, Cost::towards);
        byIds.merge(ids(pairing), cost, Cost::towards);
    }

    Optional<Cost> expected(Pairing pairing) {
        return Optional.ofNullable(byPairing.get(pairing.key())).or(() -> Optional.ofNullable(byIds.get(ids(pairing))));
    }

    private static List<String> ids(Pairing pairing) {
        return List.of(
                pairing.problem().problem().id(), pairing.solver().solver().id());
    }
}
