package dev.layersweep.internal.sweep.checks;

import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.sweep.grid.Block;
import dev.layersweep.internal.sweep.grid.Setting;
import dev.layersweep.internal.sweep.grid.Variants;
import dev.layersweep.internal.sweep.text.Entry;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the keys of the method that are set for cases of which none reads them. */
public final class IdleSettings {
    private IdleSettings() {}

    public static List<String> notes(List<Block> blocks, Variants variants, ProblemClass problem) {
        Map<Entry, String> idle = new LinkedHashMap<>();
        Set<Entry> read = new HashSet<>();
        for (Block block : blocks) {
            for (Series.Variant variant : variants.of(block)) {
                for (Setting setting : block.settings().values()) {
                    Entry entry = setting.entry();
                    MethodKey key = setting.key();
                    if (key != null && !variant.method().value(key).equals(key.defaultValue())) {
                        unmetNeed(key, variant.method(), problem)
                                .ifPresentOrElse(need -> idle.put(entry, need), () -> read.add(entry));
                    }
                }
            }
        }
        idle.keySet().removeAll(read);
        return idle.entrySet().stream()
                .map(one -> one.getKey().place() + one.getKey().key() + " has no effect; it is for " + one.getValue())
                .toList();
    }

    private static Optional<String> unmetNeed(MethodKey key, Method method, ProblemClass problem) {
        int dimension = problem.dimension();
        boolean published = method.mesh().isPublished();
        boolean fitted = method.mesh().isAPriori();
        return switch (key) {
            case FILL -> unless(method.preconditioner() == Method.Preconditioner.ILU, "preconditioner = \"ilu\"");
            case K -> unless(published, "the meshes mpde and tensor");
            case SIGMA ->
                unless(
                        published || fitted,
                        "the meshes mpde and tensor, and those that follow from decay rates, such as shishkin");
            case DECAY_LEFT, DECAY_RIGHT, DECAY_BOTTOM, DECAY_TOP ->
                unless(fitted, "the meshes that follow from decay rates, such as bakhvalov and shishkin");
            case MESH_TOLERANCE, DAMPING_AFTER -> unless(dimension == 1, "1D");
            case ITERATIONS_PER_DECADE, LEVEL_ITERATIONS, CELL_TOLERANCE -> unless(dimension == 2, "2D");
            case DEGREE -> unless(!method.scheme().isDifferences(), "elements");
            case CELLS -> unless(dimension == 2 && !method.scheme().isDifferences(), "elements in 2D");
            case DIAGONAL -> unless(dimension == 2 && !method.hasRectangles(), "triangles in 2D");
            case SUPG_TAU -> unless(method.scheme() == Method.Scheme.SUPG, "scheme = \"supg\"");
            case STEPS -> unless(!problem.isSteady(), "problems with time");
            case STEPPER ->
                unless(
                        !problem.isSteady() && !method.isOwnTimeStep(),
                        "problems with time, and schemes that do not use old");
            case ARC_RATIO ->
                unless(method.iteratesDensity(), "mesh = \"arclength\", and densities that read the solution");
            default -> Optional.empty();
        };
    }

    private static Optional<String> unless(boolean met, String need) {
        return met ? Optional.empty() : Optional.of(need);
    }
}
