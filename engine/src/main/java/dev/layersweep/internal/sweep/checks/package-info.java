/**
 * Checks on a sweep that has been read, made before any case is solved.
 *
 * <p>Cases that could only fail are refused. Input that is allowed, but is unlikely to be meant, gets a note.
 */
package dev.layersweep.internal.sweep.checks;
