package dev.layersweep.internal.report.study;

import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.report.text.Numbers;
import dev.layersweep.internal.report.text.Text;
import dev.layersweep.internal.solve.Column;
import dev.layersweep.internal.solve.Quantity;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A column, with the methods that measured it. Its labels state only what is true of all those methods. */
public record Measure(Column column, List<Method> methods, ProblemClass problem) {

    public static String text(Quantity quantity, double value, int digits) {
        if (quantity.kind() == Quantity.Kind.COUNT) {
            return Long.toString(Math.round(value));
        }
        boolean nearOne = quantity == Quantity.EFFECTIVITY || quantity.kind() == Quantity.Kind.SECONDS;
        return nearOne ? Numbers.general(value, digits) : Numbers.scientific(value, digits);
    }

    public boolean isError() {
        return column.quantity().isError();
    }

    /** Whether no method has it, since none computes a second solution. */
    public boolean isOmitted() {
        return methods.stream().allMatch(column.quantity()::isOmittedBy);
    }

    /** Whether it is the largest error at the nodes. */
    public boolean isNodal() {
        return column.quantity() == Quantity.NODAL_ERROR || column.quantity() == Quantity.EXACT_NODAL_ERROR;
    }

    /** The short name, for use inside a sentence. */
    public Text noun() {
        return Text.of(words(), unknown());
    }

    /** The short name with a capital, to start a sentence or to label an axis. */
    public Text label() {
        String words = words();
        return Text.of(Character.toUpperCase(words.charAt(0)), words.substring(1), unknown());
    }

    /** The label, and what was compared with what, and when. */
    public Text name() {
        String when =
                problem.isSteady() || !isError() ? "" : isNodal() ? " over all time levels" : " at the final time";
        return Text.of(label(), when, definition());
    }

    private String unknown() {
        return column.unknown() < 0 ? "" : " of " + problem.unknowns().get(column.unknown());
    }

    private String words() {
        boolean twoMeshes =
                !isOmitted() && methods.stream().noneMatch(method -> method.estimate() == Method.Estimate.DEGREE);
        return switch (column.quantity()) {
            case ENERGY_ERROR -> "estimated energy error";
            case BALANCED_ERROR -> "estimated balanced error";
            case NODAL_ERROR -> twoMeshes ? "two-mesh difference" : "estimated nodal error";
            case EXACT_L2_ERROR -> "exact L2 error";
            case EXACT_MAX_ERROR -> "exact maximum error";
            default -> column.quantity().column().replace('_', ' ').replace("krylov", "Krylov");
        };
    }

    private Text definition() {
        if (column.quantity().kind() == Quantity.Kind.ESTIMATED_ERROR) {
            return estimate();
        }
        Integer degree = shared(Measure::plainDegree);
        return switch (column.quantity()) {
            case EXACT_ENERGY_ERROR -> degree == null || !isScalar() ? Text.EMPTY : energyNorm(0, degree);
            case SUPERCLOSE_ERROR -> Text.of(" (in the energy norm, against the interpolant)");
            case EFFECTIVITY -> {
                String norm = shared(method -> method.scheme().isDifferences() ? "nodal " : "energy ");
                yield Text.of(" (estimated over exact ", norm == null ? "" : norm, "error)");
            }
            default -> Text.EMPTY;
        };
    }

    private Text estimate() {
        Method.Estimate estimate = shared(Method::estimate);
        if (estimate == null) {
            return Text.of(" (each method by its own estimate)");
        }
        String steps = problem.isSteady() ? ")" : ", with the time steps halved)";
        Integer degree = shared(Measure::plainDegree);
        return switch (estimate) {
            case BISECTION -> Text.of(" (against the bisected mesh", steps);
            case NONE -> Text.of(" (none was computed)");
            case DOUBLING -> Text.of(" (against the mesh for ", Text.math("2N", "2N", "2N"), ")");
            case DEGREE -> {
                if (degree != null && problem.isSteady() && isScalar() && column.quantity() == Quantity.ENERGY_ERROR) {
                    yield energyNorm(degree, degree + 1);
                }
                yield Text.of(" (against ", degree == null ? "the next degree" : "degree " + (degree + 1), steps);
            }
        };
    }

    private boolean isScalar() {
        return problem.unknowns().equals(List.of("u"));
    }

    /** The degree of the elements; null for differences and for extrapolated solutions. */
    private static @Nullable Integer plainDegree(Method method) {
        return method.scheme().isDifferences() || method.extrapolates() ? null : method.degree();
    }

    /**
     * The symbol for the energy norm of the difference of two solutions, given by degree; 0 means the exact solution.
     */
    private static Text energyNorm(int one, int other) {
        String plain = (one == 0 ? "u" : "u" + one) + " - u" + other;
        String lowered = (one == 0 ? "u" : "u" + (char) ('₀' + one)) + " − u" + (char) ('₀' + other);
        String latex = (one == 0 ? "u" : "u_" + one) + "-u_" + other;
        return Text.of(" ", Text.math("||" + plain + "||", "‖" + lowered + "‖", "\\|" + latex + "\\|_{\\mathrm{E}}"));
    }

    /** A property of the methods, or null unless all agree on it. */
    private <T> @Nullable T shared(Function<Method, @Nullable T> trait) {
        T first = trait.apply(methods.get(0));
        return first != null && methods.stream().allMatch(method -> first.equals(trait.apply(method))) ? first : null;
    }
}
