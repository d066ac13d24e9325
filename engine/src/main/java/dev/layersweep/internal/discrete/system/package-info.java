/** The one path from an assembled matrix to its solution. {@code LatticeSolver} is the way in. */
package dev.layersweep.internal.discrete.system;
