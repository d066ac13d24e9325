package dev.layersweep.internal.discrete.system;

import dev.layersweep.internal.discrete.Dirichlet;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.linear.GridPattern;
import dev.layersweep.internal.linear.Lattice;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.Stencil;
import dev.layersweep.internal.problem.Coefficients;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Copies between the vectors of a space and the unknowns of its {@link Lattice}. A side on which some unknown has no
 * Dirichlet condition has rows for all unknowns; the rows of the unknowns that are given there are rows of the identity.
 */
final class Numbering {
    private final Space space;
    private final Lattice lattice;

    private final int[] fixedRows;

    Numbering(Coefficients problem, Space space, Stencil stencil) {
        this.space = space;
        lattice = new Lattice(
                stencil, space.dimension(), space.width() - 1, space.unknowns(), Dirichlet.open(problem, space));
        IntStream.Builder fixed = IntStream.builder();
        for (int n = 0; n < 2 * space.dimension() * space.unknowns(); n++) {
            int boundary = n / space.unknowns();
            boolean given =
                    problem.isDirichlet(n % space.unknowns(), boundary) && (lattice.freeSides() >> boundary & 1) == 1;
            for (int along = lattice.first(1 - boundary / 2);
                    given && along <= lattice.last(1 - boundary / 2);
                    along++) {
                int node = space.boundaryNode(boundary, along);
                fixed.add((node / space.width() - lattice.first(1)) * lattice.width()
                        + (node % space.width() - lattice.first(0)) * space.unknowns()
                        + n % space.unknowns());
            }
        }
        fixedRows = fixed.build().toArray();
    }

    Space space() {
        return space;
    }

    Lattice lattice() {
        return lattice;
    }

    void extract(LatticeMatrix matrix, GridPattern pattern, double[] values) {
        matrix.extract(pattern, values);
        for (int row : fixedRows) {
            Arrays.fill(values, pattern.rowStart(row), pattern.rowStart(row + 1), 0);
            values[pattern.position(row, row)] = 1;
        }
    }

    /** Copies from a vector of the space, and writes 0 in the rows of the identity. */
    void gather(double[] vector, double[] rows) {
        forEachRun((index, row, count) -> {
            for (int n = 0, stride = space.unknowns(); n < count; n++) {
                rows[row + n * stride] = vector[index + n];
            }
        });
        clearFixed(rows);
    }

    /** Adds to a vector of the space, but for the rows of the identity. */
    void add(double[] rows, double[] vector) {
        clearFixed(rows);
        forEachRun((index, row, count) -> {
            for (int n = 0, stride = space.unknowns(); n < count; n++) {
                vector[index + n] += rows[row + n * stride];
            }
        });
    }

    /** Leaves only the values on Dirichlet boundaries. */
    void clearFree(double[] vector) {
        double[] rows = new double[lattice.size()];
        gather(vector, rows);
        Arrays.setAll(rows, row -> -rows[row]);
        add(rows, vector);
    }

    private void clearFixed(double[] rows) {
        for (int row : fixedRows) {
            rows[row] = 0;
        }
    }

    private void forEachRun(Run run) {
        for (int unknown = 0; unknown < space.unknowns(); unknown++) {
            for (int j = lattice.first(1); j <= lattice.last(1); j++) {
                run.visit(
                        unknown * space.nodes() + j * space.width() + lattice.first(0),
                        (j - lattice.first(1)) * lattice.width() + unknown,
                        lattice.width() / space.unknowns());
            }
        }
    }

    @FunctionalInterface
    private interface Run {
        void visit(int index, int row, int count);
    }
}
