/**
 * From the bytes of a file to TOML entries that know their line.
 *
 * <p>Encodings, typographic quotes and loosely written numbers are repaired here, so no other folder sees them.
 */
package dev.layersweep.internal.sweep.text;
