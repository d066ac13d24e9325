/** Meshes of an interval and of a rectangle, kept accurate at every boundary. */
package dev.layersweep.internal.mesh;
