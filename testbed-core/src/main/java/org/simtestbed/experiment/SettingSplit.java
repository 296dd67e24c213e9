package org.simtestbed.experiment;

import java.util.ArrayList;
import java.util.List;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.text.Names;

/** Users' settings, parted into those of a problem or solver itself and those that all of its kind have. */
record SettingSplit(List<Setting> own, List<Setting> common) {
    /** Parts the settings. A name that both records declare goes to both. */
    static SettingSplit of(List<Setting> settings, Record own, Record common) {
        List<FactorInfo> known = settings.isEmpty() ? List.of() : describe(own, common);
        settings.forEach(setting -> Names.findKey("factor", setting.name(), known, FactorInfo::name));
        return new SettingSplit(declaredBy(own, settings), declaredBy(common, settings));
    }

    /** Returns the factors of both records, each name once. */
    static List<FactorInfo> describe(Record own, Record common) {
        List<FactorInfo> all = new ArrayList<>(Factors.describe(own));
        Factors.describe(common).stream()
                .filter(factor -> !declares(own, factor.name()))
                .forEach(all::add);
        return List.copyOf(all);
    }

    private static boolean declares(Record factors, String name) {
        return Factors.describe(factors).stream().anyMatch(factor -> Names.same(factor.name(), name));
    }

    private static List<Setting> declaredBy(Record factors, List<Setting> settings) {
        return Lists.filter(settings, setting -> declares(factors, setting.name()));
    }
}
