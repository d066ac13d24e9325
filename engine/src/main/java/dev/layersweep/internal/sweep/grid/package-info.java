/**
 * From the tables [grid], [parameters] and [method] to series of cases.
 *
 * <p>Cases are counted before they are listed, and a case that is given twice is kept once.
 */
package dev.layersweep.internal.sweep.grid;
