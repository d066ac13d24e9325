/** Expressions as sums of products, with their derivatives and substitutions. */
package dev.layersweep.internal.formula.algebra;
