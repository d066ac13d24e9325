package dev.layersweep.internal.linear;

/**
 * How an accepted solve went.
 *
 * @param iterations Krylov iterations; 0 for a direct solve
 * @param residual the true relative residual of the scaled system
 * @param doubt the last change in iterative refinement, over the solution's largest value; 0 if the refinement converged
 */
public record SolveReport(int iterations, double residual, double doubt) {
    public SolveReport(int iterations, double residual) {
        this(iterations, residual, 0);
    }
}
