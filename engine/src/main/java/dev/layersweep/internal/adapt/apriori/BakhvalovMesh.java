package dev.layersweep.internal.adapt.apriori;

import dev.layersweep.internal.adapt.density.Density;
import dev.layersweep.internal.adapt.density.Equidistribution;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.Position;
import dev.layersweep.internal.problem.Interval;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Bakhvalov's mesh of the unit interval. It equidistributes
 *
 * <pre>ρ = c + Σ max(0, (q/w) exp(−s/w) − c)</pre>
 *
 * summed over the layers, where q is a layer's share of the cells, w its width, s the distance from its end, and c makes
 * ∫ρ = 1. In a single layer, node i then lies at s = −w ln(1 − i/(qN)), until that curve meets its tangent of slope 1/c.
 */
final class BakhvalovMesh {
    private BakhvalovMesh() {}

    static Equidistribution of(List<Layers> ends) {
        List<Term> terms = new ArrayList<>();
        for (int end = 0; end < 2; end++) {
            Layers layers = ends.get(end);
            int count = layers.widths().length;
            double total = IntStream.range(0, count).mapToDouble(layers::weight).sum();
            for (int j = 0; j < count; j++) {
                terms.add(new Term(end, layers.widths()[j], layers.share() * layers.weight(j) / total));
            }
        }
        // The shares add up to a half at most, so c lies from a half to 1.
        double floor = new BrentSolver(1e-15, 1e-15, 0).solve(200, c -> c - 1 + mass(terms, c), 0.25, 2);
        Field sum = (points, values) -> {
            for (int n = 0; n < points.count(); n++) {
                values[n] = floor;
                for (Term term : terms) {
                    values[n] += term.at(Math.abs((points.anchors(0)[n] - term.end) + points.offsets(0)[n]), floor);
                }
            }
        };
        Density density = Density.of(sum);
        Position[] kinks = Stream.concat(
                        Stream.of(Position.of(0), Position.of(1)),
                        terms.stream().map(term -> term.kink(floor)))
                .sorted(Comparator.comparingDouble(Position::rounded).thenComparingDouble(Position::remainder))
                .distinct()
                .toArray(Position[]::new);
        return new Equidistribution(LineMesh.ofNodes(Interval.UNIT, kinks), cell -> density);
    }

    private static double mass(List<Term> terms, double floor) {
        return terms.stream().mapToDouble(term -> term.mass(floor)).sum();
    }

    /** One term of the sum. Its end is 0 or 1. */
    private record Term(int end, double width, double share) {
        double at(double distance, double floor) {
            return Math.max(0, share / width * StrictMath.exp(-distance / width) - floor);
        }

        /** The distance at which the term has fallen to 0. */
        double reach(double floor) {
            return width * Math.max(0, StrictMath.log(share / width / floor));
        }

        Position kink(double floor) {
            return Position.of(end, (1 - 2 * end) * reach(floor));
        }

        double mass(double floor) {
            return Math.max(0, share - floor * width) - floor * reach(floor);
        }
    }
}
