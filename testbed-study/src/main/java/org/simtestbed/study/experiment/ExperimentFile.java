package org.simtestbed.study.experiment;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.store.ReportRequest;
import org.simtestbed.internal.text.Names;
import org.simtestbed.study.internal.file.ExperimentDocument;

/** An experiment with what its file adds to it: the options of its report, its plug-ins and the name of its folder. */
public final class ExperimentFile {
    private final ExperimentDocument document;
    private final String folderName;

    private ExperimentFile(ExperimentDocument document, String folderName) {
        this.document = document;
        this.folderName = folderName;
    }

    /**
     * Reads a YAML or JSON file, and loads the plug-ins that it names. A results folder's {@code experiment.json} is one
     * too.
     *
     * @throws InputException with the line, the key path and the cause
     */
    public static ExperimentFile read(Path file) {
        return read(file, Catalog.load(), List.of());
    }

    /**
     * Like {@link #read(Path)}, with the problems and solvers of a catalogue.
     *
     * @param overrides factors that every problem gets, whatever the file says
     */
    public static ExperimentFile read(Path file, Catalog catalog, List<Setting> overrides) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file, catalog, overrides);
        } catch (IOException e) {
            throw FileAccess.cannot("read", file, e);
        }
    }

    /** Like {@link #read(Path, Catalog, List)}, from a stream. The files that it names are looked for beside its name. */
    public static ExperimentFile read(InputStream in, Path name, Catalog catalog, List<Setting> overrides)
            throws IOException {
        return new ExperimentFile(ExperimentDocument.read(in, name, catalog, overrides), ExperimentDocument.stem(name));
    }

    /** Returns an experiment that was made in code, with the usual report. The catalogue has its plug-ins, if any. */
    public static ExperimentFile of(Experiment experiment, Catalog catalog) {
        return new ExperimentFile(
                new ExperimentDocument(experiment, ReportRequest.DEFAULT, catalog.plugins(), List.of()),
                experiment.name());
    }

    /** Returns the experiment of some solvers on some problems, named after them. */
    public static ExperimentFile of(List<ProblemEntry> problems, List<SolverEntry> solvers, Catalog catalog) {
        String name = String.join(", ", Lists.map(solvers, SolverEntry::label)) + " on "
                + String.join(", ", Lists.map(problems, ProblemEntry::label));
        return of(Experiment.of(problems).solvers(solvers).named(name), catalog);
    }

    /** Returns the experiment, with its sweeps written out. */
    public Experiment experiment() {
        return document.experiment();
    }

    /** Returns this file with a changed experiment. */
    public ExperimentFile with(Experiment changed) {
        return new ExperimentFile(
                new ExperimentDocument(changed, document.report(), document.plugins(), document.remarks()), folderName);
    }

    /** Returns where the results go unless a folder is chosen: {@code results/} and the file's name. */
    public Path defaultFolder() {
        return defaultFolder(folderName);
    }

    static Path defaultFolder(String name) {
        return Path.of("results", Names.slug(name));
    }

    ExperimentFile withFolderName(String name) {
        return new ExperimentFile(document, name);
    }

    ExperimentDocument document() {
        return document;
    }
}
