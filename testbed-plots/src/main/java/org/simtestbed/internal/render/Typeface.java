package org.simtestbed.internal.render;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.font.FontRenderContext;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;
import org.simtestbed.internal.io.FileAccess;

/** The two bundled faces of DejaVu Sans. Text is measured without hinting, so that every format has one layout. */
public enum Typeface {
    REGULAR("DejaVuSans.ttf"),
    BOLD("DejaVuSans-Bold.ttf");

    /** The height of a line in font sizes. */
    static final double LEADING = 1.25;

    private static final FontRenderContext UNHINTED = new FontRenderContext(null, true, true);
    private static final String FOLDER = "/org/simtestbed/plots/internal/";

    private static boolean replacesSystemFonts;
    private static List<Font> fonts = List.of();

    private final String file;

    Typeface(String file) {
        this.file = file;
    }

    /**
     * Asks that AWT's logical fonts point at the bundled one, without which AWT crashes on a machine that has no fonts.
     * Nothing is done until a figure is drawn. It acts on the whole JVM, and only if AWT has not started by then, so it
     * is for the command line alone.
     */
    public static synchronized void replaceSystemFontsOnFirstUse() {
        replacesSystemFonts = true;
    }

    private static synchronized List<Font> fonts() {
        if (fonts.isEmpty()) {
            if (replacesSystemFonts) {
                replaceSystemFonts();
            }
            fonts = Arrays.stream(values()).map(Typeface::load).toList();
        }
        return fonts;
    }

    private static void replaceSystemFonts() {
        String property = "sun.awt.fontconfig";
        if (System.getProperty(property) != null
                || !System.getProperty("os.name", "").matches("(?i).*(linux|bsd|aix|sunos).*")) {
            return;
        }
        try {
            Path font = Files.write(temporary(".ttf"), REGULAR.bytes());
            Properties mapping = new Properties();
            mapping.setProperty("version", "1");
            mapping.setProperty("sequence.allfonts", "default");
            mapping.setProperty("filename.DejaVu_Sans", font.toString());
            for (String logical : List.of("serif", "sansserif", "monospaced", "dialog", "dialoginput")) {
                Stream.of("plain", "bold", "italic", "bolditalic")
                        .forEach(style -> mapping.setProperty(logical + "." + style + ".default", "DejaVu Sans"));
            }
            Path configuration = temporary(".properties");
            try (OutputStream out = Files.newOutputStream(configuration)) {
                mapping.store(out, null);
            }
            System.setProperty(property, configuration.toString());
        } catch (IOException e) {
            throw FileAccess.cannot("write a font to", Path.of(System.getProperty("java.io.tmpdir")), e);
        }
    }

    static Typeface of(Font font) {
        return font.getFontName(Locale.ROOT).contains("Bold") ? BOLD : REGULAR;
    }

    Font at(double size) {
        return fonts().get(ordinal()).deriveFont((float) size);
    }

    byte[] bytes() {
        try (InputStream in = Objects.requireNonNull(Typeface.class.getResourceAsStream(FOLDER + file), file)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static double width(String text, Font font) {
        return font.getStringBounds(text, UNHINTED).getWidth();
    }

    /** Breaks text into lines of at most a width: at spaces where it can, and never by dropping any of it. */
    static List<String> wrap(String text, Font font, double width) {
        List<String> lines = new ArrayList<>();
        // Control characters and non-characters cannot stand in XML.
        String rest = text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ").strip();
        while (!rest.isEmpty()) {
            int end = rest.offsetByCodePoints(0, 1);
            while (end < rest.length()
                    && width(rest.substring(0, rest.offsetByCodePoints(end, 1)), font) <= width + 1e-6) {
                end = rest.offsetByCodePoints(end, 1);
            }
            if (end < rest.length()) {
                int space = rest.lastIndexOf(' ', end);
                int joint = Math.max(rest.lastIndexOf('_', end - 1), rest.lastIndexOf('-', end - 1)) + 1;
                end = space > 0 ? space : joint > 1 ? joint : end;
            }
            lines.add(rest.substring(0, end).strip());
            rest = rest.substring(end).strip();
        }
        return lines;
    }

    private Font load() {
        try {
            return Font.createFont(Font.TRUETYPE_FONT, new ByteArrayInputStream(bytes()));
        } catch (FontFormatException | IOException e) {
            throw new IllegalStateException(
                    "Java cannot load the bundled font; on a machine without fonts, install any one", e);
        }
    }

    private static Path temporary(String ending) throws IOException {
        Path file = Files.createTempFile("simtestbed-font", ending);
        file.toFile().deleteOnExit();
        return file;
    }
}
