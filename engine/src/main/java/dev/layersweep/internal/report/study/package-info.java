/** Stored results arranged on their sweep's grid, and what they say about convergence and robustness. */
package dev.layersweep.internal.report.study;
