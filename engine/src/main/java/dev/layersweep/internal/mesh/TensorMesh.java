package dev.layersweep.internal.mesh;

import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.problem.Interval;
import java.util.List;

/** One mesh of an interval, or the product of two with equally many cells. It shares their arrays, so changes with them. */
public final class TensorMesh implements Mesh {
    private final List<LineMesh> axes;
    private final LineMesh x;
    private final LineMesh y;

    public TensorMesh(List<LineMesh> axes) {
        this.axes = axes;
        x = axes.get(0);
        y = axes.get(axes.size() - 1);
    }

    public static TensorMesh uniform(List<Interval> domain, int cells) {
        return new TensorMesh(
                domain.stream().map(extent -> LineMesh.uniform(extent, cells)).toList());
    }

    public List<LineMesh> axes() {
        return axes;
    }

    public LineMesh axis(int axis) {
        return axis == 0 ? x : y;
    }

    @Override
    public List<Interval> domain() {
        return axes.size() == 1 ? List.of(x.domain()) : List.of(x.domain(), y.domain());
    }

    @Override
    public int dimension() {
        return axes.size();
    }

    @Override
    public int cells() {
        return x.cells();
    }

    @Override
    public double anchor(int axis, int i, int j) {
        return axis == 0 ? x.anchor(i) : y.anchor(j);
    }

    @Override
    public double offset(int axis, int i, int j) {
        return axis == 0 ? x.offset(i) : y.offset(j);
    }

    @Override
    public double step(int axis, int i, int j, int di, int dj) {
        int from = axis == 0 ? i : j;
        int step = axis == 0 ? di : dj;
        return step == 0
                ? 0
                : step > 0 ? axis(axis).widths()[from] : -axis(axis).widths()[from - 1];
    }

    @Override
    public TensorMesh bisected() {
        return new TensorMesh(axes.stream().map(LineMesh::bisected).toList());
    }

    @Override
    public Quality quality() {
        if (axes.size() == 1) {
            return new Quality(x.smallestCell(), 1, 0);
        }
        double aspect = Math.max(
                Vectors.largest(cells(), x.widths()) / y.smallestCell(),
                Vectors.largest(cells(), y.widths()) / x.smallestCell());
        return new Quality(Math.min(x.smallestCell(), y.smallestCell()), aspect, 0);
    }
}
