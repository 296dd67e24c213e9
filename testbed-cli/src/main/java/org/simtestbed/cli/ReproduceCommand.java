package org.simtestbed.cli;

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
import org.simtestbed.internal.render.Typeface;
import org.simtestbed.internal.store.Workspace;
import org.simtestbed.internal.text.Names;
import org.simtestbed.papers.internal.Findings;
import org.simtestbed.papers.internal.Paper;
import org.simtestbed.papers.internal.PaperFolder;
import org.simtestbed.study.internal.file.ExperimentFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code reproduce}. */
@Command(
        description = {
            "Make the papers' figures and tables, with published values beside measured ones.",
            "All five take a few minutes. A second call computes only what is missing."
        })
final class ReproduceCommand implements Action {

    private static final String EXPERIMENTS = "/org/simtestbed/papers/";

    @Parameters(
            paramLabel = "NAME",
            description = "asdp, ruler, score, nested-partitions or feasibility; all by default.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "Where each paper gets its folder (results/papers).")
    private Path out = Path.of("results", "papers");

    @Option(
            names = "--macroreplications",
            paramLabel = "N",
            description = "At most so many runs of each solver on each problem, for a quick look.")
    private int mostRuns = Integer.MAX_VALUE;

    @Mixin
    private Threads threads = new Threads();

    /** An experiment of a paper, checked against the folder that it will run into. */
    private record Finished(Outputs outputs, Analysis analysis) {}

    private record Job(ExperimentFile source, Path folder) {}

    private record Reproduction(PaperFolder folder, List<Job> jobs) {}

    @Override
    public int run(Terminal terminal) {
        Action.atLeast(1, "--macroreplications", mostRuns);
        List<Paper> all = Paper.all();
        List<Paper> papers = names.isEmpty()
                ? all
                : names.stream()
                        .map(name -> Names.find("paper", name, all, Paper::name))
                        .distinct()
                        .toList();
        if (Files.exists(out) && !Files.isDirectory(out)) {
            throw new InputException(out + " is a file, not a folder");
        }
        Catalog catalog = Catalog.load();
        // Every folder is checked before the first run, so that a refusal does not come minutes later.
        List<Reproduction> reproductions =
                papers.stream().map(paper -> prepare(paper, catalog)).toList();
        reproductions.forEach(reproduction -> reproduction.folder().claim());
        Typeface.replaceSystemFontsOnFirstUse();
        terminal.paragraph(Findings.KEY, "");
        int status = Main.DONE;
        for (Reproduction reproduction : reproductions) {
            status = Math.max(status, reproduce(reproduction, terminal));
        }
        return status;
    }

    private Reproduction prepare(Paper paper, Catalog catalog) {
        PaperFolder folder = new PaperFolder(paper, out.resolve(paper.name()));
        folder.requireRoom();
        List<Job> jobs = new ArrayList<>();
        for (String name : paper.experiments()) {
            ExperimentFile file = read(name + ".yaml", catalog);
            int runs = Math.min(mostRuns, file.experiment().protocol().macroreplications());
            Experiment experiment = file.experiment().macroreplications(runs).threads(threads.count());
            Workspace.requireRoom(folder.results(name), experiment.plan(), warning -> {});
            jobs.add(new Job(file.with(experiment), folder.results(name)));
        }
        return new Reproduction(folder, jobs);
    }

    private static ExperimentFile read(String file, Catalog catalog) {
        try (InputStream in =
                Objects.requireNonNull(ReproduceCommand.class.getResourceAsStream(EXPERIMENTS + file), file)) {
            return ExperimentFile.read(in, Path.of(file), catalog, List.of());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private int reproduce(Reproduction reproduction, Terminal terminal) {
        Paper paper = reproduction.folder().paper();
        List<Finished> results =
                reproduction.jobs().stream().map(job -> complete(job, terminal)).toList();
        Findings findings =
                paper.findings(results.stream().map(Finished::analysis).toList());
        List<Findings.Table> timings = paper.timings();
        reproduction.folder().write(findings, timings);

        terminal.line("\n" + paper.title() + "\n" + "=".repeat(paper.title().length()));
        terminal.paragraph(paper.remark(), "");
        Stream.concat(findings.tables().stream(), timings.stream()).forEach(table -> {
            terminal.line("");
            terminal.paragraph(table.title() + ". " + table.caption(), "");
            terminal.table(table.cells());
        });
        terminal.line("\nPage: " + reproduction.folder().page());
        return results.stream()
                .mapToInt(result -> result.outputs().tellFailures(result.analysis()))
                .max()
                .orElseThrow();
    }

    private Finished complete(Job job, Terminal terminal) {
        terminal.tell(job.source().experiment().name());
        return new Computation(terminal, job.source(), job.folder())
                .complete(outputs -> new Finished(outputs, outputs.write(false, threads.count())));
    }
}
