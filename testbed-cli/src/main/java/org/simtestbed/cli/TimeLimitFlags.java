package org.simtestbed.cli;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.factor.Setting;
import picocli.CommandLine.Option;

/** The options that say how long a run may take. */
final class TimeLimitFlags {
    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "A run that takes longer fails; by default there is no limit.")
    private @Nullable String timeLimit;

    @Option(
            names = "--stall-limit",
            paramLabel = "SECONDS",
            description = "A run that finishes no replication for so long fails (60).")
    private @Nullable String stallLimit;

    List<Setting> settings() {
        return Stream.concat(
                        Action.given("time_limit", timeLimit).stream(),
                        Action.given("stall_limit", stallLimit).stream())
                .toList();
    }
}
