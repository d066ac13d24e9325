package dev.layersweep.internal.discrete;

import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.LaneOrder;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.Stencil;
import org.jspecify.annotations.Nullable;

/** Turns the right-hand side of a linearised problem into the residual of its iterate. */
final class AtIterate implements Assembler {
    private final Assembler inner;
    private final LatticeMatrix spare;

    AtIterate(Assembler inner, Space space, Arena arena) {
        this.inner = inner;
        spare = new LatticeMatrix(
                space.dimension(), inner.stencil(), space.mesh().cells(), space.unknowns(), arena);
    }

    @Override
    public Form form() {
        return inner.form();
    }

    @Override
    public Stencil stencil() {
        return inner.stencil();
    }

    @Override
    public void assemble(LinearProblem problem, @Nullable LatticeMatrix jacobian, double[] rhs) {
        double[] state = problem.state();
        if (state == null) {
            inner.assemble(problem, jacobian, rhs);
            return;
        }
        LatticeMatrix matrix = jacobian == null ? spare : jacobian;
        spare.clear();
        inner.assemble(problem, matrix, rhs);
        matrix.subtractProduct(state, rhs);
    }

    @Override
    public boolean reorder(LaneOrder order) {
        return inner.reorder(order);
    }

    @Override
    public double volume(int i, int j) {
        return inner.volume(i, j);
    }
}
