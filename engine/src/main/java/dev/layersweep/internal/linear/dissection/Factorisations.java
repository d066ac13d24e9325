package dev.layersweep.internal.linear.dissection;

import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.Band;
import dev.layersweep.internal.linear.CheckedSolve;
import dev.layersweep.internal.linear.CheckedSolve.Limits;
import dev.layersweep.internal.linear.CheckedSolve.Unsolved;
import dev.layersweep.internal.linear.CsrMatrix;
import dev.layersweep.internal.linear.Krylov;
import dev.layersweep.internal.linear.Preconditioner;
import dev.layersweep.internal.linear.ScaledMatrix;
import dev.layersweep.internal.linear.SolveReport;
import dev.layersweep.internal.simd.Precision;
import dev.layersweep.internal.task.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * Solves with the cheapest factorisation that is accurate enough: in single precision, then in double, and at last with
 * pivoting. Pivoting is for nearly singular systems, as on the first meshes where r = 0 and ε is tiny.
 */
public final class Factorisations {
    /** Pivoting is by bands, and costs the fourth power of their width. */
    public static final int WIDEST_BAND = 130;

    /** Elimination without pivoting loses digits with the norm of the scaled matrix; past this, single precision has none left. */
    private static final double SINGLE_PRECISION_REACH = 3e5;

    /** Past this many iterations, a better factorisation is the cheaper way. */
    private static final int PATIENCE = 8;

    /** Factors with more numbers than this are kept in one precision only, to save memory. */
    private static final long LARGE_FACTORS = 1 << 23;

    /** Up to this reach, a band in double precision costs less than one batch of tiles. */
    private static final int NARROW_BAND = 36;

    private final Band band = new Band();
    private boolean bandAllowed;
    private @Nullable Dissection<float[]> single;
    private @Nullable Dissection<double[]> full;
    private Attempt attempt = Attempt.SINGLE;
    private @Nullable Preconditioner factors;

    private enum Attempt {
        SINGLE,
        FULL,
        PIVOTED
    }

    /**
     * Forgets the factors. A direct solve starts in double precision.
     *
     * @param anyOrder whether a small matrix may be factored as a band
     */
    public void begin(ScaledMatrix matrix, boolean direct, boolean anyOrder) {
        bandAllowed = anyOrder;
        attempt = direct || matrix.norm() > SINGLE_PRECISION_REACH ? Attempt.FULL : Attempt.SINGLE;
        factors = null;
    }

    /** Solves with the matrix given to {@link #begin}, and keeps the factors that served. */
    public SolveReport solve(
            CsrMatrix matrix, double[] rhs, Sparsity sparsity, Krylov krylov, Limits limits, Arena arena, double[] x)
            throws Unsolved {
        boolean narrow = sparsity.lattice().reach() <= WIDEST_BAND;
        while (true) {
            factors = factors != null ? factors : factor(matrix, sparsity, limits.stop());
            try {
                return CheckedSolve.run(
                        matrix,
                        rhs,
                        attempt == Attempt.PIVOTED ? Krylov.DIRECT : krylov,
                        factors,
                        attempt == Attempt.FULL && !narrow ? limits : limits.atMost(PATIENCE),
                        arena,
                        x);
            } catch (Unsolved inaccurate) {
                if (attempt == Attempt.PIVOTED || (attempt == Attempt.FULL && !narrow)) {
                    throw inaccurate;
                }
                attempt = Attempt.values()[attempt.ordinal() + 1];
                factors = null;
            }
        }
    }

    private Preconditioner factor(CsrMatrix matrix, Sparsity sparsity, Checkpoint stop) {
        int reach = sparsity.lattice().reach();
        if (attempt == Attempt.PIVOTED) {
            return band.factor(matrix, reach, true);
        }
        if (bandAllowed && reach <= NARROW_BAND) {
            attempt = Attempt.FULL;
            return band.factor(matrix, reach, false);
        }
        EliminationTree tree = sparsity.tree();
        boolean large = tree.storedLength() > LARGE_FACTORS;
        if (attempt == Attempt.SINGLE) {
            full = large ? null : full;
            single = single != null ? single : new Dissection<>(Precision.single());
            return single.factor(tree, matrix, stop);
        }
        single = large ? null : single;
        full = full != null ? full : new Dissection<>(Precision.full());
        return full.factor(tree, matrix, stop);
    }
}
