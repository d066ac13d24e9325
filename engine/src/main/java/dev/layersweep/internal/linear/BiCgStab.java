package dev.layersweep.internal.linear;

import dev.layersweep.internal.adapt.density.Monitor;
import java.util.function.Supplier;

/** Van der Vorst's BiCGSTAB, preconditioned on the right, so that its residual is that of the system itself. */
public final class BiCgStab implements Krylov {
    /** A half step that cuts the residual's square so far comes from a factorisation, and gains nothing from a Krylov space. */
    private static final double NEARLY_EXACT = 1e-4;

    /** After a nearly exact half step it adds one plain correction and returns, which takes two vectors in place of five. */
    @Override
    public String iterate(
            LinearOperator a, Preconditioner m, double[] x, double[] r, Supplier<double[]> vectors, Monitor monitor) {
        int n = a.size();
        double[] v = vectors.get();
        double[] direction = vectors.get();
        double[] shadow = r;
        double[] p = r;
        double[] t = v;
        double rho = Vectors.dot(n, r, r);
        for (boolean first = true; ; first = false) {
            m.apply(p, direction);
            a.multiply(direction, v);
            double alpha = rho / Vectors.dot(n, shadow, v);
            if (!usable(alpha)) {
                return "the step length α is " + alpha;
            }
            Vectors.addScaled(n, alpha, direction, x, x);
            Vectors.addScaled(n, -alpha, v, r, r);
            if (monitor.stop(alpha, direction, true)) {
                return "";
            }
            m.apply(r, direction);
            if (first && Vectors.dot(n, r, r) <= NEARLY_EXACT * rho) {
                Vectors.addScaled(n, 1, direction, x, x);
                monitor.stop(1, direction, false);
                return "";
            }
            if (first) {
                shadow = vectors.get();
                p = vectors.get();
                t = vectors.get();
                Vectors.addScaled(n, alpha, v, r, p);
                System.arraycopy(p, 0, shadow, 0, n);
            }
            a.multiply(direction, t);
            double omega = Vectors.dot(n, t, r) / Vectors.dot(n, t, t);
            if (!usable(omega)) {
                return "the step length ω is " + omega;
            }
            Vectors.addScaled(n, omega, direction, x, x);
            Vectors.addScaled(n, -omega, t, r, r);
            if (monitor.stop(omega, direction, false)) {
                return "";
            }
            double previous = rho;
            rho = Vectors.dot(n, shadow, r);
            Vectors.addScaled(n, -omega, v, p, p);
            Vectors.addScaled(n, rho / previous * (alpha / omega), p, r, p);
        }
    }

    private static boolean usable(double step) {
        return step != 0 && Double.isFinite(step);
    }
}
