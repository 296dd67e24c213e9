package org.simtestbed.papers;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.store.Workspace;
import org.simtestbed.internal.text.Names;
import org.simtestbed.papers.internal.Findings;
import org.simtestbed.papers.internal.Paper;
import org.simtestbed.papers.internal.PaperFolder;
import org.simtestbed.study.Study;
import org.simtestbed.study.experiment.ExperimentFile;
import org.simtestbed.study.experiment.ExperimentSummary;
import org.simtestbed.study.experiment.RunExperiment;

/** Makes one paper's figures and tables: {@code testbed reproduce}. A second call computes only what is missing. */
public final class Reproduction {
    private final PaperFolder folder;
    private final List<ExperimentFile> experiments = new ArrayList<>();

    private Reproduction(Paper paper, Path out, int mostRuns, Catalog catalog) {
        folder = new PaperFolder(paper, out.resolve(paper.name()));
        folder.requireRoom();
        for (String name : paper.experiments()) {
            ExperimentFile file = read(name + ".yaml", catalog);
            int runs = Math.min(mostRuns, file.experiment().protocol().macroreplications());
            Experiment experiment = file.experiment().macroreplications(runs);
            Workspace.requireRoom(folder.results(name), experiment.plan(), warning -> {});
            experiments.add(file.with(experiment));
        }
    }

    /**
     * Prepares some papers. Every folder is checked now, so that a refusal does not come minutes later.
     *
     * @param names asdp, ruler, score, nested-partitions or feasibility; none stands for all
     * @param out where each paper gets its folder
     * @param mostRuns at most so many runs of each solver on each problem, for a quick look
     */
    public static List<Reproduction> of(List<String> names, Path out, int mostRuns) {
        if (mostRuns < 1) {
            throw new InputException("--macroreplications: must be at least 1, but is " + mostRuns)
                    .under(List.of("macroreplications"));
        }
        List<Paper> all = Paper.all();
        Stream<Paper> named = names.stream().map(name -> Names.find("paper", name, all, Paper::name));
        List<Paper> papers = names.isEmpty() ? all : named.distinct().toList();
        if (Files.exists(out) && !Files.isDirectory(out)) {
            throw FileAccess.refusal(out + " is a file, not a folder");
        }
        Catalog catalog = Catalog.load();
        return Lists.map(papers, paper -> new Reproduction(paper, out, mostRuns, catalog));
    }

    /** Runs the paper's experiments, and writes its page. */
    public PaperResult run(Study study) {
        return study.call(() -> {
            Paper paper = folder.paper();
            folder.claim();
            List<ExperimentSummary> summaries = new ArrayList<>();
            for (ExperimentFile file : experiments) {
                study.listener().status(file.experiment().name());
                Path results = folder.results(paper.experiments().get(summaries.size()));
                RunExperiment request = RunExperiment.of(file).into(results).withReport(false);
                summaries.add(request.run(study));
            }
            Stream<Analysis> analyses = summaries.stream().map(ExperimentSummary::analysis);
            Findings findings = paper.findings().apply(analyses.toList());
            List<Findings.Table> timings = paper.timings().get();
            folder.write(findings, timings);
            Stream<Findings.Table> tables = Stream.concat(findings.tables().stream(), timings.stream());
            return new PaperResult(folder, tables.toList(), summaries);
        });
    }

    private static ExperimentFile read(String file, Catalog catalog) {
        try (InputStream in = Objects.requireNonNull(Reproduction.class.getResourceAsStream(file), file)) {
            return ExperimentFile.read(in, Path.of(file), catalog, List.of());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
