package dev.layersweep.internal.discrete;

import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.Stencil;
import dev.layersweep.internal.linear.Vectors;
import org.jspecify.annotations.Nullable;

/** Adds the residual of the earlier time level to that of the new one. The Jacobian is that of the new level. */
record TrapezoidalRule(Assembler level, int size, double[] earlier) implements Assembler {
    @Override
    public void assemble(LinearProblem problem, @Nullable LatticeMatrix jacobian, double[] rhs) {
        level.assemble(problem, jacobian, rhs);
        if (problem.step() != null) {
            level.assemble(problem.level(1), null, earlier);
            Vectors.addScaled(size, 1, earlier, rhs, rhs);
        }
    }

    @Override
    public Form form() {
        return level.form();
    }

    @Override
    public Stencil stencil() {
        return level.stencil();
    }

    @Override
    public double volume(int i, int j) {
        return level.volume(i, j);
    }
}
