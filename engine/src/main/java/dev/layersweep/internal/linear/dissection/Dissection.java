package dev.layersweep.internal.linear.dissection;

import dev.layersweep.internal.linear.CsrMatrix;
import dev.layersweep.internal.linear.Preconditioner;
import dev.layersweep.internal.simd.Precision;
import dev.layersweep.internal.task.Checkpoint;

/** Factors one matrix after another in one precision, and keeps the memory for that. */
public final class Dissection<A> {
    private final Factoriser.Workspace<A> workspace;
    private A vector;

    public Dissection(Precision<A> precision) {
        workspace = Factoriser.Workspace.of(precision);
        vector = precision.arrays().allocate(0);
    }

    /**
     * The inverse of a matrix with the tree's pattern and a diagonal of about 1, valid until the next call. A zero pivot
     * shows as values that are not finite.
     */
    public Preconditioner factor(EliminationTree tree, CsrMatrix matrix, Checkpoint stop) {
        NodeGroups groups = tree.groups;
        Factoriser.factor(tree, groups == null ? matrix.values() : groups.entries(matrix), workspace, stop);
        if (workspace.precision().arrays().length(vector) < tree.vectorLength()) {
            vector = workspace.precision().arrays().allocate(tree.vectorLength());
        }
        Preconditioner inverse = new Substitution<>(tree, workspace, vector);
        return groups == null ? inverse : groups.ungroup(inverse);
    }
}
