/** Assemblers of P1 and P2 for the paper's class of problems, written out for speed. The general elements are their oracle in tests. */
package dev.layersweep.internal.discrete.tuned;
