package dev.layersweep.internal.linear;

import dev.layersweep.internal.adapt.density.Monitor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * CG, for matrices and preconditioners that are symmetric and positive definite in the inner product Σ wᵢ xᵢ yᵢ.
 *
 * @param weights the w, which undo a scaling of the rows; null if they are all 1
 */
public record ConjugateGradients(double @Nullable [] weights) implements Krylov {
    @Override
    public String iterate(
            LinearOperator a, Preconditioner m, double[] x, double[] r, Supplier<double[]> vectors, Monitor monitor) {
        int n = a.size();
        double[] direction = vectors.get();
        double[] image = vectors.get();
        double[] spare = weights == null ? image : vectors.get();
        m.apply(r, direction);
        double rho = dot(n, r, direction, spare);
        while (true) {
            if (!(rho > 0)) {
                return Vectors.largest(n, r) == 0 ? "" : "the preconditioner is not positive definite";
            }
            a.multiply(direction, image);
            double step = rho / dot(n, direction, image, spare);
            if (!(step > 0 && Double.isFinite(step))) {
                return "the matrix is not positive definite";
            }
            Vectors.addScaled(n, step, direction, x, x);
            Vectors.addScaled(n, -step, image, r, r);
            if (monitor.stop(step, direction, true)) {
                return "";
            }
            m.apply(r, image);
            double previous = rho;
            rho = dot(n, r, image, spare);
            Vectors.addScaled(n, rho / previous, direction, image, direction);
        }
    }

    private double dot(int n, double[] x, double[] y, double[] spare) {
        if (weights == null) {
            return Vectors.dot(n, x, y);
        }
        Vectors.multiply(n, weights, x, spare);
        return Vectors.dot(n, spare, y);
    }
}
