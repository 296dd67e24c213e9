package org.simtestbed.cli.internal.options;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Lists;
import picocli.CommandLine.Option;

/** The options that say how long a run may take. */
public final class TimeLimitFlags {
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

    public List<Setting> settings() {
        return Lists.concat(Flags.given("time_limit", timeLimit), Flags.given("stall_limit", stallLimit));
    }
}
