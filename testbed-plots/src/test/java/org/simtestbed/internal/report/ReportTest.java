package org.simtestbed.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.Media;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.AnalysisOptions;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.store.ReportRequest;
import org.simtestbed.internal.summary.ReaderTables;
import org.simtestbed.internal.text.TableFormat;
import org.simtestbed.plots.Figure;
import org.simtestbed.plots.FigureOptions;
import org.simtestbed.plots.FigureType;
import org.simtestbed.plots.Figures;
import org.simtestbed.plots.Report;
import org.simtestbed.plots.internal.figures.Scenes;

class ReportTest {
    private static final List<Setting> SMALL =
            List.of(new Setting("formats", "svg"), new Setting("standard_figures", false));

    @TempDir
    Path folder;

    @Test
    void thePageSaysWhatFailedAndWhatIsUndefined() throws IOException {
        write(Scenes.wild(), SMALL);
        assertThat(Files.readString(folder.resolve(Report.PAGE)))
                .containsSubsequence(
                        "Verdicts",
                        "broken in 10 of 10 runs",
                        "Failed runs on problem",
                        "the solver recommended a point with 0 values",
                        "in the results folder",
                        "<code>testbed repeat . --problem problem --solver broken --macroreplication 0</code>",
                        "how to reproduce");
        write(Scenes.flat(), SMALL, "area");
        assertThat(Files.readString(folder.resolve(Report.PAGE)))
                .contains(
                        "the profiles leave this problem out",
                        "no better than the start",
                        "asked for and cannot be drawn");
    }

    @Test
    void ofManyRunsFiguresShowSomeAndSaySo() {
        Analysis analysis = Scenes.manyRuns();
        Map.of(
                        FigureType.PROGRESS, "Lines show only the first 100 runs of each solver.",
                        FigureType.TERMINAL, "Dots show only the first 300 runs of each solver.",
                        FigureType.TERMINAL_FEASIBILITY, "Points show only the first 200 runs of each solver.",
                        FigureType.CONSTRAINTS, "Points show only the first 50 runs.")
                .forEach((type, note) -> {
                    Figure figure = Figures.of(analysis, type, FigureOptions.DEFAULT.with("statistic=all"))
                            .get(0);
                    assertThat(Scenes.chartOf(figure).notes()).contains(note);
                    assertThat(figure.csv().lines().count()).isLessThan(1200);
                });
        assertThat(Scenes.chartOf(Figures.one(analysis, FigureType.PROGRESS, FigureOptions.DEFAULT))
                        .notes())
                .contains("Bands: 95% large-sample intervals.");
    }

    @Test
    void aLongTableIsCutOnThePageAndWholeInItsFile() throws IOException {
        Analysis analysis = Scenes.manyPairs();
        write(analysis, SMALL);
        assertThat(Files.readString(folder.resolve(Report.PAGE)))
                .contains("(the first 1000 of 1,190 rows; see tables/comparisons.csv)");
        assertThat(Files.readAllLines(folder.resolve("tables/comparisons.csv"))).hasSize(1 + 2 * 1190);
        ReportPlan usual =
                new ReportPlan(new ReportRequest(Factors.settings(analysis.options()), List.of()), analysis.manifest());
        List<String> omissions = new ArrayList<>();
        assertThat(usual.items(analysis, omissions::add))
                .isNotEmpty()
                .allMatch(item -> item.planned().solver().isEmpty());
        assertThat(omissions).singleElement().asString().contains("figures of single pairs");
    }

    @Test
    void aNewReportRemovesItsOwnOutdatedFilesAndNoOthers() throws IOException {
        Analysis analysis = Scenes.usual();
        write(analysis, SMALL, "area", "ranks");
        Files.writeString(folder.resolve("figures/mine.svg"), "mine");
        Files.writeString(folder.resolve("keep.txt"), "mine");
        Files.writeString(
                folder.resolve(".report-files"), "\nfigures/../keep.txt\nkeep.txt", StandardOpenOption.APPEND);
        write(analysis, SMALL, "area");
        assertThat(folder.resolve("figures").toFile().list())
                .containsExactlyInAnyOrder("area.svg", "area.csv", "mine.svg");
        assertThat(folder.resolve("keep.txt")).exists();
    }

    @Test
    @Tag("slow")
    void inChromiumItWorksOfflineFiltersPrintsAndKeepsLabelsAsText() {
        write(Scenes.hostile(), List.of(new Setting("formats", "svg")));
        List<String> requests = new ArrayList<>();
        List<String> complaints = new ArrayList<>();
        BrowserType.LaunchOptions launch = new BrowserType.LaunchOptions()
                .setExecutablePath(program("chromium", "chromium-browser", "google-chrome"))
                .setArgs(List.of(
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync"));
        try (Playwright playwright = Playwright.create(
                        new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
                Browser browser = playwright.chromium().launch(launch)) {
            var page = browser.newPage();
            page.onRequest(request -> requests.add(request.url()));
            page.onConsoleMessage(message -> complaints.add(message.text()));
            page.onPageError(complaints::add);
            page.onDialog(dialog -> complaints.add(dialog.message()));
            String address = folder.resolve(Report.PAGE).toUri().toString();
            page.navigate(address);
            assertThat(page.locator("#solver option").allTextContents())
                    .endsWith(Scenes.HOSTILE.toArray(String[]::new));
            assertThat(page.locator("script").count()).isEqualTo(1);
            assertThat(
                            page.evaluate(
                                    "document.images.length > 40 && [...document.images].every(image => image.naturalWidth > 0)"))
                    .isEqualTo(true);
            page.locator("a:not([href^='#'])")
                    .all()
                    .forEach(link -> assertThat(folder.resolve(link.getAttribute("href")))
                            .isRegularFile());
            page.selectOption("#problem", "1");
            page.selectOption("#solver", "2");
            assertThat(List.of(page.isVisible("#problem-0"), page.isVisible("#problem-1")))
                    .containsExactly(false, true);
            assertThat(page.locator("#verdicts table")
                            .first()
                            .locator("tbody tr:visible")
                            .allInnerTexts())
                    .singleElement()
                    .asString()
                    .startsWith("a_b & 50%\t=1+1");
            page.emulateMedia(new com.microsoft.playwright.Page.EmulateMediaOptions().setMedia(Media.PRINT));
            page.setViewportSize(718, 1000);
            assertThat(page.isVisible("#filters")).isFalse();
            assertThat(page.evaluate("document.documentElement.scrollWidth <= 718"))
                    .as("it fits the width of A4")
                    .isEqualTo(true);
            assertThat(requests).filteredOn(url -> !url.startsWith("data:")).containsExactly(address);
            assertThat(complaints).isEmpty();
        }
    }

    @Test
    @Tag("slow")
    void theLatexCompiles() throws Exception {
        write(Scenes.hostile(), SMALL);
        Files.writeString(
                folder.resolve("wild.tex"),
                TableFormat.LATEX.write(ReaderTables.summary(Scenes.wild().problems(), AnalysisOptions.DEFAULT)));
        Files.writeString(
                folder.resolve("paper.tex"),
                "\\documentclass{article}\\usepackage{booktabs}\\begin{document}"
                        + Stream.of(
                                        "tables/summary",
                                        "tables/comparisons",
                                        "tables/feasibility",
                                        "tables/ranks",
                                        "wild")
                                .map(table -> "\\input{" + table + "}\\par\n")
                                .collect(Collectors.joining())
                        + "\\end{document}");
        Process latex = new ProcessBuilder(
                        program("pdflatex").toString(), "-interaction=nonstopmode", "-halt-on-error", "paper.tex")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String log = new String(latex.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(latex.waitFor()).as(log).isZero();
    }

    private void write(Analysis analysis, List<Setting> options, String... types) {
        List<List<Setting>> figures = Arrays.stream(types)
                .map(type -> List.of(new Setting("type", type)))
                .toList();
        List<Setting> all = Stream.concat(options.stream(), Factors.settings(analysis.options()).stream())
                .toList();
        ReportFiles.write(analysis, new ReportPlan(new ReportRequest(all, figures), analysis.manifest()), folder);
    }

    private static Path program(String... names) {
        return Arrays.stream(System.getenv("PATH").split(java.io.File.pathSeparator))
                .flatMap(directory -> Arrays.stream(names).map(name -> Path.of(directory, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new AssertionError(names[0] + " is not on the PATH"));
    }
}
