package dev.layersweep.internal.element;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Interpolation between nested spaces. The weights repeat after two cells of the source, so they are computed once. */
final class Nesting {
    private static final Map<Element, Map<Integer, Nesting>> KNOWN = new ConcurrentHashMap<>();

    /** A smaller weight is the rounding error of 0. */
    private static final double NEGLIGIBLE = 1e-13;

    /** The number of the target's lattice steps in two cells of the source. */
    private final int period;

    /** For each target node of a period, the weights of the source nodes. Their lattice offsets (i, j) are in steps. */
    private final double[][] weights;

    private final int[][] steps;

    private Nesting(Element element, int period) {
        this.period = period;
        weights = new double[element.dimension() == 1 ? period : period * period][];
        steps = new int[weights.length][];
        for (int n = 0; n < weights.length; n++) {
            int[] cell = {2 * (n % period) / period, 2 * (n / period) / period};
            double x = 2.0 * (n % period) / period - cell[0];
            int row = n / period;
            double y = 2.0 * row / period - cell[1];
            int kind = element.kindAt(cell[0], cell[1], x, y);
            double[] basis = element.basis(element.reference(kind, 0, x, y), element.reference(kind, 1, x, y))[0];
            int[] used = IntStream.range(0, basis.length)
                    .filter(node -> Math.abs(basis[node]) > NEGLIGIBLE)
                    .toArray();
            weights[n] = used.length == 1
                    ? new double[] {1}
                    : Arrays.stream(used).mapToDouble(node -> basis[node]).toArray();
            steps[n] = new int[2 * used.length];
            Arrays.setAll(steps[n], at -> element.degree() * cell[at % 2] + element.step(kind, used[at / 2], at % 2));
        }
    }

    static Nesting of(Space source, Space target) {
        return KNOWN.computeIfAbsent(source.element(), element -> new ConcurrentHashMap<>())
                .computeIfAbsent(
                        2 * (target.width() - 1) / source.mesh().cells(),
                        period -> new Nesting(source.element(), period));
    }

    void apply(DiscreteFunction function, Space target, double[] result) {
        Space source = function.space();
        int stride = 2 * source.element().degree();
        int width = target.width();
        for (int row = 0; row < target.unknowns() * target.height(); row++) {
            int j = row % target.height();
            int start = row / target.height() * source.nodes() + j / period * stride * source.width();
            for (int i = 0; i < period; i++) {
                int n = j % period * period + i;
                for (int w = 0; w < weights[n].length; w += 2) {
                    addTwo(n, w, function, start, result, row * width + i, (row + 1) * width);
                }
            }
        }
    }

    /** Applies weights w and w + 1 of node n in every period of a row. The first two weights overwrite the result. */
    private void addTwo(int n, int w, DiscreteFunction function, int start, double[] result, int to, int end) {
        int other = Math.min(w + 1, weights[n].length - 1);
        int width = function.space().width();
        int stride = 2 * function.space().element().degree();
        int from = start + steps[n][2 * w + 1] * width + steps[n][2 * w];
        int apart = start + steps[n][2 * other + 1] * width + steps[n][2 * other] - from;
        double first = weights[n][w];
        double second = other > w ? weights[n][other] : 0;
        double[] values = function.values();
        for (int at = to; at < end; at += period, from += stride) {
            result[at] = second * values[from + apart] + (first * values[from] + (w > 0 ? result[at] : 0));
        }
    }
}
