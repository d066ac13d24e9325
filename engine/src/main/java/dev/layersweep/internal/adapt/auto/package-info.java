/**
 * The mesh "auto". A monotone pilot scheme finds the layers on a small, gently graded mesh of its own. The case's mesh
 * then equidistributes the error that the pilot's second derivatives predict, with one density for each axis.
 */
package dev.layersweep.internal.adapt.auto;
