package dev.layersweep.internal.sweep.checks;

import dev.layersweep.internal.adapt.typed.TypedMesh;
import dev.layersweep.internal.adapt.typed.WidestCell;
import dev.layersweep.internal.equation.Equation;
import dev.layersweep.internal.equation.StencilFormula;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.equation.Typed;
import dev.layersweep.internal.formula.parser.Formula;
import dev.layersweep.internal.problem.FormulaProblem;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Plausibility;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.solve.Consistency;
import dev.layersweep.internal.sweep.Keys;
import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.internal.sweep.grid.Block;
import dev.layersweep.internal.sweep.tables.Definitions;
import dev.layersweep.internal.sweep.tables.ProblemTable;
import dev.layersweep.internal.sweep.text.Entry;
import dev.layersweep.internal.task.CaseFailure;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Notes what a sweep file may do, but is unlikely to mean. */
public record Remarks(FormulaProblem problem, Sweep sweep, List<Block> blocks, Collection<String> notes) {
    private static final int LARGEST_TRIED_N = 4096;

    /** The names given are those that meshes and schemes use. */
    public void onUnusedNames(Set<String> elsewhere, @Nullable Entry definitions, Entry grid) {
        Set<String> used = new HashSet<>(elsewhere);
        for (Block block : blocks) {
            block.settings().values().stream()
                    .flatMap(setting -> setting.values().stream())
                    .forEach(value -> used.addAll(value instanceof Formula formula ? formula.names() : Set.of()));
        }
        Predicate<String> idle = name -> !problem.uses(name) && !used.contains(name);
        blocks.get(0).settings().forEach((name, setting) -> {
            if (setting.key() == null && idle.test(name)) {
                notes.add(setting.entry().place() + "no formula in [problem] uses " + name + misplaced(name));
            }
        });
        for (Entry entry : definitions == null ? List.<Entry>of() : definitions.members()) {
            if (idle.test(Definitions.name(entry))) {
                notes.add(entry.place() + "no formula uses " + entry.key() + misplaced(entry.key()));
            }
        }
        onIdleAxes(idle, grid);
    }

    private void onIdleAxes(Predicate<String> idle, Entry grid) {
        Series first = sweep.series().get(0);
        if (idle.test("eps") && sweep.series().stream().anyMatch(series -> series.eps() != first.eps())) {
            notes.add(grid.place() + "eps varies, but no formula uses it");
        }
        // The shorthand multiplies b by mu, and an equation does not: a habit of the one misleads in the other.
        String convection = problem.definition().get("b");
        if (idle.test("mu") && convection == null && sweep.series().stream().anyMatch(series -> series.mu() != 1)) {
            notes.add(grid.place() + "mu has no effect, since the equation does not use it; write it in, as in mu*u_x");
        } else if (idle.test("mu")
                && ("0".equals(convection) || "[0, 0]".equals(convection))
                && sweep.series().stream().anyMatch(series -> series.mu() != first.mu())) {
            notes.add(grid.place() + "mu varies, but has no effect, since b is 0");
        }
    }

    private static String misplaced(String name) {
        return Keys.METHOD.containsKey(name) ? "; the key of that name belongs under [method]" : "";
    }

    /** At both ends of the grid, since a forgotten factor of eps or mu does not show where that is 1. */
    public void onProblem(Entry place, ProblemTable table) {
        List<Series> ends =
                List.of(sweep.series().get(0), sweep.series().get(sweep.series().size() - 1));
        String advice = problem.definition().containsKey("equation")
                ? "; leave out \"=\" and the right side to have that derived"
                : "; leave f out to have it derived";
        ends.stream()
                .flatMap(end -> new Plausibility(problem.statement(), end.parameters())
                        .misfit().map(misfit -> misfit + CaseChecks.at(end)).stream())
                .findFirst()
                .ifPresent(misfit -> notes.add(place.place() + misfit + advice));
        if (Term.SIDES.stream().anyMatch(table::has) || (table.has("boundary") && table.has("exact"))) {
            Map<String, String> doubts = new LinkedHashMap<>();
            for (Series end : ends) {
                new Plausibility(problem.statement(), end.parameters())
                        .boundaries()
                        .forEach((doubt, note) -> doubts.putIfAbsent(doubt, place.place() + note + CaseChecks.at(end)));
            }
            notes.addAll(doubts.values());
        }
        if (problem.definition().containsKey("guess")
                && sweep.series().stream()
                        .noneMatch(series -> series.variant().method().isNonlinear(problem.kind()))) {
            notes.add(table.entry("guess").place() + "guess has no effect, since the problem is linear");
        }
        Equation first = problem.statement().equations().get(0);
        if (problem.definition().containsKey("diffusion")
                && (first.diffusion(0).varies()
                        || first.diffusion(problem.dimension() - 1).varies())) {
            notes.add(
                    table.entry("diffusion").place()
                            + "diffusion multiplies the second derivatives; for the divergence form, write equation = \"-dx(d*u_x) + ...\"");
        }
    }

    public void onTyped(Typed typed, Entry table) {
        MethodKey key = typed instanceof StencilFormula ? MethodKey.SCHEME : MethodKey.MESH;
        List<Series> users = sweep.series().stream()
                .filter(series -> series.variant().method().value(key).equals(typed))
                .toList();
        if (users.isEmpty()) {
            notes.add(table.place() + "no case uses this " + key.key() + "; set " + key.key() + " = \"" + typed.name()
                    + "\" in [method]");
        } else if (typed instanceof StencilFormula stencil) {
            onScheme(stencil, users, table);
        } else {
            onFirstMesh(users.get(0), table);
            onWidestCell(typed.name(), users, table);
        }
    }

    private void onScheme(StencilFormula scheme, List<Series> users, Entry table) {
        Series widest = Collections.max(users, Comparator.comparingDouble(Series::eps));
        String start = table.place() + "the scheme " + scheme.name();
        try {
            Consistency.stalledErrors(
                            problem, widest.parameters(), widest.variant().method(), widest.sizes()[0])
                    .ifPresent(errors -> notes.add(start
                            + String.format(
                                    Locale.ROOT,
                                    " is not consistent with the equation: even without layers, its error is %.2g on %d cells, and still %.2g on %d; a typing slip is the likeliest cause",
                                    errors.coarse(),
                                    errors.n(),
                                    errors.fine(),
                                    2 * errors.n())
                            + (scheme.rules().size() > 1
                                    ? ", or an equation on the boundary that stands for another condition than [problem] gives"
                                    : "")));
        } catch (CaseFailure noProblem) {
            return; // it fails its own case, and says why
        }
        if (problem.kind().traits().contains(ProblemClass.Trait.DERIVATIVE_CONDITION)
                && scheme.rules().size() == 1
                && scheme.order().orElse(3) > 2) {
            notes.add(
                    start
                            + " is at most of second order on a Neumann or Robin side, since the condition is taken by a central difference there; give that side an equation of its own, as \"i = 0\" = \"...\"");
        }
    }

    /** A mesh may be sound for some cases and not for others, so a fault is left to fail its own. */
    private void onFirstMesh(Series first, Entry table) {
        int n = first.sizes()[0];
        try {
            if (n <= LARGEST_TRIED_N) {
                mesh(first).beforeSolving(n);
            }
        } catch (CaseFailure failure) {
            notes.add(table.place() + "the first case will fail: " + failure.getMessage() + CaseChecks.at(first));
        }
    }

    /** At both ends of the grid, since a gap as wide as the layer shows only where eps is large. */
    private void onWidestCell(String name, List<Series> users, Entry table) {
        Comparator<Series> bySize = Comparator.comparingDouble(Series::eps).thenComparingDouble(Series::mu);
        List<Series> ends = Stream.of(Collections.min(users, bySize), Collections.max(users, bySize))
                .distinct()
                .toList();
        for (int axis = 0; axis < problem.dimension(); axis++) {
            Optional<String> place = Optional.empty();
            for (int end = 0; end < ends.size() && place.isEmpty(); end++) {
                Series series = ends.get(end);
                int largestN = series.sizes()[series.sizes().length - 1];
                place = WidestCell.stalled(mesh(series), axis, largestN, end > 0)
                        .map(cell -> cell + CaseChecks.at(series));
            }
            place.ifPresent(cell -> notes.add(
                    table.place() + "the widest cell of the mesh " + name + " does not shrink as N grows: " + cell));
        }
    }

    private TypedMesh mesh(Series series) {
        return new TypedMesh(problem.at(series.parameters()), series.variant().method());
    }
}
