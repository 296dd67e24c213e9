package org.simtestbed.internal.render;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.awt.FontFormatException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.text.AttributedCharacterIterator;
import java.util.EnumMap;
import java.util.Map;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** Writes a page as a one-page PDF of vectors and embedded text. */
final class PdfFile {
    private PdfFile() {}

    static void write(Page page, ByteArrayOutputStream out) throws IOException {
        try (PDDocument document = new PDDocument();
                BundledText text = new BundledText(document)) {
            // Otherwise the id comes from the clock.
            document.setDocumentId(0L);
            document.getDocumentInformation().setTitle(page.title());
            PDRectangle size = new PDRectangle((float) page.width(), (float) page.height());
            PDPage sheet = new PDPage(size);
            document.addPage(sheet);
            PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, size);
            graphics.setFontTextDrawer(text);
            page.paint(graphics);
            graphics.dispose();
            try (PDPageContentStream content = new PDPageContentStream(document, sheet)) {
                content.drawForm(graphics.getXFormObject());
            }
            document.save(out);
        }
    }

    private static final class BundledText extends PdfBoxGraphics2DFontTextDrawer {
        private final PDDocument document;
        private final Map<Typeface, PDFont> fonts = new EnumMap<>(Typeface.class);

        BundledText(PDDocument document) {
            this.document = document;
        }

        @Override
        protected boolean hasDynamicFontMapping() {
            return true;
        }

        // Text with a glyph that the font lacks is drawn as outlines, so that no font of the machine is looked for.
        @Override
        public boolean canDrawText(AttributedCharacterIterator text, IFontTextDrawerEnv environment)
                throws IOException, FontFormatException {
            boolean complete = environment.getFont().canDisplayUpTo(text, text.getBeginIndex(), text.getEndIndex()) < 0;
            text.first();
            return complete && super.canDrawText(text, environment);
        }

        @Override
        protected PDFont mapFont(Font font, IFontTextDrawerEnv environment) throws IOException {
            Typeface face = Typeface.of(font);
            PDFont loaded = fonts.get(face);
            if (loaded == null) {
                loaded = PDType0Font.load(document, new ByteArrayInputStream(face.bytes()));
                fonts.put(face, loaded);
            }
            return loaded;
        }
    }
}
