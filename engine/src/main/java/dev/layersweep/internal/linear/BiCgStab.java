package dev.layersweep.internal.linear;

/** Van der Vorst's BiCGSTAB, preconditioned on the right, so that its residual is that of the system itself. */
public final class BiCgStab implements Krylov {
    /** A half step that cuts the residual's square so far comes from a factorisation, and gains nothing from a Krylov space. */
    private static final double NEARLY_EXACT = 1e-4;

    /** After a nearly exact half step it adds one plain correction and returns, which takes two vectors in place of five. */
    @Override
    public String iterate(
            LinearOperator a, Preconditioner m, double[] x, double[] r, WorkVectors work, Monitor monitor) {
        int n = a.size();
        double[] v = work.get(0, n);
        double[] direction = work.get(1, n);
        double[] shadow = r;
        double[] p = r;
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
                shadow = work.get(2, n);
                p = work.get(3, n);
                Vectors.addScaled(n, alpha, v, r, p);
                System.arraycopy(p, 0, shadow, 0, n);
            }
            double[] t = work.get(4, n);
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
