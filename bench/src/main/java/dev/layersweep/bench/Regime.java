package dev.layersweep.bench;

import dev.layersweep.internal.problem.FormulaProblem;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.problem.ProblemBuilder;
import java.util.Map;

/** The three regimes of the paper's problems. */
public enum Regime {
    CONVECTION(1e-8, 1),
    MIXED(1e-8, 1e-3),
    REACTION(1e-8, 1e-8);

    private final double eps;
    private final double mu;

    Regime(double eps, double mu) {
        this.eps = eps;
        this.mu = mu;
    }

    Problem problem(int dimension) {
        return problem(dimension, eps, mu);
    }

    static Problem problem(int dimension, double eps, double mu) {
        ProblemBuilder form = dimension == 1
                ? FormulaProblem.builder(1).set("b", "1").set("f", "exp(1 + x)")
                : FormulaProblem.builder(2).set("b", "3 - x", "0").set("f", "exp(1 + x + y)");
        return form.set("r", "1").build().at(Map.of("eps", eps, "mu", mu));
    }
}
