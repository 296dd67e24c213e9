package org.simtestbed.papers.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.papers.internal.PaperPage.Link;

/** The folder of one paper: its page, figures and tables, its timings, and a results folder for each experiment. */
public record PaperFolder(Paper paper, Path path) {
    private static final String PAGE = "index.html";
    private static final String MARKER = ".reproduction";
    private static final String RESULTS = "results";
    private static final String TIMINGS = "timings";

    /** Returns the page that a reader opens first. */
    public Path page() {
        return path.resolve(PAGE);
    }

    public Path results(String experiment) {
        return path.resolve(RESULTS).resolve(experiment);
    }

    /** Refuses a folder that is not new, empty or made by an earlier call, and changes nothing. */
    public void requireRoom() {
        if (!Files.exists(path.resolve(MARKER))) {
            FileAccess.requireVacant(path, Set.of());
        }
    }

    /** Marks the folder as this command's, so that a call that was cut short can be taken up again. */
    public void claim() {
        FileAccess.writeText(
                path.resolve(MARKER), out -> out.write("Made by 'testbed reproduce " + paper.name() + "'.\n"));
    }

    /** Writes all but the results folders. The timings get a page of their own, so that the rest never changes. */
    public void write(Findings findings, List<Findings.Table> timings) {
        List<Link> further = new ArrayList<>();
        if (!timings.isEmpty()) {
            further.add(new Link(TIMINGS + "/" + PAGE, "Computing times, which differ from call to call"));
            List<Link> back = List.of(new Link("../" + PAGE, "The figures and the other tables"));
            Path page = path.resolve(TIMINGS).resolve(PAGE);
            PaperPage.write(page, paper.title(), List.of(Findings.KEY), new Findings(List.of(), timings), back);
        }
        for (String experiment : paper.experiments()) {
            String folder = RESULTS + "/" + experiment;
            further.add(new Link(folder + "/experiment.json", "The experiment " + experiment + ", with every factor"));
            further.add(new Link(folder + "/recommendations.csv", "What each run of " + experiment + " recommended"));
        }
        PaperPage.write(page(), paper.title(), List.of(paper.remark(), Findings.KEY), findings, further);
    }
}
