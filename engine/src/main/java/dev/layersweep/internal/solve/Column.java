package dev.layersweep.internal.solve;

import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.problem.ProblemClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A measured column of results.csv: a quantity, or an error of one unknown of a system.
 *
 * @param unknown its number; −1 for all together
 * @param suffix empty, or an underscore and the unknown's name
 */
public record Column(Quantity quantity, int unknown, String suffix) {
    private static final int QUANTITIES = Quantity.values().length;

    public static Column of(Quantity quantity) {
        return new Column(quantity, -1, "");
    }

    /** The columns that a class of problems can have, in the order of results.csv. */
    public static List<Column> of(ProblemClass problem) {
        List<Column> columns = new ArrayList<>();
        List<String> unknowns = problem.unknowns().size() == 1 ? List.of() : problem.unknowns();
        for (int unknown = -1; unknown < unknowns.size(); unknown++) {
            for (Quantity quantity : Quantity.values()) {
                if (quantity.appliesTo(problem) && (unknown < 0 || quantity.isError())) {
                    columns.add(new Column(quantity, unknown, unknown < 0 ? "" : "_" + unknowns.get(unknown)));
                }
            }
        }
        return columns;
    }

    /**
     * The column with this name.
     *
     * @throws IllegalArgumentException if the problem has none
     */
    public static Column named(String name, ProblemClass problem) {
        List<Column> columns = of(problem);
        List<String> names = columns.stream().map(Column::name).toList();
        Optional<String> found = Spelling.match(name.strip(), names);
        if (found.isPresent()) {
            return columns.get(names.indexOf(found.get()));
        }
        boolean lacksExact = Arrays.stream(Quantity.values())
                .anyMatch(quantity -> quantity.needsExact() && name.equals(quantity.column()));
        throw new IllegalArgumentException(
                lacksExact
                        ? name + " needs exact in [problem]"
                        : "\"" + name + "\" is no measured column; "
                                + Spelling.nearest(name, names)
                                        .map(near -> "did you mean " + near + "?")
                                        .orElse("those are " + String.join(", ", names)));
    }

    /** The length of an outcome's values. */
    public static int places(ProblemClass problem) {
        return QUANTITIES
                * (problem.unknowns().size() == 1 ? 1 : 1 + problem.unknowns().size());
    }

    static int place(Quantity quantity, int unknown) {
        return (unknown + 1) * QUANTITIES + quantity.ordinal();
    }

    /** The column's index among an outcome's values. */
    public int place() {
        return place(quantity, unknown);
    }

    public String name() {
        return quantity.column() + suffix;
    }

    /** The column that holds the observed order of this error. */
    public String rateName() {
        return (quantity == Quantity.ENERGY_ERROR ? "rate" : quantity.column().replace("error", "rate")) + suffix;
    }
}
