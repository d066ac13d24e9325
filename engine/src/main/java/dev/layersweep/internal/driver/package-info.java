/** Time steps and Newton's method. They ask a discretisation for residuals and corrections, in any dimension. */
package dev.layersweep.internal.driver;
