package dev.layersweep.internal.report.text;

/** A language that reports are written in. */
public enum Format {
    TERMINAL,
    MARKDOWN,
    LATEX,
    HTML;

    private static final String MARKDOWN_SIGNS = "\\`*_[]<>|&~$#";

    /** Spells any text so that this format shows it as it is, on one line. */
    public String escape(String text) {
        String line = printable(text);
        return switch (this) {
            case TERMINAL -> line;
            case MARKDOWN -> markdown(line);
            case LATEX -> LatexEscape.of(line);
            case HTML ->
                line.replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace(">", "&gt;")
                        .replace("\"", "&quot;");
        };
    }

    /** Control characters would steer a terminal; they, lone surrogates and U+FFFE/F are not allowed in XML. */
    private static String printable(String text) {
        StringBuilder out = new StringBuilder(text.length());
        for (int point : text.codePoints().toArray()) {
            boolean broken = (point >= 0xD800 && point <= 0xDFFF) || point == 0xFFFE || point == 0xFFFF;
            out.appendCodePoint(Character.isISOControl(point) ? ' ' : broken ? 0xFFFD : point);
        }
        return out.toString();
    }

    private static String markdown(String text) {
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char sign = text.charAt(i);
            out.append(MARKDOWN_SIGNS.indexOf(sign) < 0 ? "" : "\\").append(sign);
        }
        return out.toString();
    }
}
