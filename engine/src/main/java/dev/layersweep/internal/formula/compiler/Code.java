package dev.layersweep.internal.formula.compiler;

import java.util.List;

/** An expression as steps that are ready to run. The result and its fixed part are indices on the tape. */
record Code(List<Tape.Step> tape, int result, int fixedPart, Scalars scalars, ArraySteps arrays) {}
