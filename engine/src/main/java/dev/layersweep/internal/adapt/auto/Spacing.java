package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.problem.Interval;
import java.util.Arrays;

/**
 * A mesh density ρ on the unit interval, given at the nodes of a mesh, with 1/√ρ linear between them.
 *
 * <p>In that form a cell's count ∫ρ is its width times the geometric mean of ρ at its ends, which suits a density that
 * decays exponentially, and the inverse of the count is rational. So a mesh needs neither the quadrature nor the
 * iteration of {@code Equidistribution}, which would take most of the time of a case in 1D.
 */
final class Spacing {
    private final LineMesh mesh;
    private final double[] roots;
    private final double[] counts;
    private final double total;

    Spacing(LineMesh mesh, double[] density) {
        this.mesh = mesh;
        int cells = mesh.cells();
        roots = new double[cells + 1];
        counts = new double[cells];
        for (int i = 0; i <= cells; i++) {
            roots[i] = Math.sqrt(density[i]);
        }
        double unit = 1 / mesh.domain().length();
        double sum = 0;
        for (int k = 0; k < cells; k++) {
            counts[k] = mesh.widths()[k] * unit * roots[k] * roots[k + 1];
            sum += counts[k];
        }
        total = sum;
    }

    static Spacing uniform(Interval domain) {
        return new Spacing(LineMesh.uniform(domain, 1), new double[] {1, 1});
    }

    /** The density 1/size, once the sizes are lowered until none exceeds another by more than slope × distance. */
    static Spacing graded(LineMesh mesh, double[] sizes, double slope) {
        double[] h = mesh.widths();
        double rise = slope / mesh.domain().length();
        double[] lowered = sizes.clone();
        for (int k = 0; k < mesh.cells(); k++) {
            lowered[k + 1] = Math.min(lowered[k + 1], lowered[k] + rise * h[k]);
        }
        for (int k = mesh.cells() - 1; k >= 0; k--) {
            lowered[k] = Math.min(lowered[k], lowered[k + 1] + rise * h[k]);
        }
        Arrays.setAll(lowered, i -> 1 / lowered[i]);
        return new Spacing(mesh, lowered);
    }

    /** ∫ρ: the number of cells that the density asks for. */
    double total() {
        return total;
    }

    /** The most cells that the density asks for in place of one. */
    double largestCount() {
        return Vectors.largest(counts.length, counts);
    }

    /**
     * The mesh that equidistributes the density, with a node on each pin unless the pins outnumber half the cells. Between
     * two pins the density is scaled to a whole number of cells.
     *
     * @param pins rising coordinates
     */
    LineMesh mesh(int cells, double... pins) {
        if (pins.length == 0 || 2 * pins.length > cells) {
            return equidistribute(counts, cells);
        }
        Spacing cut = this;
        int[] ends = new int[pins.length + 1];
        for (int pin = 0; pin < pins.length; pin++) {
            int cell = cut.cellOf(pins[pin]);
            cut = cut.cutAt(cell, pins[pin]);
            ends[pin] = cell + 1;
        }
        ends[pins.length] = cut.mesh.cells();
        double[] scaled = cut.counts.clone();
        int[] nodes = new int[ends.length];
        double passed = 0;
        for (int part = 0, from = 0, node = 0; part < ends.length; from = ends[part], node = nodes[part++]) {
            double count = Arrays.stream(scaled, from, ends[part]).sum();
            passed += count;
            int nearest = (int) Math.round(passed / cut.total * cells);
            nodes[part] = Math.min(Math.max(nearest, node + 1), cells - pins.length + part);
            for (int k = from; k < ends[part]; k++) {
                scaled[k] *= (nodes[part] - node) / count;
            }
        }
        LineMesh result = cut.equidistribute(scaled, cells);
        for (int pin = 0; pin < pins.length; pin++) {
            result.offsets()[nodes[pin]] = pins[pin] - result.anchor(nodes[pin]); // removes the rounding of the sums
        }
        return result;
    }

    /** Gives each new cell the same count. Its width is summed from parts, since coordinates would lose a thin one. */
    private LineMesh equidistribute(double[] byCell, int cells) {
        LineMesh result = new LineMesh();
        double[] widths = result.reshape(mesh.domain(), cells);
        double step = Arrays.stream(byCell).sum() / cells;
        double next = step;
        int cell = 0;
        for (int k = 0; k < byCell.length; k++) {
            double passed = 0;
            for (; next < byCell[k] && cell < cells - 1; next += step) {
                double weighted = next * roots[k + 1];
                double place = mesh.widths()[k] * weighted / (weighted + (byCell[k] - next) * roots[k]);
                widths[cell++] += place - passed;
                passed = place;
            }
            widths[cell] += mesh.widths()[k] - passed;
            next -= byCell[k];
        }
        result.fit();
        return result;
    }

    private int cellOf(double x) {
        int cell = 0;
        while (cell < mesh.cells() - 1 && mesh.coordinate(cell + 1) <= x) {
            cell++;
        }
        return cell;
    }

    /** The same density on a mesh with one more node. */
    private Spacing cutAt(int cell, double x) {
        int cells = mesh.cells();
        double share = Math.min(1, (x - mesh.coordinate(cell)) / mesh.widths()[cell]);
        LineMesh finer = new LineMesh();
        double[] h = finer.reshape(mesh.domain(), cells + 1);
        Arrays.setAll(h, k -> mesh.widths()[k <= cell ? k : k - 1]);
        h[cell] *= share;
        h[cell + 1] *= 1 - share;
        finer.fit();
        double[] density = new double[cells + 2];
        Arrays.setAll(density, i -> roots[i <= cell ? i : i - 1]);
        density[cell + 1] = 1 / ((1 - share) / roots[cell] + share / roots[cell + 1]);
        Arrays.setAll(density, i -> density[i] * density[i]);
        return new Spacing(finer, density);
    }
}
