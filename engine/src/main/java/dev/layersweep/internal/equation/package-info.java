/**
 * What a user writes as a paper prints it: equations, boundary conditions, meshes and difference schemes. Each is checked,
 * and sorted into coefficients by symbolic derivatives. Faults are {@link java.lang.IllegalArgumentException}s.
 */
package dev.layersweep.internal.equation;
