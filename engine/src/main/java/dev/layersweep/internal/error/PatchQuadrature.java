package dev.layersweep.internal.error;

import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.ElementBatch;
import dev.layersweep.internal.formula.Bounds;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.task.Checkpoint;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Integrates the error e over patches, by Gauss rules. A layer that lies between the Gauss points still shows in the
 * values at the ends. So a patch counts only once each of its lines of points satisfies ∫ e′ = [e] and
 * ∫ (e + (s − ½) e′) = [(s − ½) e]; if not, it is halved along that line. A straight layer thus costs only the logarithm
 * of its thinness. A peak that no point meets is found from the {@link FeatureTree} of the exact solution.
 */
final class PatchQuadrature {
    private static final int POINTS = 512;
    private static final double[] TOLERANCE_BY_DIMENSION = {1e-7, 1e-5};
    private static final double ROUNDING = 0x1p-42;

    /** The limit for one element, which is enough for two of the thinnest layers that meet in a corner. */
    private static final int MOST_HALVINGS = 60_000;

    /** The lower limit once any element has failed to converge, since the result is then rough in any case. */
    private static final int HALVINGS_ONCE_ROUGH = 300;

    /** The limit on halvings of one element in search of peaks, which is enough to find a few. */
    private static final int MOST_SEARCHES = 400;

    /** A peak lower than this fraction of the expected error may stay hidden. */
    private static final double HIDDEN = 0.01;

    private final PatchRule rule;
    private final int dimension;
    private final int[] vertexNodes;
    private final ElementBatch elements = new ElementBatch();
    private final Deque<Patch> waiting = new ArrayDeque<>();
    private final Patch[] batch;
    private final Points points;
    private final double[] values;
    private final double[][] gradient;
    private final double[][] diffusion;

    /** At each point of the current patch, e; and in derivatives, its derivatives by the patch's own coordinates. */
    private final double[] errors;

    private final double[][] derivatives;
    private final double[] errorGradient = new double[2];
    private double squares;
    private double derivativeSquares;
    private double balancedSquares;
    private double noise;

    /** The integrals over the patches that have been accepted. */
    private SquaredNorms total = SquaredNorms.none(1);

    private boolean converged;

    PatchQuadrature(Element element) {
        rule = new PatchRule(element);
        dimension = element.dimension();
        int p = element.degree();
        vertexNodes = new int[] {0, element.nodeAt(p, 0), element.nodeAt(0, (dimension - 1) * p)};
        batch = new Patch[Math.max(1, POINTS / rule.count)];
        points = new Points(dimension, batch.length * rule.count);
        values = new double[points.capacity()];
        gradient = new double[dimension][points.capacity()];
        diffusion = new double[dimension][points.capacity()];
        errors = new double[rule.count];
        derivatives = new double[dimension][rule.count];
    }

    TrueErrors.Result integrate(TrueErrors.Task task, int fromRow, int toRow, Checkpoint stop) {
        waiting.clear();
        total = SquaredNorms.none(task.scale());
        converged = true;
        int[] nodeSteps = new int[rule.element.nodeCount()];
        elements.visit(task.u().space(), fromRow, toRow, () -> {
            Arrays.setAll(nodeSteps, elements::nodeStep);
            for (int t = 0; t < elements.count(); t++) {
                waiting.push(Patch.whole(new MappedElement(
                        elements, t, task.u().values(), task.interpolant(), task.unknown(), nodeSteps, vertexNodes)));
            }
            while (!waiting.isEmpty()) {
                stop.check();
                int count = Math.min(batch.length, waiting.size());
                Arrays.setAll(batch, n -> n < count ? waiting.pop() : null);
                sample(task, count);
                for (int n = 0; n < count; n++) {
                    acceptOrHalve(task, n, count);
                }
            }
        });
        return new TrueErrors.Result(total, converged);
    }

    /** Point n of a patch has the index n·count + number, so the interior points of all patches come first. */
    private void sample(TrueErrors.Task task, int count) {
        for (int number = 0; number < count; number++) {
            for (int axis = 0; axis < dimension; axis++) {
                place(batch[number], axis, number, count);
            }
        }
        points.setCount(rule.count * count);
        task.exact().value().evaluate(points, values);
        points.setCount(rule.interiorCount * count);
        for (int axis = 0; axis < dimension; axis++) {
            task.exact().gradient().get(axis).evaluate(points, gradient[axis]);
            task.diffusion().get(axis).evaluate(points, diffusion[axis]);
        }
    }

    private void place(Patch patch, int axis, int number, int count) {
        double[] corners = patch.element().offsets[axis];
        double[] anchors = points.anchors(axis);
        double[] offsets = points.offsets(axis);
        for (int row = 0; row < rule.numbers.length; row++) {
            double below = patch.weight(1, 0, rule.abscissae[row]);
            double above = patch.weight(1, 1, rule.abscissae[row]);
            double first = below * corners[0] + above * corners[2];
            double second = below * corners[1] + above * corners[3];
            double start = patch.weight(0, 0, 0) * first + patch.weight(0, 1, 0) * second;
            double end = patch.weight(0, 0, 1) * first + patch.weight(0, 1, 1) * second;
            for (int column = 0; column < rule.side; column++) {
                int at = rule.numbers[row][column] * count + number;
                anchors[at] = patch.element().anchors[axis];
                offsets[at] = (1 - rule.abscissae[column]) * start + rule.abscissae[column] * end;
            }
        }
    }

    /** Adds a patch's integrals to the sum if they are accurate, and otherwise halves the patch. */
    private void acceptOrHalve(TrueErrors.Task task, int number, int count) {
        Patch patch = batch[number];
        findErrors(patch, task.scale(), number, count);
        double size = Vectors.largest(rule.interiorCount, errors);
        for (double[] along : derivatives) {
            size += Vectors.largest(rule.interiorCount, along);
        }
        double tolerance = TOLERANCE_BY_DIMENSION[dimension - 1];
        double allowed = tolerance * (size + task.scale() * task.expected()) + noise;
        int worst = -1;
        double most = allowed;
        for (int direction = 0; direction < dimension; direction++) {
            double mismatch = patch.isDivisible(direction) ? mismatch(direction, tolerance) : 0;
            worst = mismatch > most ? direction : worst;
            most = Math.max(most, mismatch);
        }
        if (worst < 0 && !task.features().isSmooth() && patch.element().searches < MOST_SEARCHES) {
            worst = hidingDirection(task, number, count);
            patch.element().searches += worst < 0 ? 0 : 1;
        }
        if (worst >= 0 && patch.element().halvings++ < (converged ? MOST_HALVINGS : HALVINGS_ONCE_ROUGH)) {
            waiting.push(patch.half(worst, 0));
            waiting.push(patch.half(worst, 1));
        } else {
            converged &= worst < 0;
            total = total.plus(
                    new SquaredNorms(task.scale(), squares, derivativeSquares, balancedSquares, peak() / task.scale()));
        }
    }

    /**
     * The direction in which to halve a patch if the exact solution's bounds show a peak that no point meets; else −1.
     */
    private int hidingDirection(TrueErrors.Task task, int number, int count) {
        Patch patch = batch[number];
        Box box = patch.box(dimension);
        int across = -1;
        for (int axis = 0; axis < dimension; axis++) {
            boolean finer = task.features().hasFinerFeature(box, axis, box.width(axis) / rule.side);
            across = finer && (across < 0 || box.width(axis) > box.width(across)) ? axis : across;
        }
        Bounds bounds = across < 0 ? Bounds.UNKNOWN : task.exact().value().bounds(box.sides());
        if (!bounds.isFinite()) {
            return -1;
        }
        DoubleSummaryStatistics sampled = IntStream.range(0, rule.count)
                .mapToDouble(n -> values[n * count + number])
                .summaryStatistics();
        if (bounds.high() - bounds.low()
                <= 2 * (sampled.getMax() - sampled.getMin()) + HIDDEN * task.expected() + noise / task.scale()) {
            return -1;
        }
        int direction = patch.reach(across, dimension - 1) > patch.reach(across, 0) ? 1 : 0;
        return patch.isDivisible(direction) ? direction : -1;
    }

    private void findErrors(Patch patch, double scale, int number, int count) {
        MappedElement element = patch.element();
        double[][][] basis = rule.basis(patch);
        squares = 0;
        derivativeSquares = 0;
        balancedSquares = 0;
        noise = 0;
        for (int n = 0; n < rule.count; n++) {
            errors[n] = scale * (values[n * count + number] - element.nodal[0] - change(basis[n][0], element.nodal));
        }
        for (int n = 0; n < rule.interiorCount; n++) {
            int at = n * count + number;
            double s = patch.weight(0, 1, rule.abscissae[rule.indices[0][n]]);
            double t = patch.weight(1, 1, rule.abscissae[rule.indices[1][n]]);
            double weight = element.size
                    * patch.spans()[0]
                    * rule.weights[rule.indices[0][n]]
                    * (dimension == 1 ? 1 : patch.spans()[1] * rule.weights[rule.indices[1][n]])
                    * (rule.element.isTriangle() ? s : 1);
            squares += weight * errors[n] * errors[n];
            double byXi = change(basis[n][1], element.nodal);
            double byEta = dimension == 1 ? 0 : change(basis[n][2], element.nodal);
            for (int axis = 0; axis < dimension; axis++) {
                errorGradient[axis] = scale
                        * (gradient[axis][at] - (byXi * element.inverse[axis][0] + byEta * element.inverse[axis][1]));
                double square = weight * errorGradient[axis] * errorGradient[axis];
                derivativeSquares += diffusion[axis][at] * square;
                balancedSquares += Math.sqrt(diffusion[axis][at]) * square;
                noise = Math.max(
                        noise,
                        Math.abs(scale * gradient[axis][at])
                                * placeRounding(element.anchors[axis], points.offsets(axis)[at]));
            }
            findPatchDerivatives(patch, n, s, t);
        }
        noise = ROUNDING * (2 + Math.abs(errors[0]) + noise);
    }

    private void findPatchDerivatives(Patch patch, int n, double s, double t) {
        for (int direction = 0; direction < dimension; direction++) {
            double across = direction == 0 ? t : s;
            double change = 0;
            for (int axis = 0; axis < dimension; axis++) {
                double[] corners = patch.element().offsets[axis];
                change += errorGradient[axis]
                        * ((1 - across) * (corners[1 + direction] - corners[0])
                                + across * (corners[3] - corners[2 - direction]));
            }
            derivatives[direction][n] = change * patch.spans()[direction];
        }
    }

    /** Σ φₙ (uₙ − u₀), which has no rounding error from a large constant in u. */
    private static double change(double[] basis, double[] nodal) {
        double sum = 0;
        for (int node = 1; node < nodal.length; node++) {
            sum += basis[node] * (nodal[node] - nodal[0]);
        }
        return sum;
    }

    /** The size of the number whose rounding moves a point: near a boundary the offset, elsewhere the coordinate. */
    private static double placeRounding(double anchor, double offset) {
        return Math.abs(offset) + Math.min(Math.abs(anchor), 1e4 * Math.abs(offset));
    }

    /**
     * The largest defect of the two identities on any line in a direction. An edge of the patch has no derivatives, so
     * there the end values are compared with the extrapolated polynomial, which reveals a layer in a corner.
     */
    private double mismatch(int direction, double edgeWeight) {
        double worst = 0;
        for (int line = 0; line < rule.numbers.length; line++) {
            boolean edge = dimension == 2 && rule.weights[line] == 0;
            double first = errors[rule.point(direction, line, 0)];
            double last = errors[rule.point(direction, line, rule.side - 1)];
            double one = edge ? first : last - first;
            double other = edge ? last : (last + first) / 2;
            for (int a = 1; a < rule.side - 1; a++) {
                int n = rule.point(direction, line, a);
                one -= edge ? rule.extrapolation[a] * errors[n] : rule.weights[a] * derivatives[direction][n];
                other -= edge
                        ? rule.extrapolation[rule.side - 1 - a] * errors[n]
                        : rule.weights[a] * (errors[n] + (rule.abscissae[a] - 0.5) * derivatives[direction][n]);
            }
            worst = Math.max(worst, (Math.abs(one) + Math.abs(other)) * (edge ? edgeWeight : 1));
        }
        return worst;
    }

    /** The largest |e|. Where a derivative changes sign between two points, their Hermite cubic gives the peak. */
    private double peak() {
        double largest = Vectors.largest(rule.count, errors);
        for (int direction = 0; direction < dimension; direction++) {
            for (int line = dimension - 1; line < rule.numbers.length + 1 - dimension; line++) {
                for (int a = 1; a < rule.side - 2; a++) {
                    int from = rule.point(direction, line, a);
                    int to = rule.point(direction, line, a + 1);
                    double before = derivatives[direction][from];
                    double after = derivatives[direction][to];
                    if (before * after < 0) {
                        double z = before / (before - after);
                        double gap = rule.abscissae[a + 1] - rule.abscissae[a];
                        double peak = errors[from]
                                + z * z * (3 - 2 * z) * (errors[to] - errors[from])
                                + gap * z * (1 - z) * ((1 - z) * before - z * after);
                        largest = Math.max(largest, Math.abs(peak));
                    }
                }
            }
        }
        return largest;
    }
}
