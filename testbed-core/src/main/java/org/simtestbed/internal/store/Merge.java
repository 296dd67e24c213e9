package org.simtestbed.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.Run;
import org.simtestbed.experiment.internal.Baselines;
import org.simtestbed.experiment.internal.ReferenceSearch;
import org.simtestbed.experiment.internal.Rounds;
import org.simtestbed.experiment.internal.StoredResults;
import org.simtestbed.experiment.internal.Survey;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.engine.Excerpt;
import org.simtestbed.internal.engine.Shard;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.math.Point;

/** Puts the shards of one experiment together. It reads and copies data, and runs no problem's or solver's code. */
public final class Merge {
    private static final int MOST_NAMED = 10;

    private final Map<Path, RunFiles> sources = new LinkedHashMap<>();
    private final ManifestFile whole;
    private final Manifest manifest;
    private final int shards;
    private final Consumer<String> warnings;

    /** Opens the folders, which must all hold results of the same experiment. */
    public Merge(List<Path> folders, Consumer<String> warnings) {
        this.warnings = warnings;
        ManifestFile first = ManifestFile.read(folders.get(0));
        manifest = first.manifest();
        whole = new ManifestFile(manifest, first.report(), 1);
        Set<Integer> cuts = new HashSet<>();
        for (Path folder : folders) {
            ManifestFile other = ManifestFile.read(folder);
            difference(manifest, other.manifest()).ifPresent(cause -> {
                throw FileAccess.refusal(
                        folders.get(0) + " and " + folder + " are not shards of the same experiment: " + cause);
            });
            cuts.add(other.shards());
            sources.put(folder, new RunFiles(folder, manifest, warnings));
        }
        shards = cuts.size() == 1 ? first.shards() : 1;
    }

    /** Returns the manifest of the merged folder, but for the number of runs under macroreplications auto. */
    public ManifestFile manifestFile() {
        return whole;
    }

    /** A merged folder, which is still locked, and its results. */
    public record Merged(Workspace workspace, Results results) {}

    /**
     * Copies every run into a folder, which may be one of the shards'.
     *
     * @throws InputException if runs are missing, and then those that are there have been copied
     */
    public Merged into(Path folder, int threads) {
        Results results;
        // Until nothing is missing, the folder is one of shards.
        try (Workspace partial =
                Workspace.claim(folder, new ManifestFile(manifest, whole.report(), shards), warnings, false)) {
            RunFiles target = partial.runs();
            if (sources.keySet().stream().noneMatch(path -> isSameFolder(path, folder))) {
                removeEarlierCopies(target, threads);
            }
            sources.forEach((path, source) -> {
                if (!isSameFolder(path, folder)) {
                    copy(path, source, target, threads);
                }
            });
            Survey survey = surveyOf(manifest, target, threads);
            Optional<String> gap = gap(survey, target);
            if (gap.isPresent()) {
                rounds().forEach(round -> sources.keySet()
                        .forEach(source -> keepBaselines(
                                new RunFiles(source, round, warnings), new RunFiles(folder, round, warnings))));
                throw FileAccess.refusal(gap.get());
            }
            results = lastRound(folder, survey, threads);
        }
        return new Merged(
                Workspace.claim(folder, new ManifestFile(results.manifest(), whole.report(), 1), warnings), results);
    }

    /** Goes through the rounds as an experiment in one piece would have, and returns the results at which that stops. */
    private Results lastRound(Path folder, Survey ofAll, int threads) {
        List<Manifest> rounds = rounds();
        for (int k = 0; ; k++) {
            Manifest round = rounds.get(k);
            boolean last = k == rounds.size() - 1;
            RunFiles target = new RunFiles(folder, round, warnings);
            Survey survey = last ? ofAll : surveyOf(round, target, threads);
            List<RunFiles> stores = Lists.concat(
                    Lists.map(sources.keySet(), source -> new RunFiles(source, round, warnings)), List.of(target));
            for (Manifest.ProblemInfo problem : round.problems()) {
                if (!round.pairsOn(problem).isEmpty()) {
                    if (k == 0) {
                        warnOfOtherModels(problem, stores.subList(0, sources.size()));
                    }
                    chooseBaseline(problem, survey, stores, target);
                }
            }
            Results results = new StoredResults(round, target);
            if (last || Rounds.endsWith(results, whole.report().options(), threads)) {
                return results;
            }
        }
    }

    // The refuted candidates come along, so that this folder can be resumed or merged again.
    private void chooseBaseline(Manifest.ProblemInfo problem, Survey survey, List<RunFiles> stores, RunFiles target) {
        ReferenceSearch search = survey.referenceSearch(problem, candidate -> {
            Baseline baseline = baseline(problem, candidate, stores);
            if (ReferenceSearch.isRefuted(baseline, manifest.protocol())) {
                target.saveBaseline(Baselines.candidateKey(problem, candidate), baseline);
            }
            return baseline;
        });
        target.saveBaseline(problem.key(), search.find(false));
    }

    private List<Manifest> rounds() {
        Protocol protocol = manifest.protocol();
        return Lists.map(
                Lists.filter(protocol.rounds(), runs -> runs <= protocol.macroreplications()),
                runs -> Rounds.at(manifest, runs));
    }

    private static Survey surveyOf(Manifest round, RunFiles files, int threads) {
        Survey survey = new Survey(round, Shard.WHOLE);
        survey.read(files, pair -> true, threads, found -> {});
        return survey;
    }

    // The shards may have been computed again since an earlier merge into this folder.
    private void removeEarlierCopies(RunFiles target, int threads) {
        for (Manifest.Pair pair : manifest.pairs()) {
            String key = pair.key();
            BitSet earlier = target.listRuns(key);
            for (RunFiles source : sources.values()) {
                BitSet both = source.listRuns(key);
                both.and(earlier);
                Workers.forEach(
                        both, threads, m -> source.findSuccess(key, m).ifPresent(run -> target.removeRun(key, m)));
            }
        }
    }

    // Every shard has simulated the initial solution on the same streams.
    private void warnOfOtherModels(Manifest.ProblemInfo problem, List<RunFiles> stores) {
        Map<String, Shard> byResults = new LinkedHashMap<>();
        for (int number = 1; shards > 1 && number <= shards; number++) {
            Shard shard = new Shard(number, shards);
            stores.stream()
                    .flatMap(source -> source.findBaseline(Baselines.shardKey(problem, shard)).stream())
                    .flatMap(baseline -> baseline.start().flatMap(Baseline.Anchor::evaluation).stream())
                    .forEach(start -> byResults.putIfAbsent(
                            Excerpt.Estimate.digest(start, manifest.protocol().postreplications()), shard));
        }
        List<Shard> differing = List.copyOf(byResults.values());
        if (differing.size() > 1) {
            warnings.accept("the shards " + differing.get(0) + " and " + differing.get(1)
                    + " got different results from the same replications of " + problem.label()
                    + ", so some of the merged runs may be stale; unless the model has random numbers of its own,"
                    + " run all shards again and merge again");
        }
    }

    private void copy(Path path, RunFiles source, RunFiles target, int threads) {
        for (Manifest.Pair pair : manifest.pairs()) {
            AtomicBoolean conflict = new AtomicBoolean();
            Workers.forEach(source.listRuns(pair.key()), threads, m -> {
                Optional<Run> run = source.findRun(pair.key(), m);
                if (run.isEmpty()) {
                    return;
                }
                Optional<Run> present = target.findSuccess(pair.key(), m);
                if (present.isEmpty()) {
                    target.copyRun(source, pair.key(), m);
                } else if (!run.get().hasFailed() && !target.areSame(pair.key(), run.get(), present.get())) {
                    conflict.set(true);
                }
            });
            if (conflict.get()) {
                warnings.accept(path + " has other results for some runs of " + pair.solver() + " on " + pair.problem()
                        + " than an earlier folder, whose results are kept; 'testbed check' finds code that is not"
                        + " repeatable");
            }
        }
    }

    // A run that failed is no missing run: the report shows it.
    private Optional<String> gap(Survey survey, RunFiles target) {
        int missing = 0;
        Set<Integer> lacking = new TreeSet<>();
        for (int pair = 0; pair < manifest.pairs().size(); pair++) {
            String key = manifest.pairs().get(pair).key();
            for (int m : (Iterable<Integer>) survey.pending(pair).stream()::iterator) {
                if (target.findRun(key, m).isEmpty()) {
                    missing++;
                    lacking.add(Shard.of(key, m, shards).number());
                }
            }
        }
        if (missing == 0) {
            return Optional.empty();
        }
        String named = lacking.stream()
                .limit(MOST_NAMED)
                .map(number -> new Shard(number, shards).toString())
                .collect(Collectors.joining(", ", "", lacking.size() > MOST_NAMED ? " and more" : ""));
        return Optional.of(missing + " of " + Numbers.count(survey.total(), "run")
                + (missing == 1 ? " is" : " are") + " missing or damaged"
                + (shards > 1 ? ", in shard" + (lacking.size() > 1 ? "s " : " ") + named : "")
                + ". Run what is missing and merge again; the rest has been merged.");
    }

    // A later merge may be given this folder in place of its sources.
    private void keepBaselines(RunFiles source, RunFiles target) {
        for (String key : source.listBaselines()) {
            source.findBaseline(key)
                    .filter(baseline ->
                            target.findBaseline(key).map(Merge::hasFailed).orElse(true))
                    .ifPresent(baseline -> target.saveBaseline(key, baseline));
        }
    }

    private static Baseline baseline(Manifest.ProblemInfo problem, Optional<Point> best, List<RunFiles> stores) {
        Function<Function<RunFiles, Optional<Baseline>>, Optional<Baseline>> anywhere =
                find -> stores.stream().map(find).flatMap(Optional::stream).findFirst();
        String complaint = "a shard was stopped before it had estimated the reference optimum of " + problem.label()
                + ". Run the shards again, which repeats no run, and merge again.";
        return anywhere.apply(store -> Baselines.find(store, problem, best))
                .or(() -> anywhere.apply(store -> store.findBaseline(Baselines.candidateKey(problem, best))))
                .or(() -> anywhere.apply(
                        store -> store.findBaseline(problem.key()).filter(Merge::hasFailed)))
                .orElseThrow(() -> FileAccess.refusal(complaint));
    }

    private static boolean hasFailed(Baseline baseline) {
        return baseline.failure().isPresent();
    }

    // Limits and the report's options may change between the shards; they decide no result.
    private static Optional<String> difference(Manifest first, Manifest second) {
        List<Setting> settings = Factors.settings(second.protocol());
        return Factors.settings(first.protocol()).stream()
                .filter(setting -> !settings.contains(setting))
                .map(setting -> "they differ in " + setting.name())
                .findFirst()
                .or(() -> first.pairs().equals(second.pairs()) && keys(first).equals(keys(second))
                        ? Optional.empty()
                        : Optional.of("they differ in their problems, solvers or factors, or in the code that ran"));
    }

    private static List<String> keys(Manifest manifest) {
        return Lists.map(manifest.problems(), Manifest.ProblemInfo::key);
    }

    private static boolean isSameFolder(Path first, Path second) {
        try {
            return Files.isSameFile(first, second);
        } catch (IOException e) {
            throw FileAccess.cannot("read", first, e);
        }
    }
}
