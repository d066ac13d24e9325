/** Reads the text of a formula, in a scope that gives its names their meanings. */
package dev.layersweep.internal.formula.parser;
