package org.simtestbed.plots.internal.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.simtestbed.InputException;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.AnalysisOptions;
import org.simtestbed.analysis.Assessment;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.Quantity;
import org.simtestbed.analysis.Trajectory;
import org.simtestbed.feasibility.Metric;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.chart.Mark;
import org.simtestbed.internal.chart.Style;
import org.simtestbed.internal.render.Page;
import org.simtestbed.internal.render.PageInspector;
import org.simtestbed.math.Moments;
import org.simtestbed.plots.Figure;
import org.simtestbed.plots.FigureOptions;
import org.simtestbed.plots.FigureType;
import org.simtestbed.plots.Figures;
import org.simtestbed.plots.Format;
import org.simtestbed.plots.Size;
import org.w3c.dom.Document;

class FiguresTest {
    private static final Analysis USUAL = Scenes.usual();
    private static final FigureOptions ONE_PAIR =
            FigureOptions.DEFAULT.forProblems("near").forSolvers("careful");
    private static final PairAnalysis CAREFUL = USUAL.problem("near").pair("careful");

    @ParameterizedTest
    @EnumSource(FigureType.class)
    void everyTypeIsDrawnAndTwiceGivesTheSameBytes(FigureType type) {
        Figure first = Figures.of(USUAL, type, FigureOptions.DEFAULT.with("size=single"))
                .get(0);
        Figure second = Figures.of(Scenes.usual(), type, FigureOptions.DEFAULT.with("size=single"))
                .get(0);
        assertThat(first.csv().lines()).hasSizeGreaterThan(2);
        Arrays.stream(Format.values())
                .forEach(format ->
                        assertThat(second.bytes(format)).as("%s", format).isEqualTo(first.bytes(format)));
    }

    @Test
    void theMeanProgressEndsAtTheMeanOfTheFinalSolutions() {
        List<Datum> steps = data(FigureType.PROGRESS, ONE_PAIR, Mark.Kind.STEP);
        Datum last = steps.get(steps.size() - 1);
        assertThat(List.of(steps.get(0).x(), last.x())).containsExactly(0.0, 300.0);
        assertThat(last.y())
                .isCloseTo(
                        Moments.of(CAREFUL.finals(
                                        solution -> USUAL.problem("near").value(solution, Quantity.RAW)))
                                .mean(),
                        within(1e-12));
        assertThat(last.upright().contains(last.y())).isTrue();
        assertThat(data(FigureType.PROGRESS, ONE_PAIR.with("values=normalized"), Mark.Kind.STEP)
                        .get(0)
                        .y())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @EnumSource(Metric.class)
    void bothSingleRunFiguresShowAnyMetric(Metric metric) {
        FigureOptions options = ONE_PAIR.with("metric=" + metric, "runs=2");
        List<Trajectory.Step> steps = CAREFUL.runs().get(2).steps();
        List<Double> expected = steps.stream()
                .map(step -> step.solution().metric(metric).orElseThrow().value())
                .toList();
        assertThat(data(FigureType.PROGRESS_FEASIBILITY, options, Mark.Kind.SHADED_STEP))
                .map(Datum::value)
                .isEqualTo(expected);
        List<Datum> points = data(FigureType.OBJECTIVE_FEASIBILITY, options, Mark.Kind.POINTS);
        assertThat(points).map(Datum::x).isEqualTo(expected.subList(0, expected.size() - 1));
        assertThat(points)
                .allMatch(point -> point.across().exists() && point.upright().contains(point.y()));
        assertThat(data(FigureType.OBJECTIVE_FEASIBILITY, options, Mark.Kind.ARROWS)
                        .get(1)
                        .value())
                .isEqualTo((double) steps.get(1).budget());
        assertThat(data(FigureType.OBJECTIVE_FEASIBILITY, options, Mark.Kind.SIDE)
                        .get(0)
                        .x())
                .isEqualTo(metric.borderline());
    }

    @Test
    void aJointEllipseReachesAsFarAsTheChiSquareSays() {
        Assessment first = CAREFUL.runs().get(0).steps().get(0).solution();
        double reach = data(FigureType.OBJECTIVE_FEASIBILITY, ONE_PAIR.with("ellipses=true"), Mark.Kind.SHAPE).stream()
                        .mapToDouble(Datum::x)
                        .max()
                        .orElseThrow()
                - first.score().value();
        assertThat(reach / first.jointError(Metric.SCORE).orElseThrow().metricError())
                .isCloseTo(Math.sqrt(5.991), within(1e-3));
    }

    @Test
    void aSolverKeepsItsLookWhateverElseIsShown() {
        Function<FigureOptions, Style> look =
                options -> Scenes.chartOf(Figures.one(USUAL, FigureType.PROGRESS, options)).marks().stream()
                        .filter(mark -> mark.series().equals("careful"))
                        .findFirst()
                        .orElseThrow()
                        .style();
        assertThat(look.apply(ONE_PAIR)).isEqualTo(look.apply(FigureOptions.DEFAULT.forProblems("far")));
        assertThat(IntStream.range(0, 30).mapToObj(Style::of).map(style -> List.of(style.dash(), style.marker())))
                .as("in grey")
                .doesNotHaveDuplicates();
    }

    @Test
    void thePngHasThreeHundredDotsPerInchAndTheCurvesColour() throws IOException {
        BufferedImage image = ImageIO.read(
                new ByteArrayInputStream(Figures.one(USUAL, FigureType.PROGRESS, ONE_PAIR.with("size=single"))
                        .bytes(Format.PNG)));
        assertThat(image.getWidth()).isEqualTo(Math.round(85 / 25.4 * 300));
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        assertThat(pixels[0]).isEqualTo(Color.WHITE.getRGB());
        assertThat(Arrays.stream(pixels)
                        .filter(pixel -> pixel == Style.of(1).colour().getRGB())
                        .count())
                .isGreaterThan(1000);
    }

    @Test
    void labelsStayTextInTheSvgThePdfTheCsvAndTheFileNames() throws Exception {
        Analysis hostile = Scenes.hostile();
        Figure figure =
                Figures.of(hostile, FigureType.PROGRESS, FigureOptions.DEFAULT).get(0);
        Document svg = DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(figure.bytes(Format.SVG)));
        assertThat(svg.getDocumentElement().getTextContent())
                .contains(Scenes.HOSTILE)
                .contains("@font-face");
        assertThat(Stream.of("script", "img", "image")
                        .map(tag -> svg.getElementsByTagName(tag).getLength()))
                .containsOnly(0);
        try (PDDocument pdf = Loader.loadPDF(figure.bytes(Format.PDF))) {
            assertThat(new PDFTextStripper().getText(pdf)).contains(Scenes.HOSTILE.subList(0, 6));
        }
        assertThat(figure.csv()).contains("step,'=1+1,");
        assertThat(Figures.of(hostile, FigureType.CONSTRAINTS, FigureOptions.DEFAULT))
                .map(Figure::name)
                .doesNotHaveDuplicates()
                .allMatch(name -> name.matches("[a-z0-9_-]+"));
        assertThat(Figures.of(Scenes.longNames(), FigureType.CONSTRAINTS, FigureOptions.DEFAULT))
                .map(Figure::name)
                .doesNotHaveDuplicates()
                .allMatch(name -> name.length() < 200);
    }

    @Test
    void scaleRangeAndTitleCanBeSet() throws Exception {
        Figure figure =
                Figures.one(USUAL, FigureType.PROGRESS, ONE_PAIR.with("x_scale=log", "x_range=1,1000", "title=Mine"));
        assertThat(new PageInspector(new Page(Scenes.chartOf(figure), Size.SINGLE)).texts())
                .map(PageInspector.Text::text)
                .contains("Mine", "1", "10", "100", "1,000", "Budget spent (replications, log scale)");
    }

    @Test
    void whatCannotBeDrawnIsRefusedWithTheReason(@TempDir Path folder) {
        assertThatThrownBy(() -> Figures.of(Scenes.flat(), FigureType.SOLVABILITY, FigureOptions.DEFAULT))
                .hasMessageContaining("no better than the start");
        assertThatThrownBy(() -> Figures.of(USUAL, FigureType.PROGRESS, FigureOptions.DEFAULT.with("values=exact")))
                .hasMessageContaining("near does not know its exact objective");
        assertThatThrownBy(() -> Figures.of(USUAL, FigureType.PROGRESS, FigureOptions.DEFAULT.forSolvers("carefull")))
                .hasMessageContaining("did you mean 'careful'?");
        assertThatThrownBy(
                        () -> Figures.one(USUAL, FigureType.PROGRESS, ONE_PAIR).save(folder.resolve("a.jpg")))
                .hasMessageContaining(".png, .svg or .pdf");
    }

    private static List<Datum> data(FigureType type, FigureOptions options, Mark.Kind kind) {
        return Scenes.chartOf(Figures.one(USUAL, type, options)).marks().stream()
                .filter(mark -> mark.kind() == kind)
                .findFirst()
                .orElseThrow()
                .data();
    }

    @Test
    void aWrongOptionIsRefusedWithItsKey() {
        Map.of("x_range", "2,1", "runs", "0,1,2,3,4,5,6,7,8,9,10", "size", "huge")
                .forEach((key, value) -> assertThatThrownBy(() -> FigureOptions.DEFAULT.with(key + "=" + value))
                        .isInstanceOfSatisfying(
                                InputException.class,
                                error -> assertThat(error.keyPath()).containsExactly(key)));
        assertThatThrownBy(() -> AnalysisOptions.DEFAULT.with("norm=0.5"))
                .isInstanceOfSatisfying(
                        InputException.class,
                        error -> assertThat(error.keyPath()).containsExactly("norm"));
    }
}
