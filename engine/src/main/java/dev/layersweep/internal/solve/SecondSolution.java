package dev.layersweep.internal.solve;

import dev.layersweep.internal.driver.Trajectory;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.element.Vertices;
import dev.layersweep.internal.linear.Vectors;

/**
 * A more accurate solution v of the same problem, whose distance from u estimates the error of u. Time levels are asked
 * for in rising order, as those of a {@link Trajectory} are.
 */
interface SecondSolution {
    /** u and v − u in one space, which has at least two lattice steps to each cell of u's mesh. */
    record Comparison(DiscreteFunction u, DiscreteFunction difference) {}

    /** Computes v up to a time level. */
    default void advance(int level, int levels) {}

    /** The largest |v − u| of one unknown at the vertices of u's mesh. */
    double nodalDifference(int level, int levels, int unknown);

    /** The result is valid until the next call of any method. */
    Comparison compare(int level, int levels);

    /** For a steady linear problem, v − u is solved for directly, and so keeps its digits however small it is. */
    record Correction(Comparison comparison, int cells) implements SecondSolution {
        @Override
        public double nodalDifference(int level, int levels, int unknown) {
            return Vertices.largestGap(comparison.difference, null, unknown, cells);
        }

        @Override
        public Comparison compare(int level, int levels) {
            return comparison;
        }
    }

    /**
     * v is computed on its own, and u is subtracted.
     *
     * @param nested whether v lies in the space of the comparison; if not, it may be on any mesh, and is interpolated
     * @param work is overwritten by each comparison
     */
    record Independent(Trajectory u, Trajectory v, boolean nested, Comparison work) implements SecondSolution {
        @Override
        public void advance(int level, int levels) {
            v.advance(level, levels);
        }

        @Override
        public double nodalDifference(int level, int levels, int unknown) {
            if (nested) {
                return u.largestGap(v, level, levels, unknown);
            }
            Space vertices = u.discretisation().space().withDegree(1);
            DiscreteFunction sampled = new DiscreteFunction(vertices, work.difference.values());
            vertices.interpolate(v.at(level, levels).field(unknown), unknown, sampled.values());
            return Vertices.largestGap(
                    sampled, u.at(level, levels), unknown, vertices.mesh().cells());
        }

        @Override
        public Comparison compare(int level, int levels) {
            Space space = work.u.space();
            double[] difference = work.difference.values();
            u.at(level, levels).transfer(space, work.u.values());
            DiscreteFunction second = v.at(level, levels);
            if (!nested) {
                second.interpolate(space, difference);
            }
            Vectors.addScaled(space.size(), -1, work.u.values(), nested ? second.values() : difference, difference);
            return work;
        }
    }
}
