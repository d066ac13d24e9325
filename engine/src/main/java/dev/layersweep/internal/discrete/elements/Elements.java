package dev.layersweep.internal.discrete.elements;

import dev.layersweep.internal.discrete.ElementAssembler;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.ElementBatch;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.task.Checkpoint;
import dev.layersweep.internal.task.Parallel;
import dev.layersweep.internal.task.Pool;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds up the {@link WeakForm} over all elements of a space. */
public final class Elements implements ElementAssembler {
    /** Rows of cells in a task. */
    private static final int STRIP = 16;

    private final Space space;
    private final Checkpoint stop;
    private final Pool<Workspace> workspaces;

    private record Workspace(
            Quadrature quadrature, @Nullable StreamlineTest streamline, WeakForm form, int[] cells) {}

    public Elements(Space space, Method method, Map<String, Double> parameters, Checkpoint stop) {
        this.space = space;
        this.stop = stop;
        boolean upwinded = method.scheme() == Method.Scheme.SUPG;
        Field tau = method.formula(MethodKey.SUPG_TAU)
                .filter(formula -> upwinded)
                .map(formula -> formula.compile("supg_tau").bind(parameters))
                .orElse(null);
        workspaces = new Pool<>(() -> {
            Quadrature quadrature = new Quadrature(space.element(), upwinded ? 2 : 1);
            StreamlineTest streamline = upwinded ? new StreamlineTest(quadrature, tau) : null;
            return new Workspace(
                    quadrature, streamline, new WeakForm(quadrature, streamline), new int[ElementBatch.CAPACITY]);
        });
    }

    @Override
    public Space space() {
        return space;
    }

    @Override
    public void assemble(LinearProblem problem, @Nullable LatticeMatrix matrix, double[] rhs) {
        Arrays.fill(rhs, 0, space.size(), 0);
        Coefficients fields = problem.coefficients();
        int rows = ElementBatch.rows(space);
        Parallel.alternating(
                rows,
                STRIP,
                (from, to) -> workspaces.accept(work -> work.quadrature.elements.visit(space, from, to, () -> {
                    stop.check();
                    work.quadrature.prepare(problem);
                    for (int k = 0; k < space.unknowns(); k++) {
                        if (work.streamline != null) {
                            work.streamline.prepare(fields, k);
                        }
                        for (int l = 0; l < space.unknowns() && matrix != null; l++) {
                            scatter(work, work.form.jacobian(fields, k, l), k, l, matrix);
                        }
                        scatter(work.quadrature.elements, work.form.rhs(problem, k), k, rhs);
                    }
                })));
        BoundaryTerms.add(problem, space, matrix, rhs);
    }

    private void scatter(Workspace work, double[][] entries, int k, int l, LatticeMatrix matrix) {
        ElementBatch elements = work.quadrature.elements;
        Element element = space.element();
        int nodes = element.nodeCount();
        for (int t = 0; t < elements.count(); t++) {
            work.cells[t] = elements.row(t) * (space.mesh().cells() + 1) + elements.column(t);
        }
        for (int test = 0; test < nodes && entries.length > 0; test++) {
            int i = element.step(elements.kind(), test, 0);
            int j = element.step(elements.kind(), test, 1);
            for (int trial = 0; trial < nodes; trial++) {
                double[] band = matrix.band(
                        k,
                        l,
                        i,
                        j,
                        element.step(elements.kind(), trial, 0) - i,
                        element.step(elements.kind(), trial, 1) - j);
                add(entries[test * nodes + trial], elements.count(), work.cells, matrix.cell(i, j), band);
            }
        }
    }

    private void scatter(ElementBatch elements, double[][] entries, int k, double[] rhs) {
        for (int node = 0; node < space.element().nodeCount() && entries.length > 0; node++) {
            add(entries[node], elements.count(), elements.corners(), k * space.nodes() + elements.nodeStep(node), rhs);
        }
    }

    private static void add(double[] values, int count, int[] places, int shift, double[] target) {
        for (int t = 0; t < count; t++) {
            target[places[t] + shift] += values[t];
        }
    }
}
