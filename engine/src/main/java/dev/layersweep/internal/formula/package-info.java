/** Fields, which are functions of position that are evaluated over whole arrays of points, and the arithmetic of single numbers and of intervals. The folders turn the text of a formula into a field. */
package dev.layersweep.internal.formula;
