package dev.layersweep.internal.sweep.text;

import dev.layersweep.internal.sweep.BadInput;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;

/** Parses TOML, and adds the likely fix to a syntax error. */
public final class TomlSyntax {
    private static final int MAX_NESTING = 16;
    private static final int SHOWN = 100;

    private TomlSyntax() {}

    public static Entry parse(String file, String text) {
        TomlParseResult result = Toml.parse(
                TomlRepair.repair(text), TomlParseOptions.sourceless().withMaxNestingDepth(MAX_NESTING));
        if (result.hasErrors()) {
            TomlParseError error = result.errors().get(0);
            int number = error.position().line();
            String line = text.lines().skip(number - 1L).findFirst().orElse("").strip();
            line = line.substring(0, Math.min(line.length(), SHOWN));
            String reason = String.valueOf(error.getMessage());
            throw new BadInput(file + ":" + number + ": " + reason + advice(line.replaceFirst("\\s+#.*", ""), reason)
                    + (line.isEmpty() ? "" : "\n    " + line.replaceAll("\\p{Cntrl}", " ")));
        }
        return new Entry(file, 1, "the file", result);
    }

    private static String advice(String line, String reason) {
        if (reason.contains("previously")) {
            return line.matches("(?i)\\[+\\s*grid.*") ? "; head each of several grids with [[grid]]" : "; keep one";
        }
        if (reason.contains("too small") || reason.contains("too large")) {
            return "; doubles reach from about 1e-308 to 1e308";
        }
        if (line.matches("[^\"']*=.*(\\d\\s*:\\s*-?\\d|\\.\\.|space\\().*")) {
            return "; write a range as { from = 1, to = 1e-8, count = 9 } or { from = 32, to = 128, step = 32 }";
        }
        if (line.startsWith("```")) {
            return "; remove the lines of backticks that came along with the pasted text";
        }
        if (line.matches("(%|//|;|!).*")) {
            return "; a comment starts with #";
        }
        if (line.contains("\\")) {
            return "; put text with backslashes in single quotes";
        }
        if (line.matches("[^\"'\\[]*=\\s*\\d+,\\d.*") || line.matches(".*\\d,0\\d.*")) {
            return "; decimals take a point, as in 0.001, and a list takes brackets, as in [1, 2]";
        }
        if (line.matches("[^\"'=]*=\\s*\\[?[-+\\d.eE]+[,; ]+[-+\\d.][-+\\d.eE,; ]*]?")) {
            return "; write a list as [1, 2, 3]";
        }
        if (line.matches("[^\"'={]*=[^\"'{]*[a-df-zA-DF-Z(*^+][^\"']*")) {
            return "; put a formula or a name in quotes, as in f = \"exp(1 + x)\"";
        }
        return line.contains("=") || line.startsWith("[")
                ? "; check the quotes and brackets up to here"
                : "; a line reads key = value, and a list ends with ]";
    }
}
