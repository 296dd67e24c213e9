package org.simtestbed.cli.internal.options;

import java.util.ArrayList;
import java.util.List;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Lists;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of a command that works on one problem. */
public final class ProblemFlags {
    @Parameters(paramLabel = "PROBLEM", description = "A problem's id.")
    private String id = "";

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "A factor of the problem.")
    private List<String> settings = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the random streams (0).")
    private int seed;

    /** Returns the problem with the factors given by {@code --set}, and some more. */
    public ProblemEntry entry(Catalog catalog, List<Setting> more) {
        return catalog.problem(id, Lists.concat(settings(), more));
    }

    public String id() {
        return id;
    }

    public List<Setting> settings() {
        return Flags.settings("--set", settings);
    }

    public int seed() {
        return seed;
    }
}
