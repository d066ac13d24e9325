/** Rewrites an expression so that its exponentials overflow only where its value does. */
package dev.layersweep.internal.formula.rescaling;
