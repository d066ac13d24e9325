package dev.layersweep.internal.linear.dissection;

import dev.layersweep.internal.linear.Band;
import dev.layersweep.internal.linear.BandSolver;
import dev.layersweep.internal.linear.CheckedSolve;
import dev.layersweep.internal.linear.CheckedSolve.Limits;
import dev.layersweep.internal.linear.CheckedSolve.Unsolved;
import dev.layersweep.internal.linear.Krylov;
import dev.layersweep.internal.linear.Preconditioner;
import dev.layersweep.internal.linear.Refinement;
import dev.layersweep.internal.linear.ScaledSystem;
import dev.layersweep.internal.linear.SolveReport;
import dev.layersweep.internal.linear.WorkVectors;
import dev.layersweep.internal.simd.Precision;
import org.jspecify.annotations.Nullable;

/**
 * Solves with the cheapest factorisation that is accurate enough: in single precision, then in double, and at last with
 * pivoting. That one is for nearly singular systems, as on the first meshes where r = 0 and ε is tiny.
 */
public final class Factorisations {
    /** Pivoting is by bands, and costs the fourth power of their width. */
    public static final int WIDEST_BAND = 130;

    /** Elimination without pivoting loses digits with the norm of the scaled matrix; past this, single precision has none left. */
    private static final double SINGLE_PRECISION_REACH = 3e5;

    /** Past this many iterations, a better factorisation is the cheaper way. */
    private static final int PATIENCE = 8;

    /** Stored numbers above which the factors in one precision give way to those in the other. */
    private static final long LARGE_FACTORS = 1 << 23;

    /** Up to this reach, a band in double precision costs less than one batch of tiles. */
    private static final int NARROW_BAND = 36;

    private final WorkVectors work;
    private final Band band = new Band();
    private boolean bandAllowed;
    private @Nullable Dissection<float[]> single;
    private @Nullable Dissection<double[]> full;
    private Grade grade = Grade.SINGLE;
    private @Nullable Preconditioner factors;

    private enum Grade {
        SINGLE,
        FULL,
        PIVOTED
    }

    public Factorisations(WorkVectors work) {
        this.work = work;
    }

    /**
     * Forgets the factors. A direct solve, which is one by {@link Refinement}, starts in double precision.
     *
     * @param anyOrder whether a small matrix may be factored as a band
     */
    public void begin(ScaledSystem system, boolean direct, boolean anyOrder) {
        bandAllowed = anyOrder;
        grade = direct || system.norm() > SINGLE_PRECISION_REACH ? Grade.FULL : Grade.SINGLE;
        factors = null;
    }

    /**
     * Solves with the matrix given to {@link #begin}, and keeps the factors that served.
     *
     * @param guessed whether x holds a good guess. Single precision errs in proportion to what is left to find.
     */
    public SolveReport solve(
            ScaledSystem system, EliminationTree tree, Krylov krylov, Limits limits, double[] x, boolean guessed)
            throws Unsolved {
        boolean narrow = tree.lattice.reach() <= WIDEST_BAND;
        while (true) {
            factors = factors != null ? factors : factor(system, tree, limits);
            try {
                if (grade == Grade.PIVOTED) {
                    return CheckedSolve.run(system, new Refinement(), factors, limits.atMost(2), work, x);
                }
                boolean lastChance = grade == Grade.FULL && !narrow && !(krylov instanceof Refinement);
                Limits patience = lastChance ? limits : limits.atMost(PATIENCE);
                return guessed && grade == Grade.SINGLE
                        ? CheckedSolve.improve(system, krylov, factors, patience, work, x)
                        : CheckedSolve.run(system, krylov, factors, patience, work, x);
            } catch (Unsolved tooCoarse) {
                if (grade == Grade.PIVOTED || (grade == Grade.FULL && !narrow)) {
                    throw tooCoarse;
                }
                grade = Grade.values()[grade.ordinal() + 1];
                factors = null;
            }
        }
    }

    private Preconditioner factor(ScaledSystem system, EliminationTree tree, Limits limits) {
        boolean large = tree.storedLength() > LARGE_FACTORS;
        if (bandAllowed && grade != Grade.PIVOTED && tree.lattice.reach() <= NARROW_BAND) {
            grade = Grade.FULL;
            return band.factor(system.matrix(), tree.lattice.reach());
        }
        if (grade == Grade.PIVOTED) {
            return new BandSolver(system.matrix(), tree.lattice.reach());
        }
        if (grade == Grade.SINGLE) {
            full = large ? null : full;
            single = single != null ? single : new Dissection<>(Precision.single());
            return single.factor(tree, system.matrix(), limits.stop());
        }
        single = large ? null : single;
        full = full != null ? full : new Dissection<>(Precision.full());
        return full.factor(tree, system.matrix(), limits.stop());
    }
}
