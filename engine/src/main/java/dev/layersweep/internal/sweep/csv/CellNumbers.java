package dev.layersweep.internal.sweep.csv;

import dev.layersweep.internal.sweep.Axis;
import dev.layersweep.internal.sweep.Numbers;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of one CSV file, whose decimal mark is a point or a comma. */
final class CellNumbers {
    private static final Pattern GROUPED = Pattern.compile("[-−]?[1-9]\\d{0,2}([.,'’\\h]\\d{3})+");
    private static final Pattern BRACKETED = Pattern.compile("\\([\\d.,]+([eE][-+]?\\d+)?\\)");
    private static final Pattern ROUND_THOUSANDS = Pattern.compile("\\d+[.,]000");

    /** Whether a cell has shown a point, or a comma, to be a decimal mark. */
    private final boolean[] decimal = new boolean[2];

    /** For each mark, a cell in which it may instead part thousands. */
    private final String[] doubtful = {"", ""};

    /** Where commas part the cells, points are taken to be the decimal mark. */
    CellNumbers(boolean commaSeparated) {
        decimal[0] = commaSeparated;
    }

    /**
     * Throws an {@link IllegalArgumentException} if the cell is no number, or if it or an earlier one could be two.
     *
     * @param axis null for a parameter, which may be negative
     */
    double parse(String cell, @Nullable Axis axis) {
        requireNumber(cell, axis);
        boolean grouped = cell.length() > 4
                && !Character.isDigit(cell.charAt(cell.length() - 4))
                && GROUPED.matcher(cell).matches();
        if (axis == Axis.N && grouped) {
            if (ROUND_THOUSANDS.matcher(cell).matches()) {
                throw ambiguous(cell);
            }
            return Numbers.parse(cell.replaceAll("[^-−\\d]", ""));
        }
        for (int mark = 0; mark < 2; mark++) {
            if (cell.indexOf(".,".charAt(mark)) >= 0) {
                doubtful[mark] = grouped ? cell : doubtful[mark];
                decimal[mark] |= !grouped;
            }
        }
        for (int mark = 0; mark < 2; mark++) {
            if (!doubtful[mark].isEmpty() && decimal[1 - mark]) {
                throw ambiguous(doubtful[mark]);
            }
        }
        return Numbers.parse(cell.replace(',', '.'));
    }

    private static void requireNumber(String cell, @Nullable Axis axis) {
        if (cell.isEmpty()) {
            throw new IllegalArgumentException("the cell is empty; fill it in, or remove the row");
        }
        if (axis == null && cell.charAt(0) == '(' && BRACKETED.matcher(cell).matches()) {
            throw new IllegalArgumentException(
                    "\"" + cell + "\" may be a spreadsheet's negative number; write it with its sign, and no brackets");
        }
    }

    private static IllegalArgumentException ambiguous(String cell) {
        return new IllegalArgumentException("\"" + cell + "\" may hold a decimal mark or a thousands separator;"
                + " save the file with one kind of decimal mark, and no thousands separators");
    }
}
