package dev.layersweep.internal.discrete.elements;

import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.ElementBatch;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A differential operator on a batch of elements, as a sum of derivatives on the reference element.
 *
 * @param factors by {@link Element#DERIVATIVES derivative} and element; null for one that does not occur
 */
record Operator(double[] @Nullable [] factors) {
    /** With room for these derivatives. */
    static Operator of(int... derivatives) {
        double[] @Nullable [] factors = new double[Element.DERIVATIVES][];
        for (int derivative : derivatives) {
            factors[derivative] = new double[ElementBatch.CAPACITY];
        }
        return new Operator(factors);
    }

    double[] factor(int derivative) {
        return Objects.requireNonNull(factors[derivative]);
    }
}
