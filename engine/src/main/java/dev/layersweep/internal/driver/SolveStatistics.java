package dev.layersweep.internal.driver;

import dev.layersweep.internal.linear.SolveReport;

/** What the solves of one solution have taken. */
public final class SolveStatistics {
    private long krylovIterations;
    private long newtonSteps;
    private double residual;
    private double doubt;

    public void add(SolveReport solve) {
        krylovIterations += solve.iterations();
        residual = Math.max(residual, solve.residual());
        doubt = Math.max(doubt, solve.doubt());
    }

    /** Its residual does not count, since the next step mends what it leaves. */
    void addNewtonStep(SolveReport solve) {
        krylovIterations += solve.iterations();
        newtonSteps++;
    }

    public long krylovIterations() {
        return krylovIterations;
    }

    public long newtonSteps() {
        return newtonSteps;
    }

    /** The largest {@link SolveReport#doubt}. */
    public double doubt() {
        return doubt;
    }

    /** The largest of any solve. */
    public double residual() {
        return residual;
    }
}
