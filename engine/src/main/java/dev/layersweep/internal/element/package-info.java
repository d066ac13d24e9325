/** Piecewise polynomials on a mesh: the finite elements, their spaces, and the functions in those spaces. */
package dev.layersweep.internal.element;
