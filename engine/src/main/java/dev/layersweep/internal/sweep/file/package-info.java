/**
 * Reads a whole sweep file: its text, its tables and its grid, and then the checks.
 */
package dev.layersweep.internal.sweep.file;
