package org.simtestbed.study.model;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.simtestbed.InputException;
import org.simtestbed.analysis.CsvFiles;
import org.simtestbed.analysis.MainEffect;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.text.CsvWriter;
import org.simtestbed.math.Moments;
import org.simtestbed.study.internal.design.Target;

/** The folder that {@code farm} writes. */
record FarmFolder(Path path) {
    private static final String RECORD = "farm.json";
    private static final String FIGURES = "figures";
    private static final Pattern OWN_FIGURE = Pattern.compile("sweep_[a-z0-9_-]+\\.(png|svg|pdf|csv)");

    /** Refuses a folder that holds anything but an earlier farm of the same problem. */
    void requireRoomFor(String problem) {
        Path record = path.resolve(RECORD);
        if (!Files.isRegularFile(record)) {
            FileAccess.requireVacant(path, Set.of());
            return;
        }
        try {
            if (!Json.MAPPER.readTree(record.toFile()).path("problem").asText().equals(problem)) {
                throw FileAccess.refusal(path + " holds a farm of another problem; choose another folder");
            }
        } catch (JsonProcessingException e) {
            throw new InputException(record + " is damaged: it is not valid JSON", e);
        } catch (IOException e) {
            throw FileAccess.cannot("read", record, e);
        }
    }

    /** Writes the record and the tables, and removes the figures of an earlier farm. */
    void write(ObjectNode record, Farm farm, List<MainEffect> effects, double confidence) {
        FileAccess.writeText(path.resolve(RECORD), out -> out.write(Json.pretty(record)));
        removeFigures();
        FileAccess.writeText(path.resolve("replications.csv"), out -> replications(farm, new CsvWriter(out)));
        FileAccess.writeText(path.resolve("points.csv"), out -> points(farm, confidence, new CsvWriter(out)));
        CsvFiles.writeEffects(effects, path.resolve("effects.csv"));
    }

    Path figures() {
        return path.resolve(FIGURES);
    }

    private static void replications(Farm farm, CsvWriter csv) {
        header(farm, Lists.concat(List.of("replication"), farm.responses()), csv);
        List<double[][]> values = Lists.map(farm.responses(), farm::values);
        for (int p = 0; p < farm.observed().size(); p++) {
            for (int j = 0; j < farm.replications(); j++) {
                point(farm, p, csv).number(j);
                for (double[][] response : values) {
                    csv.number(response[p][j]);
                }
                csv.endRow();
            }
        }
    }

    private static void points(Farm farm, double confidence, CsvWriter csv) {
        header(farm, List.of("response", "replications", "mean", "sd", "mean_lower", "mean_upper", "failure"), csv);
        List<double[][]> values = Lists.map(farm.responses(), farm::values);
        List<double[][]> defined = Lists.map(farm.responses(), farm::definedValues);
        for (int p = 0; p < farm.observed().size(); p++) {
            for (int k = 0; k < values.size(); k++) {
                Moments moments = Moments.of(defined.get(k)[p]);
                Interval interval =
                        Interval.student(moments.mean(), moments.standardError(), moments.count(), confidence);
                point(farm, p, csv)
                        .text(farm.responses().get(k))
                        .number(Moments.of(values.get(k)[p]).count())
                        .number(moments.mean())
                        .number(moments.deviation())
                        .number(interval.lower())
                        .number(interval.upper())
                        .text(farm.observed().get(p).failure().orElse(""))
                        .endRow();
            }
        }
    }

    private static void header(Farm farm, List<String> later, CsvWriter csv) {
        csv.text("point");
        farm.design().targets().stream()
                .map(Target::name)
                .forEach(name -> csv.text(name.equals("point") || later.contains(name) ? "factor_" + name : name));
        csv.row(later);
    }

    private static CsvWriter point(Farm farm, int point, CsvWriter csv) {
        csv.number(point);
        farm.design().points().get(point).forEach(setting -> csv.value(setting.text()));
        return csv;
    }

    private void removeFigures() {
        if (!Files.isDirectory(figures(), LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(figures())) {
            for (Path file : files) {
                if (OWN_FIGURE.matcher(file.getFileName().toString()).matches()) {
                    Files.delete(file);
                }
            }
        } catch (IOException e) {
            throw FileAccess.cannot("clear", figures(), e);
        }
    }
}
