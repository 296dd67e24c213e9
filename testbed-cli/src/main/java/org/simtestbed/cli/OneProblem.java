package org.simtestbed.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.random.StreamLayout;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of a command that works on one problem. */
final class OneProblem {
    @Parameters(paramLabel = "PROBLEM", description = "A problem's id.")
    private String id = "";

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "A factor of the problem.")
    private List<String> settings = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the random streams (0).")
    private int seed;

    /** Returns the problem with the factors given by {@code --set}, and some more. */
    ProblemEntry entry(Catalog catalog, List<Setting> more) {
        return catalog.problem(
                id, Stream.concat(settings().stream(), more.stream()).toList());
    }

    String id() {
        return id;
    }

    List<Setting> settings() {
        return Action.settings("--set", settings);
    }

    StreamLayout layout() {
        return new StreamLayout(Action.atLeast(0, "--seed", seed));
    }
}
