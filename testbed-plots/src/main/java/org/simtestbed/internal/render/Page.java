package org.simtestbed.internal.render;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.simtestbed.Numbers;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.chart.Mark;
import org.simtestbed.plots.Scale;
import org.simtestbed.plots.Size;

/**
 * A chart laid out at one size, in points: title, axes, legend and small print from the top down. The width is fixed,
 * and the height grows with what there is to say, so that nothing overlaps and no text shrinks.
 */
public final class Page {
    private static final double POINTS_PER_MM = 72 / 25.4;
    private static final double PAD = 4;
    private static final double SMALL_PRINT = 8;

    private final Chart chart;
    private final double width;
    private final Font font;
    private final Font bold;
    private final Font small = Typeface.REGULAR.at(SMALL_PRINT);
    private final List<String> title;
    private final List<String> xTitle;
    private final List<String> yTitle;
    private final List<List<String>> categories;
    private final List<Tick> xTicks;
    private final List<Tick> yTicks;
    private final Optional<ColourBar> colourBar;
    private final PlotArea plot;
    private final PointLabels names;
    private final Legend legend;
    private final List<String> notes;

    public Page(Chart chart, Size size) {
        this.chart = chart;
        width = POINTS_PER_MM * (size == Size.SINGLE ? 85 : size == Size.DOUBLE ? 175 : 240);
        font = Typeface.REGULAR.at(size == Size.SINGLE ? 8 : size == Size.DOUBLE ? 9 : 11);
        bold = Typeface.BOLD.at(font.getSize2D() + (size == Size.SINGLE ? 0.5 : 1));
        double em = font.getSize2D();
        title = Typeface.wrap(chart.title(), bold, width - 2 * PAD);
        AxisRange across = AxisRange.fit(chart.x(), chart.coordinates(false));
        AxisRange upright = AxisRange.fit(chart.y(), chart.coordinates(true));
        categories = Lists.map(chart.y().categories(), name -> Typeface.wrap(name, font, 0.36 * width));
        int mostLines = categories.stream().mapToInt(List::size).max().orElse(0);
        double row = Math.max(categories.size() > 8 ? 1.9 * em : 3.4 * em, mostLines * Typeface.LEADING * em + 4);
        double height = Math.floor(
                categories.isEmpty() ? width * (size == Size.SINGLE ? 0.62 : 0.46) : row * (categories.size() + 0.2));
        yTitle = Typeface.wrap(upright.title(), font, height);
        yTicks = Tick.along(upright, height, label -> 2.2 * em);
        List<String> beside = Stream.concat(
                        yTicks.stream().map(Tick::label), categories.stream().flatMap(List::stream))
                .toList();
        double left = Math.ceil(
                PAD + Painting.height(yTitle, font) + 3 + Painting.width(beside, font) + AxesPainter.TICK_ROOM);
        boolean wedge = chart.marks().stream().anyMatch(mark -> mark.kind() == Mark.Kind.THICK_STEP);
        colourBar = chart.shading().map(shading -> new ColourBar(shading, wedge, font, height));
        double right = colourBar.map(ColourBar::width).orElse(0.0);
        xTicks = Tick.along(across, 0.9 * (width - left - right), label -> Typeface.width(label, font) + 1.3 * em);
        double overhang = Painting.width(Lists.map(xTicks, Tick::label), font) / 2;
        left = Math.max(left, Math.ceil(PAD + overhang));
        double top = Math.ceil(PAD + Painting.height(title, bold) + 0.7 * em);
        // JFreeChart rounds its data area to whole points.
        double plotWidth = Math.floor(width - left - PAD - Math.max(right, overhang));
        plot = new PlotArea(new Rectangle2D.Double(left, top, plotWidth, height), across, upright);
        xTitle = Typeface.wrap(across.title(), font, plotWidth);
        names = new PointLabels(chart, plot, small);
        legend = new Legend(chart.marks(), font, width - 2 * PAD);
        notes = Typeface.wrap(smallPrint(), small, width - 2 * PAD);
    }

    public double width() {
        return width;
    }

    public double height() {
        return Math.ceil(notesTop() + Painting.height(notes, small) + PAD);
    }

    String title() {
        return String.join(" ", title);
    }

    Rectangle2D axesArea() {
        return plot.area();
    }

    void paint(Graphics2D graphics) {
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setFont(font);
        Painting.fill(graphics, Color.WHITE, new Rectangle2D.Double(0, 0, width, height()));
        Rectangle2D area = plot.area();
        AxesPainter.paint(graphics, chart, plot, xTicks, yTicks, font);
        names.paint(graphics);
        graphics.setPaint(Painting.INK);
        Painting.write(graphics, title, bold, PAD, PAD, 0);
        Painting.writeUpwards(graphics, yTitle, font, PAD, area.getCenterY());
        for (int k = 0; k < categories.size(); k++) {
            double top = plot.y(k) - Painting.height(categories.get(k), font) / 2;
            Painting.write(graphics, categories.get(k), font, area.getX() - AxesPainter.TICK_ROOM, top, 1);
        }
        Painting.write(graphics, xTitle, font, area.getCenterX(), xTitleTop(), 0.5);
        colourBar.ifPresent(bar -> bar.paint(graphics, area));
        legend.paint(graphics, PAD, legendTop());
        graphics.setPaint(Painting.FAINT_INK);
        Painting.write(graphics, notes, small, PAD, notesTop(), 0);
    }

    double legendTop() {
        return xTitleTop() + Painting.height(xTitle, font) + 5;
    }

    private double xTitleTop() {
        return plot.area().getMaxY() + AxesPainter.TICK_ROOM + Typeface.LEADING * font.getSize2D() + 2;
    }

    private double notesTop() {
        return legendTop() + legend.height() + 3;
    }

    private String smallPrint() {
        List<String> sentences = new ArrayList<>(chart.notes());
        List<Datum> plotted = chart.data(kind -> kind != Mark.Kind.RULE && kind != Mark.Kind.SIDE)
                .toList();
        if (plotted.stream().anyMatch(datum -> Double.isInfinite(datum.x()) || Double.isInfinite(datum.y()))) {
            sentences.add("Infinite values stand at the edge.");
        }
        if (plotted.stream()
                .anyMatch(datum -> (plot.across().scale() == Scale.LOG && datum.x() <= 0)
                        || (plot.upright().scale() == Scale.LOG && datum.y() <= 0))) {
            sentences.add("Values that are not positive stand at the edge.");
        }
        if (!plotted.stream().allMatch(Datum::isDefined)) {
            sentences.add("Undefined values are left out.");
        }
        if (names.omitted() > 0) {
            sentences.add("For lack of room, " + Numbers.count(names.omitted(), "name")
                    + " can be found only in the figure's data.");
        }
        return String.join(" ", sentences);
    }
}
