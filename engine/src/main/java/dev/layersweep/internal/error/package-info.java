/**
 * Norms, true errors and the checks behind a status, for any discrete function.
 *
 * <p>{@link Norms} integrates discrete functions, and {@link TrueErrors} their distance from an exact solution. The
 * classes named for a check look for errors that an estimate may miss, with the help of a {@link FeatureTree} of the
 * data.
 */
package dev.layersweep.internal.error;
