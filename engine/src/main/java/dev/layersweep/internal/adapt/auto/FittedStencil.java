package dev.layersweep.internal.adapt.auto;

/**
 * The three-point difference form below (uᵢ − uᵢ₋₁) + above (uᵢ − uᵢ₊₁) of −ε u″ + β u′, after Scharfetter and
 * Gummel, with 1/(1 + z/2) for the Bernoulli function z/(eᶻ − 1). Both weights are positive on any mesh, so the solution
 * never oscillates, and in wide cells a layer's tail decays too slowly, never too fast. It is exact for linear functions.
 */
record FittedStencil(double below, double above) {
    private static final double GREATEST_PECLET = 1e50;

    static FittedStencil at(double diffusion, double convection, double lowWidth, double highWidth) {
        double speed = Math.abs(convection);
        double upstream = convection > 0 ? lowWidth : highWidth;
        double downstream = convection > 0 ? highWidth : lowWidth;
        double rate = speed / diffusion;
        double up = Math.min(rate * upstream, GREATEST_PECLET);
        double down = Math.min(rate * downstream, GREATEST_PECLET);
        double upBernoulli = 1 / (1 + up / 2);
        double downBernoulli = 1 / (1 + down / 2);
        double volume = upstream * (1 - upBernoulli / 2) + downstream * downBernoulli / 2;
        double fromUpstream = (diffusion * upBernoulli / upstream + speed) / volume;
        double fromDownstream = diffusion * downBernoulli / downstream / volume;
        return new FittedStencil(
                convection > 0 ? fromUpstream : fromDownstream, convection > 0 ? fromDownstream : fromUpstream);
    }
}
