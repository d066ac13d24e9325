package dev.layersweep.internal.adapt.mpde;

import dev.layersweep.internal.adapt.Adapted;
import dev.layersweep.internal.adapt.MeshSequence;
import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Poles;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.PhaseTimer;
import dev.layersweep.internal.task.Warning;
import java.util.List;
import java.util.Locale;

/** Hill and Madden's mesh iteration in 1D: solve, read the derivatives at the boundaries, move the mesh, until they settle. */
final class LineMpde implements MeshSequence {
    /** A weaker layer does not move the mesh, and its derivative may be rounding error that would never settle. */
    private static final double FAINT_STRENGTH = 1e-7;

    /** Beyond this, cells would leave the range of doubles. */
    private static final double GREATEST_STRENGTH = 1e250;

    /**
     * On finer levels the derivatives pass the test at once, while the edge of a layer's cells lags behind, by twice as
     * many cells on each level, until the error stops falling. So there the mesh moves until it stands still.
     */
    private static final int FINE_LEVEL = 4096;

    private static final double LEAST_SHARE = 1.0 / 64;

    private final Method method;
    private final PhaseTimer timer;
    private final Problem problem;
    private final LinearProblem linear;
    private final DiscretisationFactory factory;
    private final TensorMesh whole;
    private final LineDensity density;
    private final LineMesh mesh;
    private final double lowScale;
    private final double highScale;
    private LineBoundaryDerivatives derivatives = new LineBoundaryDerivatives(1, 1);
    private double lowChange;
    private double highChange;
    private boolean started;

    LineMpde(Problem problem, Method method, PhaseTimer timer, PublishedMeshes reused) {
        this.problem = problem;
        this.method = method;
        this.timer = timer;
        linear = LinearProblem.of(problem.coefficients(Form.DIVERGENCE, 0, 0));
        factory = reused.factory;
        density = reused.density;
        mesh = reused.line;
        mesh.setUniform(problem.domain().get(0), method.integer(MethodKey.INITIAL_N));
        whole = new TensorMesh(List.of(mesh));
        Space space = new Space(whole, Element.box(1, 1), 1);
        Field rhs = Poles.avoided(linear.coefficients().rhs(0), problem.domain());
        lowScale = Math.max(1, Math.abs(rhs.at(space.boundaryPoints(0))[0]));
        highScale = Math.max(1, Math.abs(rhs.at(space.boundaryPoints(1))[0]));
    }

    @Override
    public Adapted advanceTo(int n) {
        Adapted level;
        do {
            if (started) {
                mesh.bisect();
            }
            started = true;
            int mark = factory.arena().mark();
            level = settle();
            factory.arena().release(mark);
        } while (mesh.cells() < n);
        return level;
    }

    /**
     * One iteration, in which the nodes go the given share of the way.
     *
     * @return the relative change of the derivatives at the boundaries
     */
    private double iterate(Discretisation steering, double[] u, double share) {
        steering.solve(linear, u);
        LineBoundaryDerivatives previous = derivatives;
        derivatives = LineBoundaryDerivatives.of(mesh, u);
        double lowStrength = derivatives.low() / lowScale;
        double highStrength = derivatives.high() / highScale;
        LineDensity.requireBounded(lowStrength + highStrength, GREATEST_STRENGTH);
        density.move(mesh, method, lowStrength, highStrength, share);
        if (mesh.cells() > FINE_LEVEL && share == 1) {
            density.catchUp(mesh, method, lowStrength, highStrength);
        }
        timer.book(PhaseTimer.Phase.MESH);
        lowChange = change(previous.low(), derivatives.low(), lowScale);
        highChange = change(previous.high(), derivatives.high(), highScale);
        return Math.abs(lowChange) + Math.abs(highChange);
    }

    /** After many iterations on a level, the step is halved whenever the derivatives oscillate. The tolerance shrinks with it. */
    private Adapted settle() {
        Discretisation steering = factory.on(whole, problem, method, 1, Purpose.STEERING, 0, timer);
        double[] u = factory.arena().take(mesh.cells() + 1);
        double tolerance = method.number(MethodKey.MESH_TOLERANCE);
        int undamped = method.integer(MethodKey.DAMPING_AFTER);
        int most = method.integer(MethodKey.MAX_MESH_ITERATIONS);
        double share = 1;
        double change = 0;
        int lastHalving = 0;
        for (int iteration = 1; iteration <= most; iteration++) {
            double lowBefore = lowChange;
            double highBefore = highChange;
            change = iterate(steering, u, share) / share;
            if (change <= tolerance) {
                return new Adapted(whole, iteration, List.of());
            }
            boolean swungBack = lowBefore * lowChange + highBefore * highChange < 0;
            if (swungBack && iteration >= undamped && iteration >= lastHalving + 10 / share && share > LEAST_SHARE) {
                share /= 2;
                lastHalving = iteration;
            }
        }
        String detail = String.format(
                Locale.ROOT, "after %d iterations the derivatives at the ends still change by %.1e", most, change);
        return new Adapted(whole, most, List.of(new Warning(Warning.Cause.MESH_DID_NOT_SETTLE, detail)));
    }

    private double change(double previous, double derivative, double scale) {
        boolean faint = Math.max(previous, derivative) * mesh.domain().length() <= FAINT_STRENGTH * scale;
        return faint ? 0 : 1 - previous / derivative;
    }
}
