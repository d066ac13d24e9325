package dev.layersweep.internal.discrete;

/** The SUPG parameter on an interval. */
public final class Streamline {
    private Streamline() {}

    /**
     * τ = h / (2|β|) · (coth Pe − 1/Pe) with Pe = |β| h / (2ε), and at most 1 / (2|r|).
     *
     * @param convection β = μ b
     * @param h the distance between nodes: the width of the cell over the degree
     */
    public static double tau(double diffusion, double convection, double reaction, double h) {
        double peclet = Math.abs(convection) * h / (2 * diffusion);
        double tau;
        if (peclet < 0.05) {
            double square = peclet * peclet;
            tau = h * h / (12 * diffusion) * (1 - square / 15 * (1 - square * 2 / 21));
        } else {
            double coth = peclet > 20 ? 1 : 1 + 2 / (StrictMath.exp(2 * peclet) - 1);
            tau = h / (2 * Math.abs(convection)) * (coth - 1 / peclet);
        }
        return Math.min(tau, 0.5 / Math.abs(reaction));
    }
}
