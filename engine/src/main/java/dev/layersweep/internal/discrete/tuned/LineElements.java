package dev.layersweep.internal.discrete.tuned;

import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.discrete.system.LineSystemSolver;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.linear.SolveReport;
import dev.layersweep.internal.linear.Tridiagonal;
import dev.layersweep.internal.linear.WorkVectors;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.PlainProblem;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** P1 or P2 on an interval. */
public final class LineElements implements Discretisation {
    private final Space space;
    private final LineMesh mesh;
    private final Method method;
    private final Purpose use;
    private final PhaseTimer timer;
    private final Scratch scratch;
    private @Nullable PlainProblem last;

    /** The arrays that one problem after another works in. */
    public static final class Scratch {
        private final LineAssembler assembler = new LineAssembler();
        private final Tridiagonal system = new Tridiagonal();
        private final LineSystemSolver solver = new LineSystemSolver();
        private final LineEstimator estimator = new LineEstimator();
        private final Points boundary = new Points(1, 1);
        private final double[] value = new double[1];
        private final WorkVectors vertices = new WorkVectors();
    }

    public LineElements(Space space, Method method, Purpose use, PhaseTimer timer, Scratch scratch) {
        this.space = space;
        this.mesh = ((TensorMesh) space.mesh()).axis(0);
        this.method = method;
        this.use = use;
        this.timer = timer;
        this.scratch = scratch;
    }

    @Override
    public Space space() {
        return space;
    }

    @Override
    public Form form() {
        return Form.DIVERGENCE;
    }

    /** For P1. P2 is found by {@link #correct}, from a P1 solution. */
    @Override
    public SolveReport solve(LinearProblem linear, double[] u) {
        if (space.element().degree() != 1) {
            throw new IllegalStateException("the tuned P2 in 1D only corrects a P1 solution");
        }
        PlainProblem problem = (PlainProblem) linear.coefficients();
        last = problem;
        u[0] = atBoundary(problem.boundaries().get(0), mesh.domain().low());
        u[mesh.cells()] = atBoundary(problem.boundaries().get(1), mesh.domain().high());
        scratch.assembler.assemble(problem, method.scheme(), mesh, scratch.system);
        timer.book(PhaseTimer.Phase.ASSEMBLY);
        SolveReport report = scratch.solver.solve(scratch.system, method, use, timer, u);
        timer.book(PhaseTimer.Phase.SOLVE);
        return report;
    }

    /** For P2, u must be linear in each cell, and have the values of the boundaries. */
    @Override
    public SolveReport correct(LinearProblem linear, double[] u, double[] change) {
        if (space.element().degree() == 1) {
            return Discretisation.super.correct(linear, u, change);
        }
        int cells = mesh.cells();
        double[] vertices = scratch.vertices.get(0, cells + 1);
        for (int i = 0; i <= cells; i++) {
            vertices[i] = u[2 * i];
        }
        LineEstimator estimator = scratch.estimator;
        SolveReport report = estimator.solve(
                (PlainProblem) linear.coefficients(), method, mesh, vertices, scratch.system, scratch.solver, timer);
        double[] nodal = estimator.nodal();
        double[] bubbles = estimator.bubbles();
        for (int k = 0; k < cells; k++) {
            change[2 * k] = nodal[k];
            change[2 * k + 1] = (nodal[k] + nodal[k + 1]) / 2 + bubbles[k];
        }
        change[2 * cells] = nodal[cells];
        timer.book(PhaseTimer.Phase.SOLVE);
        return report;
    }

    @Override
    public Equations equations(double[] u) {
        scratch.assembler.assemble(Objects.requireNonNull(last), method.scheme(), mesh, scratch.system);
        return new Equations(scratch.system.toCsr(), scratch.system.interiorRhs(u));
    }

    private double atBoundary(Field field, double position) {
        scratch.boundary.anchors(0)[0] = position;
        scratch.boundary.setCount(1);
        field.evaluate(scratch.boundary, scratch.value);
        return scratch.value[0];
    }
}
