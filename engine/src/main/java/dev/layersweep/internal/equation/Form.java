package dev.layersweep.internal.equation;

/** How a discretisation writes an equation. The two forms differ only where the diffusion varies or a flux was typed. */
public enum Form {
    /** F = 0, as differences take it. Its coefficients are those of −d u″ + b u′ + r u = f. */
    STRONG,
    /** −div Φ + G = 0, as elements take it. Its coefficients are those of −(d u′)′ + b u′ + r u = f. */
    DIVERGENCE
}
