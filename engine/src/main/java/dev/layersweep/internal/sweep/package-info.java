/**
 * A sweep, its cases, and the keys and names that a sweep file may use.
 *
 * <p>The folders below read a file into these values. Each depends only on this package and on the folders before it:
 * {@code text}, {@code csv}, {@code grid}, {@code tables}, {@code checks}, {@code file}.
 */
package dev.layersweep.internal.sweep;
