package org.simtestbed.internal.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.batik.svggen.SVGGraphics2D;

/** Paints a page and notes where each piece of text lands. */
public final class PageInspector extends SVGGraphics2D {
    /** A piece of text with the box of its ink. */
    public record Text(String text, Rectangle2D box, double size) {}

    private final Page page;
    private final List<Text> texts = new ArrayList<>();

    public PageInspector(Page page) throws Exception {
        super(DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().newDocument());
        this.page = page;
        page.paint(this);
    }

    @Override
    public void drawString(String text, float x, float y) {
        if (!text.isEmpty()) {
            Shape ink = getFont()
                    .createGlyphVector(new FontRenderContext(null, true, true), text)
                    .getOutline(x, y);
            texts.add(new Text(
                    text,
                    getTransform().createTransformedShape(ink).getBounds2D(),
                    getFont().getSize2D()));
        }
    }

    public List<Text> texts() {
        return texts;
    }

    /** Returns the text of the legend and the small print, which start below the axes and their title. */
    public String below() {
        assertThat(page.legendTop()).isGreaterThan(page.axesArea().getMaxY());
        return texts.stream()
                .filter(text -> text.box().getMinY() >= page.legendTop())
                .map(Text::text)
                .collect(Collectors.joining(" "));
    }
}
