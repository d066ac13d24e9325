/**
 * The tables that hold formulas and options: [problem], [define], [meshes], [schemes] and [report].
 *
 * <p>A fault in a formula is reported at the line of its key.
 */
package dev.layersweep.internal.sweep.tables;
