package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Poles;
import dev.layersweep.internal.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The terms −d Δu + b·∇u + r u = f of one equation in its own unknown, at the pilot's nodes and at the final time. A
 * nonlinear equation is linearised at the pilot's solution, and u_t counts as one step over the whole time interval.
 */
final class NodalEquation {
    /**
     * A boundary node is sampled this share of its cell inside the domain. A source that is infinite on the boundary is
     * then huge there, and draws the search towards the singularity.
     */
    private static final double INSET = 1e-18;

    /** By axis and node. */
    final double[][] diffusion;

    final double[][] convection;
    final double[] reaction;
    final double[] source;

    /** About the diagonal of the pilot's matrix, by inner node. */
    final double[] diagonal;

    /** Mean |r| + Σ (mean |b|/L + mean d/L²) over the axes, where L is the domain's extent along an axis. */
    final double operatorSize;

    NodalEquation(Problem problem, DiscreteFunction u, int unknown, List<MeshLines> axes) {
        Coefficients terms = problem.coefficients(
                Form.STRONG, problem.kind().finalTime(), problem.kind().slowestRate());
        TensorMesh inside =
                new TensorMesh(axes.stream().map(lines -> inset(lines.mesh())).toList());
        Space space = new Space(inside, u.space().element(), 1);
        Function<Field, double[]> sample = field -> sample(field, problem, u, space);
        diffusion = new double[axes.size()][];
        convection = new double[axes.size()][];
        reaction = sample.apply(terms.reaction(unknown, unknown));
        source = sample.apply(terms.source(unknown));
        diagonal = new double[space.nodes()];
        Arrays.setAll(diagonal, node -> Math.abs(reaction[node]));
        double size = axes.get(0).meanSize(reaction);
        for (int axis = 0; axis < axes.size(); axis++) {
            MeshLines lines = axes.get(axis);
            diffusion[axis] = sample.apply(terms.diffusion(unknown, axis));
            convection[axis] = sample.apply(terms.convection(unknown, unknown, axis));
            addToDiagonal(lines, diffusion[axis], convection[axis]);
            double length = lines.mesh().domain().length();
            size += (lines.meanSize(convection[axis]) + lines.meanSize(diffusion[axis]) / length) / length;
        }
        operatorSize = size;
    }

    private void addToDiagonal(MeshLines lines, double[] d, double[] b) {
        double[] h = lines.mesh().widths();
        for (int line = 1; line <= lines.count(); line++) {
            for (int i = 1; i < lines.mesh().cells(); i++) {
                int node = lines.node(line, i);
                double upstream = b[node] > 0 ? h[i - 1] : h[i];
                diagonal[node] += Math.max(2 * d[node] / (h[i - 1] * h[i]), Math.abs(b[node]) / upstream);
            }
        }
    }

    private static double[] sample(Field field, Problem problem, DiscreteFunction u, Space space) {
        double[] values = new double[space.nodes()];
        if (field.constantValue().isPresent()) {
            Arrays.fill(values, field.constantValue().getAsDouble());
        } else {
            Field ofPosition = problem.kind().isNonlinear() ? u.inserted(field) : field;
            space.interpolate(Poles.avoided(ofPosition, problem.domain()), 0, values);
        }
        return values;
    }

    private static LineMesh inset(LineMesh mesh) {
        LineMesh inset = mesh.copy();
        inset.offsets()[0] += INSET * mesh.widths()[0];
        inset.offsets()[mesh.cells()] -= INSET * mesh.widths()[mesh.cells() - 1];
        return inset;
    }
}
