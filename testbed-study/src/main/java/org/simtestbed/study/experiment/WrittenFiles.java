package org.simtestbed.study.experiment;

import java.nio.file.Path;
import java.util.List;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.Json;
import org.simtestbed.study.Result;

/** The files of some figures, with their data. */
public record WrittenFiles(List<Path> files) implements Result {
    @Override
    public String text() {
        return String.join("", Lists.map(files, file -> file + "\n"));
    }

    @Override
    public String json() {
        return Json.pretty(Json.object().set("files", Json.value(Lists.map(files, Path::toString))));
    }
}
