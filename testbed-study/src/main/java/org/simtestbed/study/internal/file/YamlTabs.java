package org.simtestbed.study.internal.file;

import java.util.regex.Pattern;
import org.simtestbed.internal.Limits;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.scanner.Scanner;
import org.yaml.snakeyaml.scanner.ScannerImpl;
import org.yaml.snakeyaml.tokens.ScalarToken;
import org.yaml.snakeyaml.tokens.Token;

/**
 * Turns the tabs between YAML's tokens into spaces, since the language allows them and SnakeYAML does not. It scans a
 * copy without tabs to learn where the scalars are, and puts theirs back.
 */
final class YamlTabs {
    static final String INDENTED = "it is indented with a tab, and YAML needs spaces";

    // The first line of a block scalar sets its indentation, so a tab that starts its text must stay for the scan.
    private static final Pattern BLOCK_START =
            Pattern.compile("[|>][-+]?[ \\t]*+(?:#.{0,1000}+)?[\\r\\n][\\r\\n ]*+(?<= )\\t");

    private final String text;
    private final StringBuilder spaced;
    private int brackets;
    private int codePoints;
    private int position;

    private YamlTabs(String text) {
        this.text = text;
        spaced = new StringBuilder(text.replace('\t', ' '));
        BLOCK_START.matcher(text).results().forEach(start -> restore(start.end() - 1, start.end()));
    }

    /** Returns a text of the same meaning, with everything in its old place. Refuses a tab that indents. */
    static String replace(String text, LoaderOptions options) {
        if (text.indexOf('\t') < 0) {
            return text;
        }
        YamlTabs tabs = new YamlTabs(text);
        try {
            tabs.scan(new ScannerImpl(new StreamReader(tabs.spaced.toString()), options));
        } catch (MarkedYAMLException e) {
            tabs.requireNoTabInIndentation(e.getProblemMark());
        } catch (YAMLException | NumberFormatException e) {
            // The parser meets the same fault, and words it.
        }
        return tabs.spaced.toString();
    }

    // Past the limit on nesting the scanner gets slow, and the text is refused anyway.
    private void scan(Scanner scanner) {
        int line = -1;
        while (!scanner.checkToken(Token.ID.StreamEnd) && brackets <= 2 * Limits.DEEPEST_NESTING) {
            Token token = scanner.getToken();
            Mark start = token.getStartMark();
            if (start.getLine() > line && start.getIndex() < token.getEndMark().getIndex()) {
                line = start.getLine();
                requireNoTabInIndentation(start);
            }
            switch (token.getTokenId()) {
                case FlowMappingStart, FlowSequenceStart -> brackets++;
                case FlowMappingEnd, FlowSequenceEnd -> brackets--;
                case Scalar -> restore((ScalarToken) token);
                default -> {}
            }
        }
    }

    private void restore(ScalarToken scalar) {
        int from = offset(scalar.getStartMark());
        int to = offset(scalar.getEndMark());
        boolean block = scalar.getStyle() == ScalarStyle.LITERAL || scalar.getStyle() == ScalarStyle.FOLDED;
        // The line with the | or > is not yet content.
        while (block && from < to && text.charAt(from) != '\n' && text.charAt(from) != '\r') {
            from++;
        }
        restore(from, to);
    }

    private void restore(int from, int to) {
        for (int k = from; k < to; k++) {
            spaced.setCharAt(k, text.charAt(k));
        }
    }

    // Inside brackets, indentation means nothing.
    private void requireNoTabInIndentation(Mark mark) {
        int k = text.offsetByCodePoints(offset(mark), -mark.getColumn());
        while (text.startsWith(" ", k)) {
            k++;
        }
        if (brackets == 0 && text.startsWith("\t", k)) {
            throw YamlText.invalid(mark.getLine() + 1, INDENTED);
        }
    }

    // A mark counts code points. Each is near the one before.
    private int offset(Mark mark) {
        position = text.offsetByCodePoints(position, mark.getIndex() - codePoints);
        codePoints = mark.getIndex();
        return position;
    }
}
