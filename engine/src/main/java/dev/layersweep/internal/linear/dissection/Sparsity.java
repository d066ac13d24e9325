package dev.layersweep.internal.linear.dissection;

import dev.layersweep.internal.linear.GridPattern;
import dev.layersweep.internal.linear.Lattice;
import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What depends only on a lattice: built when first needed, and shared by all cases. */
public final class Sparsity {
    private static final Map<Lattice, SoftReference<Sparsity>> KNOWN = new ConcurrentHashMap<>();

    private final Lattice lattice;
    private @Nullable GridPattern pattern;
    private @Nullable EliminationTree tree;

    private Sparsity(Lattice lattice) {
        this.lattice = lattice;
    }

    public static Sparsity of(Lattice lattice) {
        SoftReference<Sparsity> known = KNOWN.get(lattice);
        Sparsity sparsity = known == null ? null : known.get();
        if (sparsity != null) {
            return sparsity;
        }
        Sparsity made = new Sparsity(lattice);
        SoftReference<Sparsity> winner = KNOWN.merge(
                lattice, new SoftReference<>(made), (first, second) -> first.get() != null ? first : second);
        return Objects.requireNonNullElse(winner.get(), made);
    }

    public Lattice lattice() {
        return lattice;
    }

    public synchronized GridPattern pattern() {
        if (pattern == null) {
            pattern = new GridPattern(lattice);
        }
        return pattern;
    }

    /** For 2D only. */
    public synchronized EliminationTree tree() {
        if (tree == null) {
            tree = new EliminationTree(pattern());
        }
        return tree;
    }
}
