package dev.layersweep.internal.discrete.tuned;

import static dev.layersweep.internal.discrete.tuned.TriangleRule.POINTS;

import dev.layersweep.internal.discrete.Streamline;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.simd.RowKernels;
import java.util.Arrays;

/**
 * The factors of the weak form that differ from triangle to triangle, one array each. A is the area, and βₐ = b·∇λₐ for the
 * barycentric coordinates λ₁ and λ₂. A pair of directions is (0, 0), (0, 1) or (1, 1).
 */
final class TriangleTerms {
    private static final int CAPACITY = Triangles.CAPACITY;

    final Triangles triangles = new Triangles();

    /** By pair: d A ∇λₐ·∇λᵦ. */
    final double[][] stiffness = new double[3][CAPACITY];

    /** By point and direction: A βₐ. */
    final double[][][] convection = new double[POINTS][2][CAPACITY];

    /** By point: A r, and A f. A constant r is given at the first point only. */
    final double[][] reaction = new double[POINTS][CAPACITY];

    final double[][] rhs = new double[POINTS][CAPACITY];

    /** SUPG, by point and direction: τ βₐ, which turns each factor above into one of the added terms. */
    final double[][][] streamline = new double[POINTS][2][CAPACITY];

    private final double[] area = new double[CAPACITY];

    /** By direction and axis: A ∇λₐ. */
    private final double[][][] gradients = new double[2][2][CAPACITY];

    private final double[][] values = new double[2][CAPACITY];
    private final double[] zeros = new double[CAPACITY];
    private final double[] speed = new double[CAPACITY];

    /** The coefficients of −dΔu + b·∇u + r u = f. */
    record Fields(double diffusion, Field alongX, Field alongY, Field reaction, Field rhs) {
        static Fields of(Coefficients problem) {
            return new Fields(
                    problem.diffusion(0, 0).constantValue().orElseThrow(),
                    problem.convection(0, 0, 0),
                    problem.convection(0, 0, 1),
                    problem.reaction(0, 0),
                    problem.rhs(0));
        }
    }

    /** Evaluates the factors for the triangles that are loaded. */
    void evaluate(Fields problem, TriangleForm.Shape form) {
        int count = triangles.count;
        RowKernels rows = RowKernels.BEST;
        measure(problem.diffusion());
        double uniform = problem.reaction().constantValue().orElse(0);
        rows.mix(uniform, area, 0, zeros, 0, zeros, reaction[0], count);
        if (form.upwinded()) {
            Arrays.fill(speed, 0);
        }
        for (int q = 0; q < POINTS; q++) {
            triangles.moveTo(q);
            problem.rhs().evaluate(triangles.points, values[0]);
            rows.products(area, values[0], zeros, zeros, rhs[q], count);
            if (!form.uniformReaction()) {
                problem.reaction().evaluate(triangles.points, values[0]);
                rows.products(area, values[0], zeros, zeros, reaction[q], count);
            }
            if (form.hasConvection()) {
                double[] alongX = sample(problem.alongX(), values[0]);
                double[] alongY = sample(problem.alongY(), values[1]);
                rows.products(gradients[0][0], alongX, gradients[0][1], alongY, convection[q][0], count);
                rows.products(gradients[1][0], alongX, gradients[1][1], alongY, convection[q][1], count);
                if (form.upwinded()) {
                    addSpeeds(TriangleRule.weight(q), alongX, alongY);
                }
            }
        }
    }

    private double[] sample(Field field, double[] room) {
        if (field.isZero()) {
            return zeros;
        }
        field.evaluate(triangles.points, room);
        return room;
    }

    private void addSpeeds(double weight, double[] alongX, double[] alongY) {
        for (int t = 0; t < triangles.count; t++) {
            speed[t] += weight * Math.sqrt(alongX[t] * alongX[t] + alongY[t] * alongY[t]);
        }
    }

    /** An inverted triangle counts with its absolute area, so that the mesh iteration can go on and untangle it. */
    private void measure(double diffusion) {
        double[] x1 = triangles.first[0];
        double[] y1 = triangles.first[1];
        double[] x2 = triangles.second[0];
        double[] y2 = triangles.second[1];
        double[] firstFirst = stiffness[0];
        double[] firstSecond = stiffness[1];
        double[] secondSecond = stiffness[2];
        double[] firstX = gradients[0][0];
        double[] firstY = gradients[0][1];
        double[] secondX = gradients[1][0];
        double[] secondY = gradients[1][1];
        for (int t = 0; t < triangles.count; t++) {
            double determinant = x1[t] * y2[t] - y1[t] * x2[t];
            double scale = diffusion / (2 * Math.abs(determinant));
            double half = determinant < 0 ? -0.5 : 0.5;
            area[t] = Math.abs(determinant) / 2;
            firstFirst[t] = scale * (x2[t] * x2[t] + y2[t] * y2[t]);
            firstSecond[t] = -scale * (x1[t] * x2[t] + y1[t] * y2[t]);
            secondSecond[t] = scale * (x1[t] * x1[t] + y1[t] * y1[t]);
            firstX[t] = half * y2[t];
            firstY[t] = -half * x2[t];
            secondX[t] = -half * y1[t];
            secondY[t] = half * x1[t];
        }
    }

    /**
     * τ is that of an interval as long as the triangle is along b, 2|b| / Σ|b·∇λ|. In a cell that is thin across
     * b, τ is cut to the diffusive value for that thickness, or P2's −dΔu term would not be stable.
     */
    void upwind(double diffusion, TriangleForm.Shape form) {
        int degree = form.element().degree();
        for (int t = 0; t < triangles.count; t++) {
            double crossings = 0;
            double mass = 0;
            for (int q = 0; q < POINTS; q++) {
                double first = convection[q][0][t];
                double second = convection[q][1][t];
                crossings += TriangleRule.weight(q) * (Math.abs(first) + Math.abs(second) + Math.abs(first + second));
                mass += TriangleRule.weight(q) * Math.abs(reaction[form.uniformReaction() ? 0 : q][t]);
            }
            double length = crossings > 0 ? 2 * speed[t] * area[t] / crossings : 0;
            double tau = Streamline.tau(diffusion, speed[t], mass / area[t], length / degree);
            double limit = area[t] / (12 * degree * degree * Math.max(stiffness[0][t], stiffness[2][t]));
            double factor = Math.min(tau, limit) / area[t];
            for (int q = 0; q < POINTS; q++) {
                streamline[q][0][t] = factor * convection[q][0][t];
                streamline[q][1][t] = factor * convection[q][1][t];
            }
        }
    }
}
