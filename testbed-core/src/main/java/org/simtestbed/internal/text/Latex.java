package org.simtestbed.internal.text;

import java.text.Normalizer;
import java.util.Locale;

/** Writes text in ASCII that any LaTeX engine typesets as it reads, with no further package. */
final class Latex {
    private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ≤≥∞±×−·√≈≠→";
    private static final String[] GREEK_COMMANDS = """
            alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon varphi
            chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega
            leq geq infty pm times - cdot surd approx neq to""".split("\\s", -1);
    private static final String ACCENTS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0327";
    private static final String ACCENT_COMMANDS = "`'^~=u.\"rHvc";

    private Latex() {}

    static String text(String text) {
        StringBuilder out = new StringBuilder();
        String previous = "";
        for (int character :
                Normalizer.normalize(text, Normalizer.Form.NFKD).codePoints().toArray()) {
            int accent = ACCENTS.indexOf(character);
            if (accent >= 0 && !previous.isEmpty()) {
                previous = "\\" + ACCENT_COMMANDS.charAt(accent) + "{" + previous + "}";
            } else {
                out.append(previous);
                previous = character(character);
            }
        }
        return out.append(previous).toString();
    }

    static String numbers(String text) {
        if (text.isEmpty()) {
            return "";
        }
        return "$"
                + text.replaceAll("(\\d)e(-?\\d+)", "$1 \\\\cdot 10^{$2}")
                        .replace("Infinity", "\\infty")
                        .replace("%", "\\%")
                        .replace(" [", "\\ [")
                + "$";
    }

    private static String character(int character) {
        int greek = GREEK.indexOf(character);
        if (greek >= 0) {
            return character == '−' ? "$-$" : "$\\" + GREEK_COMMANDS[greek] + "$";
        }
        if (character < ' ') {
            return " ";
        }
        String plain = Character.toString(character);
        return switch (character) {
            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + plain;
            // Bare, these would be read as an argument of the row's end, or join into ligatures.
            case '[', ']', '*', '-', '`', '\'' -> "{" + plain + "}";
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            case '"' -> "\\texttt{\\char34}";
            case 'ß' -> "\\ss{}";
            case 'æ' -> "\\ae{}";
            case 'Æ' -> "\\AE{}";
            case 'œ' -> "\\oe{}";
            case 'Œ' -> "\\OE{}";
            case 'ø' -> "\\o{}";
            case 'Ø' -> "\\O{}";
            case 'ł' -> "\\l{}";
            case 'Ł' -> "\\L{}";
            case '–' -> "\\textendash{}";
            case '—' -> "\\textemdash{}";
            case '‘', '’' -> "{'}";
            default -> character < 0x7F ? plain : String.format(Locale.ROOT, "{[}U+%04X{]}", character);
        };
    }
}
