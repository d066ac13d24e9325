/**
 * Lists of cases in CSV files, as spreadsheets and scripts save them.
 *
 * <p>The header, the separator and the decimal mark are detected. A number that could be read in two ways is refused.
 */
package dev.layersweep.internal.sweep.csv;
