/** Turns an expression into steps over arrays that stay accurate next to the boundary, and into interval bounds. */
package dev.layersweep.internal.formula.compiler;
