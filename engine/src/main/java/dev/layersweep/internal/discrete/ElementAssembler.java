package dev.layersweep.internal.discrete;

import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.linear.Stencil;

/** An assembler of finite elements. It integrates the fluxes by parts, and couples the nodes that share an element. */
public interface ElementAssembler extends Assembler {
    Space space();

    @Override
    default Form form() {
        return Form.DIVERGENCE;
    }

    @Override
    default Stencil stencil() {
        return space().element().stencil();
    }
}
