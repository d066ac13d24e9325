package dev.layersweep.internal.discrete.tuned;

import dev.layersweep.internal.discrete.Dirichlet;
import dev.layersweep.internal.discrete.ElementAssembler;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.linear.CsrMatrix;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.mesh.GridMesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.task.Checkpoint;
import dev.layersweep.internal.task.Parallel;
import dev.layersweep.internal.task.Pool;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * P1 or P2 on triangles. It writes the matrix's {@link LatticeMatrix#compressedRows} itself.
 *
 * @param product takes the nodes of a tensor mesh
 */
record GridAssembler(
        Space space, boolean supg, GridScatter scatter, Pool<Forms> forms, GridMesh product, Checkpoint stop)
        implements ElementAssembler {
    /** Rows of cells in a task. */
    private static final int STRIP = 32;

    /** The work space of one task. */
    static final class Forms {
        private final TriangleTerms terms = new TriangleTerms();
        private final Map<TriangleForm.Shape, TriangleForm> byShape = new HashMap<>();
    }

    @Override
    public void assemble(LinearProblem problem, @Nullable LatticeMatrix jacobian, double[] rhs) {
        CsrMatrix matrix = Objects.requireNonNull(jacobian).compressedRows(scatter.pattern);
        GridMesh mesh = space.mesh() instanceof GridMesh moved ? moved : product;
        if (space.mesh() instanceof TensorMesh tensor) {
            mesh.setTensor(tensor.axis(0), tensor.axis(1), scatter.diagonal);
        }
        // Dirichlet nodes have no equations, so their places hold the values that move to the right-hand side.
        Dirichlet.impose(problem.coefficients(), space, rhs);
        TriangleTerms.Fields fields = TriangleTerms.Fields.of(problem.coefficients());
        TriangleForm.Shape shape = TriangleForm.Shape.of(fields, supg, space.element());
        int n = mesh.cells();
        int degree = space.element().degree();
        Parallel.alternating(
                n,
                STRIP,
                (bottom, top) -> forms.accept(own -> {
                    stop.check();
                    TriangleForm form =
                            own.byShape.computeIfAbsent(shape, unused -> new TriangleForm(shape, own.terms));
                    // The even strips go first, and clear the lines of nodes that they share with the odd ones.
                    int odd = bottom / STRIP % 2;
                    int cleared = degree * bottom + odd;
                    for (int cell = bottom * n; cell < top * n; cell += Triangles.MOST_CELLS) {
                        int end = Math.min(top * n, cell + Triangles.MOST_CELLS);
                        int reached = Math.min(degree * ((end - 1) / n + 1), degree * top - odd) + 1;
                        clear(matrix, rhs, cleared, reached);
                        cleared = reached;
                        own.terms.triangles.load(mesh, cell, end);
                        form.evaluate(fields);
                        scatter.add(own.terms.triangles, form, matrix.values(), rhs);
                    }
                }));
    }

    /** Zeroes the rows of some lines of nodes just before they are filled, which leaves them in the cache. */
    private void clear(CsrMatrix matrix, double[] rhs, int fromLine, int toLine) {
        int width = space.width();
        for (int j = Math.max(1, fromLine); j < Math.min(width - 1, toLine); j++) {
            int[] rowStarts = matrix.rowStarts();
            Arrays.fill(matrix.values(), rowStarts[(j - 1) * (width - 2)], rowStarts[j * (width - 2)], 0);
            Arrays.fill(rhs, j * width + 1, (j + 1) * width - 1, 0);
        }
    }
}
