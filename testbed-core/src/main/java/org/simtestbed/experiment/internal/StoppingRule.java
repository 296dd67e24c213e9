package org.simtestbed.experiment.internal;

import java.util.List;
import java.util.ServiceLoader;
import org.simtestbed.experiment.Results;
import org.simtestbed.factor.Setting;

/** Says when an experiment has runs enough. The analysis provides it as a service, since it lies above this package. */
public interface StoppingRule {
    /** Says whether these results need no more runs, under some options of the report. */
    boolean isSettled(Results results, List<Setting> options, int threads);

    /** Returns the analysis's rule. */
    static StoppingRule find() {
        return ServiceLoader.load(StoppingRule.class, StoppingRule.class.getClassLoader())
                .findFirst()
                .orElseThrow();
    }
}
