package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.simd.ExpKernel;
import java.util.Arrays;

/**
 * The density ρ = 1/h along one axis that makes a method's error least, in the norm that the method is judged in.
 *
 * <p>The pilot gives u″. In a layer a·exp(−λs), the derivative of order k is Dₖ = λᵏ⁻² |u″|, and the decay rate λ is read
 * off u″ point by point. A method of order q has the local error hᵠ D_q. Bakhvalov's density D_σ^(1/σ) with σ = q + ½
 * evens that out, and serves the nodal norm. The energy norm adds a density for the gradient and one for the value.
 */
final class ErrorDensity {
    /** With differences, the uniform part of the density has this mass beside the mass 1 of Bakhvalov's part. */
    private static final double UNIFORM_MASS = 0.5;

    /** With differences, the greatest slope of 1/ρ, where ∫ρ = 1. */
    private static final double GRADING = 100;

    /**
     * With elements, Bakhvalov's density asks for at least this share of the cells. So a layer
     * that is too thin to weigh in the energy norm is still resolved.
     */
    private static final double NODAL_SHARE = 1.0 / 3;

    /** With elements, the density is at least this share of n everywhere, so that every cell shrinks as 1/N. */
    private static final double LEAST_SHARE = 1.0 / 6;

    private final Profile profile;
    private final LineMesh mesh;
    private final double[] logCurvature;

    /** λ by node, with the sign of the direction in which |u″| falls. */
    private final double[] decay;

    private final double[] logRate;

    private ErrorDensity(Profile profile) {
        this.profile = profile;
        mesh = profile.mesh();
        logCurvature = logs(profile.curvature(), Profile.FLAT);
        decay = new double[logCurvature.length];
        logRate = new double[logCurvature.length];
        double[] h = mesh.widths();
        double[] rootCurvature = roots(logCurvature, 0, 2);
        for (int i = 0; i < decay.length; i++) {
            int at = Math.max(1, Math.min(mesh.cells() - 1, i));
            double fall = (logCurvature[at - 1] - logCurvature[at + 1])
                    / (h[at - 1] + h[at])
                    * mesh.domain().length();
            // At the crest of an interior layer nothing falls, and the curvature itself gives the rate.
            decay[i] = Math.copySign(1 + Math.max(Math.abs(fall), rootCurvature[i]), fall);
            logRate[i] = StrictMath.log(Math.abs(decay[i]));
        }
    }

    /** The density for a mesh of n cells. Only its shape matters, not its integral. */
    static Spacing of(Profile profile, Method method, int n) {
        ErrorDensity errors = new ErrorDensity(profile);
        // The error of a first-order scheme is the integral of h u″, which the density of order 2 makes least too.
        double order = Math.max(2, method.order());
        double[] bakhvalov = roots(errors.logDerivative(errors.logCurvature, order + 0.5), 0, order + 0.5);
        return method.scheme().isDifferences()
                ? errors.forNodalNorm(bakhvalov)
                : errors.forEnergyNorm(bakhvalov, method.degree(), n);
    }

    /**
     * The truncation error of a difference scheme has a term in hᵢ₊₁ − hᵢ, and the scheme samples the data only at the
     * nodes. So the cells must change smoothly, and none may be very wide.
     */
    private Spacing forNodalNorm(double[] bakhvalov) {
        double mass = mass(bakhvalov);
        double[] sizes = new double[bakhvalov.length];
        Arrays.setAll(sizes, i -> (1 + UNIFORM_MASS) / (bakhvalov[i] / mass + UNIFORM_MASS));
        return Spacing.graded(mesh, sizes, GRADING);
    }

    /**
     * Per unit length, elements of degree p leave the squared error A d D² h²ᵖ in the gradient and B D² h²ᵖ⁺² in the value,
     * where D = Dₚ₊₁. By Legendre's expansion, A = (p!/(2p)!)²/(2p + 1) and B = A/(2 (2p − 1)(2p + 3)). At the optimum one more
     * cell gains the same amount 1/t anywhere. So ρ is the larger of (2p A d D² t)^(1/(2p + 1)) and
     * ((2p + 2) B D² t)^(1/(2p + 3)), where t is such that neither asks for more than n cells.
     */
    private Spacing forEnergyNorm(double[] bakhvalov, int p, int n) {
        double a = 1.0 / (2 * p + 1);
        for (int factor = p + 1; factor <= 2 * p; factor++) {
            a /= factor * factor;
        }
        double b = a / (2 * (2 * p - 1) * (2 * p + 3));
        double[] logGradientCurvature = logs(profile.gradientCurvature(), Double.MIN_NORMAL);
        double[] gradient = roots(logDerivative(logGradientCurvature, p + 1), StrictMath.log(2 * p * a) / 2, p + 0.5);
        double[] logDerivative = logDerivative(logCurvature, p + 1);
        double[] value = roots(logDerivative, StrictMath.log((2 * p + 2) * b) / 2, p + 1.5);
        double logT = Math.min(
                (2 * p + 1) * StrictMath.log(n / mass(gradient)), (2 * p + 3) * StrictMath.log(n / mass(value)));
        double gradientScale = StrictMath.exp(logT / (2 * p + 1));
        double valueScale = StrictMath.exp(logT / (2 * p + 3));
        // Convection carries a local error of √(12 A) D hᵖ⁺¹ downstream, where it weighs √b times as much in the norm.
        // That should not exceed the whole error, whose square is n/(2p t).
        double logCarried = (StrictMath.log(12 * a * profile.convection() * 2 * p / n) + logT) / 2;
        double[] carried = roots(logDerivative, logCarried, p + 1);
        double nodalScale = NODAL_SHARE * n / mass(bakhvalov);
        double[] density = new double[bakhvalov.length];
        for (int i = 0; i < density.length; i++) {
            double optimal = Math.max(gradientScale * gradient[i], valueScale * value[i]);
            double assured = Math.max(nodalScale * bakhvalov[i], LEAST_SHARE * n);
            density[i] = Math.max(optimal, Math.max(carried[i], assured));
        }
        return new Spacing(mesh, density);
    }

    /**
     * ln Dₖ by node, from the logarithm of a second derivative. The tail of a layer still dominates the third and higher
     * derivatives where the smooth part of u hides it in u″. So each tail goes on at its own rate, as far as it dominates.
     */
    private double[] logDerivative(double[] logSecond, double order) {
        double[] local = new double[logSecond.length];
        Arrays.setAll(local, i -> logSecond[i] + (order - 2) * logRate[i]);
        double[] withTails = local.clone();
        for (int i = 0; i < local.length && order >= 3; i++) {
            int step = decay[i] > 0 ? 1 : -1;
            double tail = local[i];
            for (int j = i + step; j >= 0 && j < local.length && tail >= local[j - step]; j += step) {
                tail -= Math.abs(decay[i])
                        * mesh.widths()[Math.min(j, j - step)]
                        / mesh.domain().length();
                withTails[j] = Math.max(withTails[j], tail);
            }
        }
        return withTails;
    }

    private double mass(double[] density) {
        return new Spacing(mesh, density).total();
    }

    /** ln(curvature + floor) at every node, the ends included. */
    private double[] logs(double[] curvature, double floor) {
        double[] values = curvature.clone();
        profile.complete(values);
        Arrays.setAll(values, i -> StrictMath.log(values[i] + floor));
        return values;
    }

    /** exp((logs + logFactor)/degree). */
    private static double[] roots(double[] logs, double logFactor, double degree) {
        double[] values = new double[logs.length];
        Arrays.setAll(values, i -> (logs[i] + logFactor) / degree);
        ExpKernel.BEST.exp(values, values, values.length);
        return values;
    }
}
