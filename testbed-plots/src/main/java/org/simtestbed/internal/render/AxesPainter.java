package org.simtestbed.internal.render;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.chart.Chart;

/** The axes, ticks and grid as a JFreeChart plot, which clips the marks to its data area. */
final class AxesPainter {
    /** From an axis to its tick labels. */
    static final double TICK_ROOM = 5.5;

    private static final Color GRID = new Color(0xE4E4E4);
    private static final double SURROUND = 200;
    private static final Object FONT_METRICS = new Object();

    private AxesPainter() {}

    static void paint(
            Graphics2D graphics, Chart chart, PlotArea plot, List<Tick> across, List<Tick> upright, Font font) {
        FixedAxis domain = new FixedAxis(plot.across(), across, font);
        FixedAxis range = new FixedAxis(plot.upright(), upright, font);
        XYPlot axes = new XYPlot(null, domain, range, new XYLineAndShapeRenderer());
        axes.setInsets(RectangleInsets.ZERO_INSETS);
        axes.setAxisOffset(RectangleInsets.ZERO_INSETS);
        axes.setBackgroundPaint(null);
        axes.setOutlineVisible(false);
        axes.setDomainGridlinePaint(GRID);
        axes.setRangeGridlinePaint(GRID);
        axes.setDomainGridlineStroke(new BasicStroke(0.5f));
        axes.setRangeGridlineStroke(new BasicStroke(0.5f));
        AxisSpace below = new AxisSpace();
        below.setBottom(SURROUND);
        axes.setFixedDomainAxisSpace(below);
        AxisSpace beside = new AxisSpace();
        beside.setLeft(SURROUND);
        axes.setFixedRangeAxisSpace(beside);
        axes.addAnnotation(new AbstractXYAnnotation() {
            @Override
            public void draw(
                    Graphics2D clipped,
                    XYPlot owner,
                    Rectangle2D area,
                    ValueAxis x,
                    ValueAxis y,
                    int renderer,
                    PlotRenderingInfo info) {
                new MarkPainter(clipped, plot, chart).paint();
            }
        });
        Rectangle2D area = plot.area();
        Rectangle2D surrounded = new Rectangle2D.Double(
                area.getX() - SURROUND, area.getY(), area.getWidth() + SURROUND, area.getHeight() + SURROUND);
        axes.draw(graphics, surrounded, null, null, null);
    }

    /** An axis over transformed values, whose ticks are chosen already. */
    private static final class FixedAxis extends NumberAxis {
        private static final long serialVersionUID = 1;

        private final transient List<Tick> ticks;

        FixedAxis(AxisRange range, List<Tick> ticks, Font font) {
            this.ticks = ticks;
            setRange(range.low(), range.high());
            setInverted(!range.axis().categories().isEmpty());
            setTickLabelFont(font);
            setTickLabelPaint(Painting.INK);
            setTickLabelInsets(new RectangleInsets(TICK_ROOM - 3, TICK_ROOM - 2, 0, 0));
            setTickMarkOutsideLength(2.5f);
            setTickMarkPaint(Painting.INK);
            setTickMarkStroke(new BasicStroke(0.6f));
            setAxisLinePaint(Painting.INK);
            setAxisLineStroke(new BasicStroke(0.6f));
        }

        // The JDK publishes a font's metrics before it scales them, so a second thread can misplace its labels.
        @Override
        protected AxisState drawTickMarksAndLabels(
                Graphics2D graphics, double cursor, Rectangle2D plotArea, Rectangle2D dataArea, RectangleEdge edge) {
            synchronized (FONT_METRICS) {
                return super.drawTickMarksAndLabels(graphics, cursor, plotArea, dataArea, edge);
            }
        }

        @Override
        public List<NumberTick> refreshTicks(
                Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
            TextAnchor anchor = RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
            return Lists.map(ticks, tick -> new NumberTick(tick.at(), tick.label(), anchor, anchor, 0));
        }
    }
}
