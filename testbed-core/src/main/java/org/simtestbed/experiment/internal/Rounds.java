package org.simtestbed.experiment.internal;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Progress;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.Results;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.engine.Engine;
import org.simtestbed.internal.engine.Plan;
import org.simtestbed.internal.engine.Runner;
import org.simtestbed.internal.engine.Shard;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.ValueText;

/**
 * Completes an experiment in the rounds of its protocol, of which there is one unless macroreplications is auto. A
 * shard cannot tell when to stop, so it does them all.
 *
 * @param recompute whether to discard the stored runs unseen
 * @param warnings hears of stale runs and models without noise
 */
public record Rounds(Plan plan, Shard shard, int threads, boolean recompute, Consumer<String> warnings) {
    private static final String RUNS = "macroreplications";

    /** Returns the factors of the protocol that a user's setting stands for. */
    public static List<Setting> spelledOut(Setting setting) {
        if (!Names.same(setting.name(), RUNS)) {
            return List.of(setting);
        }
        boolean auto = Names.same(setting.text().strip(), "auto");
        if (!auto && Numbers.parse(setting.text()).isEmpty()) {
            throw InputException.about(
                    RUNS, "expected one whole number or auto, but found " + ValueText.quote(setting.value()));
        }
        Setting flag = new Setting("auto_" + RUNS, auto);
        return auto ? List.of(flag) : List.of(setting, flag);
    }

    /** Returns a protocol in the round with so many runs. */
    public static Protocol at(Protocol protocol, int runs) {
        return runs == protocol.macroreplications()
                ? protocol
                : Factors.change(protocol, List.of(new Setting(RUNS, runs)));
    }

    /** Returns an experiment in the round with so many runs, without its code. */
    public static Manifest at(Manifest manifest, int runs) {
        if (runs == manifest.protocol().macroreplications()) {
            return manifest;
        }
        Protocol protocol = at(manifest.protocol(), runs);
        List<Manifest.ProblemInfo> problems = Lists.map(manifest.problems(), info -> {
            List<String> keys = Lists.map(manifest.pairsOn(info), Manifest.Pair::key);
            return new Manifest.ProblemInfo(
                    info.id(),
                    info.label(),
                    info.factors(),
                    info.yardsticks(),
                    info.sense(),
                    info.budget(),
                    info.constraints(),
                    Plan.baselineKey(info.id(), keys, protocol, info.yardsticks()),
                    info.responses());
        });
        return new Manifest(
                manifest.name(),
                protocol,
                manifest.limits(),
                problems,
                manifest.solvers(),
                manifest.pairs(),
                manifest.skipped());
    }

    /** Says whether an experiment ends with the round of these results. */
    public static boolean endsWith(Results results, List<Setting> options, int threads) {
        Protocol protocol = results.manifest().protocol();
        return protocol.macroreplications() == Collections.max(protocol.rounds())
                || StoppingRule.find().isSettled(results, options, threads);
    }

    /**
     * Completes the experiment.
     *
     * @param stores gives the store for a round, when that begins
     * @param options those of the report, which decide when the rounds stop
     */
    public Results complete(
            Function<Manifest, RunStore> stores,
            Engine engine,
            Runner runner,
            Progress progress,
            List<Setting> options) {
        Protocol protocol = plan.manifest().protocol();
        List<Integer> rounds = protocol.rounds();
        int computed = 0;
        for (int k = 0; ; k++) {
            Plan round = plan.with(at(protocol, rounds.get(k)));
            Scheduler scheduler =
                    new Scheduler(round, stores.apply(round.manifest()), shard, threads, recompute, warnings);
            int earlier = computed;
            Progress counting = (done, total, found) -> progress.update(done, total, found - earlier);
            Results results = scheduler.complete(engine, runner, counting, k == 0 ? 0 : rounds.get(k - 1));
            computed += scheduler.computed();
            if (k == rounds.size() - 1 || (shard.equals(Shard.WHOLE) && endsWith(results, options, threads))) {
                return results;
            }
        }
    }
}
