package org.simtestbed.internal.render;

import java.awt.Font;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Base64;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TTFSubsetter;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.simtestbed.Numbers;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Writes a page as SVG. Its text stays text, and the glyphs that it uses travel with it. */
final class SvgFile {
    private static final String NAMESPACE = "http://www.w3.org/2000/svg";
    private static final List<String> FONT_TABLES = List.of(
            "head", "hhea", "maxp", "name", "OS/2", "cmap", "loca", "glyf", "hmtx", "post", "cvt ", "fpgm", "prep");

    private SvgFile() {}

    static void write(Page page, OutputStream out) throws IOException {
        try {
            Document document = DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .newDocument();
            SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
            context.setComment(null);
            context.setPrecision(3);
            TextRecorder graphics = new TextRecorder(context);
            page.paint(graphics);
            Element root = graphics.getRoot();
            root.setAttribute("width", Numbers.fixed(page.width(), 2) + "pt");
            root.setAttribute("height", Numbers.fixed(page.height(), 2) + "pt");
            root.setAttribute(
                    "viewBox", "0 0 " + Numbers.fixed(page.width(), 2) + " " + Numbers.fixed(page.height(), 2));
            root.insertBefore(element(document, "style", fontFaces(graphics.used)), root.getFirstChild());
            root.insertBefore(element(document, "title", page.title()), root.getFirstChild());
            Transformer serializer = TransformerFactory.newDefaultInstance().newTransformer();
            serializer.setOutputProperty(OutputKeys.ENCODING, "UTF-8");
            serializer.transform(new DOMSource(root), new StreamResult(out));
        } catch (ParserConfigurationException | TransformerException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static Element element(Document document, String name, String text) {
        Element element = document.createElementNS(NAMESPACE, name);
        element.setTextContent(text);
        return element;
    }

    private static String fontFaces(Map<Typeface, Set<Integer>> used) throws IOException {
        // The layout was measured without kerning and ligatures.
        StringBuilder css = new StringBuilder(
                "text{font-kerning:none;font-variant-ligatures:none;text-rendering:geometricPrecision}");
        for (Map.Entry<Typeface, Set<Integer>> face : used.entrySet()) {
            try (TrueTypeFont font = new TTFParser()
                    .parse(new RandomAccessReadBuffer(face.getKey().bytes()))) {
                TTFSubsetter subset = new TTFSubsetter(font, FONT_TABLES);
                subset.addAll(face.getValue());
                subset.add(' ');
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                subset.writeToStream(bytes);
                css.append("@font-face{font-family:'DejaVu Sans';font-weight:")
                        .append(face.getKey() == Typeface.BOLD ? "bold" : "normal")
                        .append(";src:url(data:font/ttf;base64,")
                        .append(Base64.getEncoder().encodeToString(bytes.toByteArray()))
                        .append(")}");
            }
        }
        return css.toString();
    }

    /** Notes which characters of which face are drawn. */
    private static final class TextRecorder extends SVGGraphics2D {
        private final Map<Typeface, Set<Integer>> used = new EnumMap<>(Typeface.class);

        TextRecorder(SVGGeneratorContext context) {
            super(context, false);
        }

        @Override
        public void drawString(String text, float x, float y) {
            if (text.isEmpty()) {
                return;
            }
            Font font = getFont();
            Typeface face = Typeface.of(font);
            // The subset's character map holds the basic plane only.
            text.codePoints()
                    .filter(Character::isBmpCodePoint)
                    .forEach(used.computeIfAbsent(face, unseen -> new TreeSet<>())::add);
            // Batik reads the weight from the style, which a font loaded from a file does not have.
            setFont(face == Typeface.BOLD ? font.deriveFont(Font.BOLD) : font);
            super.drawString(text, x, y);
            setFont(font);
        }
    }
}
