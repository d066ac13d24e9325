package dev.layersweep.internal.discrete.system;

import dev.layersweep.internal.discrete.Assembler;
import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.LaneOrder;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.SolveReport;
import dev.layersweep.internal.linear.Thomas;
import dev.layersweep.internal.linear.ThomasFactors;
import dev.layersweep.internal.linear.Tridiagonal;
import dev.layersweep.internal.problem.Coefficients;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves for one unknown on three points, or for quadratic elements once their {@link Midpoints} are eliminated. It turns the
 * row of a Dirichlet end into a row of the identity.
 */
final class ThomasSolver {
    /** A larger residual shows that the elimination has let entries grow. */
    private static final double SOUND_RESIDUAL = 1e-11;

    /** With multipliers up to this, the residual is sound without being computed. */
    private static final double SOUND_MULTIPLIER = 1e3;

    private final LatticeMatrix matrix;
    private final Tridiagonal system;
    private final Thomas thomas;
    private final @Nullable Midpoints midpoints;
    private final Arena arena;
    private final Purpose use;
    private final boolean lowGiven;
    private final boolean highGiven;
    private final int nodes;
    private final int cells;

    /** False once the present matrix has turned out to need pivoting. */
    private boolean sound;

    /** The factors of a matrix that is kept, and the number of solves with it. */
    private @Nullable ThomasFactors factors;

    private int solves;
    private final LaneOrder order;

    /** Whether the caller's vectors are in that order. */
    private boolean inLanes;

    static boolean serves(Space space, int reach) {
        return space.dimension() == 1
                && space.unknowns() == 1
                && reach == space.element().degree()
                && reach <= 2;
    }

    ThomasSolver(LatticeMatrix matrix, Space space, Coefficients boundaries, Purpose use, Arena arena) {
        this.matrix = matrix;
        this.use = use;
        this.arena = arena;
        nodes = space.nodes();
        cells = space.mesh().cells();
        lowGiven = boundaries.isDirichlet(0, 0);
        highGiven = boundaries.isDirichlet(0, 1);
        midpoints = nodes == cells + 1 ? null : new Midpoints(matrix, cells, arena);
        system = midpoints != null
                ? midpoints.system
                : new Tridiagonal(
                        matrix.band(0, 0, 0, 0, -1, 0),
                        matrix.band(0, 0, 0, 0, 1, 0),
                        matrix.band(0, 0, 0, 0, 0, 0),
                        cells);
        thomas = new Thomas(cells + 1, arena);
        order = new LaneOrder(cells + 1);
    }

    void takeMatrix() {
        sound = midpoints == null || midpoints.eliminate();
        factors = null;
        solves = 0;
        if (lowGiven) {
            makeIdentity(0);
        }
        if (highGiven) {
            makeIdentity(cells);
        }
    }

    private void makeIdentity(int row) {
        system.lower()[row] = 0;
        system.upper()[row] = 0;
        system.rowSum()[row] = 1;
    }

    /** Factors the matrix for the solves that follow, if that is stable, and offers the assembler the order of the lanes. */
    Optional<LaneOrder> keepFactors(Assembler assembler) {
        ThomasFactors made = new ThomasFactors(system, order);
        factors = sound && made.isStable() ? made : null;
        inLanes = factors != null && midpoints == null && assembler.reorder(order);
        return inLanes ? Optional.of(order) : Optional.empty();
    }

    /**
     * Overwrites u, but for its Dirichlet values. The right-hand side may change at those nodes.
     *
     * @return null if the matrix needs pivoting; u then has its end values, and zeros between them
     */
    @Nullable
    SolveReport solve(double[] rhs, double[] u) {
        double low = u[0];
        double high = u[nodes - 1];
        if (sound) {
            int mark = arena.mark();
            double[] vertexRhs = midpoints == null ? rhs : midpoints.condense(rhs, arena.takeDirty(cells + 1));
            double[] vertices = midpoints == null ? u : arena.takeDirty(cells + 1);
            vertexRhs[0] = lowGiven ? low : vertexRhs[0];
            vertexRhs[cells] = highGiven ? high : vertexRhs[cells];
            double residual =
                    factors == null ? eliminate(vertexRhs, vertices) : substitute(factors, vertexRhs, vertices);
            if (midpoints != null) {
                midpoints.expand(rhs, vertices, u);
            }
            arena.release(mark);
            sound = factors != null || residual <= SOUND_RESIDUAL;
            if (sound) {
                return new SolveReport(0, residual);
            }
        }
        Arrays.fill(u, 0, nodes, 0);
        u[0] = low;
        u[nodes - 1] = high;
        return null;
    }

    /** As {@link LatticeMatrix#residual}. */
    double[] residual(double[] rhs, double[] u) {
        return midpoints == null ? matrix.residual(rhs, u) : midpoints.residual(rhs, u, arena.takeDirty(nodes));
    }

    /** Returns the residual. A solve that only steers a mesh reports none, so it need only be known to be sound. */
    private double eliminate(double[] rhs, double[] u) {
        thomas.solve(system, rhs, u);
        // The substitution carries any value that is not finite to an end.
        boolean knownSound = use == Purpose.STEERING
                && Double.isFinite(u[0] + u[cells])
                && thomas.largestMultiplier(cells) <= SOUND_MULTIPLIER;
        return knownSound ? 0 : system.residual(rhs, u);
    }

    /** Nothing can grow in these factors, so the residual is found only in the solves 2, 4, 8 and so on with a matrix. */
    private double substitute(ThomasFactors kept, double[] rhs, double[] u) {
        double finiteIfRhsIs;
        if (inLanes) {
            finiteIfRhsIs = kept.solve(rhs, u);
        } else {
            double[] permuted = arena.takeDirty(cells + 1);
            order.enter(rhs, permuted);
            finiteIfRhsIs = kept.solve(permuted, permuted);
            order.leave(permuted, u);
        }
        solves++;
        return Integer.bitCount(solves + 1) == 1
                ? system.residual(byNode(rhs), byNode(u))
                : Math.abs(0 * finiteIfRhsIs);
    }

    /** A vector of the caller's in the order of the nodes. A copy belongs to the arena. */
    double[] byNode(double[] vector) {
        if (!inLanes) {
            return vector;
        }
        double[] copy = arena.takeDirty(nodes);
        order.leave(vector, copy);
        return copy;
    }
}
