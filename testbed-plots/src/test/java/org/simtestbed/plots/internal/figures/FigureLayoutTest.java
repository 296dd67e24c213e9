package org.simtestbed.plots.internal.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.internal.render.Page;
import org.simtestbed.internal.render.PageInspector;
import org.simtestbed.plots.Figure;
import org.simtestbed.plots.FigureOptions;
import org.simtestbed.plots.FigureType;
import org.simtestbed.plots.Size;

class FigureLayoutTest {
    static Stream<Named<Analysis>> scenes() {
        return Stream.of(
                Named.of("usual", Scenes.usual()),
                Named.of("one run", Scenes.oneRun()),
                Named.of("a flat curve", Scenes.flat()),
                Named.of("infinite and undefined values", Scenes.wild()),
                Named.of("30 solvers", Scenes.thirtySolvers()),
                Named.of("long names with one prefix", Scenes.longNames()),
                Named.of("hostile names", Scenes.hostile()));
    }

    @ParameterizedTest
    @MethodSource("scenes")
    void inEveryFigureTextIsLegibleInsideTheCanvasAndClearOfOtherText(Analysis analysis) throws Exception {
        List<String> drawn = new ArrayList<>();
        for (FigureType type : FigureType.values()) {
            for (Size size : List.of(Size.SINGLE, Size.DOUBLE)) {
                FigureOptions options = size == Size.SINGLE
                        ? FigureOptions.DEFAULT
                        : FigureOptions.DEFAULT.with("violin=true", "ellipses=true", "y_scale=symlog");
                for (PlannedFigure planned : FigurePlanner.plan(analysis, type, options, "").stream()
                        .limit(2)
                        .toList()) {
                    Optional<Figure> figure =
                            planned.draw(reason -> assertThat(reason).isNotBlank());
                    if (figure.isPresent()) {
                        inspect(figure.get(), size);
                        drawn.add(figure.get().name());
                    }
                }
            }
        }
        assertThat(drawn).hasSizeGreaterThanOrEqualTo(20);
    }

    private static void inspect(Figure figure, Size size) throws Exception {
        Page page = new Page(Scenes.chartOf(figure), size);
        PageInspector inspector = new PageInspector(page);
        List<PageInspector.Text> texts = inspector.texts();
        Rectangle2D canvas = new Rectangle2D.Double(0, 0, page.width(), page.height());
        assertThat(page.width()).isCloseTo((size == Size.SINGLE ? 85 : 175) * 72 / 25.4, within(0.01));
        assertThat(texts).as(figure.name()).allMatch(text -> canvas.contains(text.box()) && text.size() >= 8);
        for (int k = 0; k < texts.size(); k++) {
            PageInspector.Text text = texts.get(k);
            assertThat(texts.subList(0, k))
                    .as("%s: %s", figure.name(), text)
                    .noneMatch(other -> other.box().intersects(text.box()));
        }
        String legend = inspector.below().replace(" ", "");
        Scenes.chartOf(figure)
                .marks()
                .forEach(mark -> assertThat(legend)
                        .as(figure.name())
                        .contains(mark.legend().replace(" ", "")));
    }
}
