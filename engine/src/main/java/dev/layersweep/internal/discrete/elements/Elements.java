package dev.layersweep.internal.discrete.elements;

import dev.layersweep.internal.discrete.Assembler;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.ElementBatch;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.Stencil;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.task.Checkpoint;
import dev.layersweep.internal.task.Parallel;
import dev.layersweep.internal.task.Pool;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds up the {@link WeakForm} over all pieces of a space. */
public final class Elements implements Assembler {
    /** Rows of cells in a task. */
    private static final int STRIP = 16;

    private final Space space;
    private final Checkpoint stop;
    private final Pool<Bench> benches;

    private record Bench(Batch batch, @Nullable StreamlineTest streamline, WeakForm form, int[] cells) {}

    public Elements(Space space, Method method, Map<String, Double> parameters, Checkpoint stop) {
        this.space = space;
        this.stop = stop;
        boolean upwinded = method.scheme() == Method.Scheme.SUPG;
        Field tau = method.formula(MethodKey.SUPG_TAU)
                .filter(formula -> upwinded)
                .map(formula -> formula.compile("supg_tau").bind(parameters))
                .orElse(null);
        benches = new Pool<>(() -> {
            Batch batch = new Batch(space.element());
            StreamlineTest streamline = upwinded ? new StreamlineTest(batch, tau) : null;
            return new Bench(batch, streamline, new WeakForm(batch, streamline), new int[ElementBatch.CAPACITY]);
        });
    }

    @Override
    public Form form() {
        return Form.DIVERGENCE;
    }

    @Override
    public Stencil stencil() {
        return space.element().stencil();
    }

    @Override
    public void assemble(LinearProblem problem, @Nullable LatticeMatrix matrix, double[] rhs) {
        Arrays.fill(rhs, 0, space.size(), 0);
        Coefficients fields = problem.coefficients().remembered(space.unknowns());
        int rows = ElementBatch.rows(space);
        Parallel.alternating(
                rows,
                STRIP,
                (from, to) -> benches.accept(bench -> bench.batch.elements.visit(space, from, to, () -> {
                    stop.check();
                    bench.batch.prepare(problem);
                    for (int k = 0; k < space.unknowns(); k++) {
                        if (bench.streamline != null) {
                            bench.streamline.prepare(fields, k);
                        }
                        for (int l = 0; l < space.unknowns() && matrix != null; l++) {
                            scatter(bench, bench.form.matrix(fields, k, l), k, l, matrix);
                        }
                        scatter(bench.batch.elements, bench.form.rhs(fields, k, space.unknowns()), k, rhs);
                    }
                })));
        BoundaryTerms.add(problem, space, matrix, rhs);
    }

    private void scatter(Bench bench, double[][] entries, int k, int l, LatticeMatrix matrix) {
        ElementBatch elements = bench.batch.elements;
        Element element = space.element();
        int nodes = element.nodeCount();
        for (int t = 0; t < elements.count(); t++) {
            bench.cells[t] = elements.row(t) * (space.mesh().cells() + 1) + elements.column(t);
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
                add(entries[test * nodes + trial], elements.count(), bench.cells, matrix.cell(i, j), band);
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
