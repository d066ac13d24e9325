package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.problem.PlainProblem;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.ArrayList;
import java.util.List;

/** The pilot of the paper's class of problems. It solves by the monotone scheme of {@link FittedStencil}, and reads off its profiles. */
final class FittedPilot implements Pilot {
    private static final double JUMPING_LINES = 0.05;

    private final PlainProblem problem;
    private final FittedSolver solver;
    private final PhaseTimer timer;
    private Points points;
    private List<PilotAxis> axes = List.of();
    private double[] reaction = {};
    private double[] rhs = {};
    private double[] u = {};

    FittedPilot(PlainProblem problem, FittedSolver solver, PhaseTimer timer) {
        this.problem = problem;
        this.solver = solver;
        this.timer = timer;
        points = new Points(problem.dimension(), 128);
    }

    @Override
    public List<Profile> survey(List<LineMesh> meshes) {
        int nodes = meshes.get(0).cells() + 1;
        if (points.capacity() < nodes) {
            points = new Points(problem.dimension(), 2 * nodes);
        }
        PilotGrid grid = new PilotGrid(meshes, points);
        reaction = grid.sample(problem.r());
        rhs = grid.sample(problem.f());
        u = grid.sampleBoundaries(problem);
        axes = new ArrayList<>();
        for (int axis = 0; axis < meshes.size(); axis++) {
            axes.add(new PilotAxis(
                    meshes,
                    axis,
                    problem.diffusion(),
                    problem.mu(),
                    grid.sample(problem.b().get(axis))));
        }
        timer.book(PhaseTimer.Phase.ASSEMBLY);
        solver.prepare(axes, reaction, timer);
        return solve(rhs);
    }

    /**
     * The profiles of the last survey, to second order. Its first-order error ends in a layer at every outflow boundary,
     * even where the solution has none.
     */
    @Override
    public List<Profile> sharpen() {
        double[] corrected = rhs.clone();
        for (PilotAxis axis : axes) {
            axis.removeUpwindDiffusion(u, corrected);
        }
        return solve(corrected);
    }

    @Override
    public boolean jumps() {
        return axes.size() > 1 && axes.stream().anyMatch(axis -> axis.jumpShare(u, reaction) > JUMPING_LINES);
    }

    private List<Profile> solve(double[] rightSide) {
        solver.solve(rightSide, u);
        timer.book(PhaseTimer.Phase.SOLVE);
        double meanReaction = axes.get(0).meanSize(reaction);
        double total = meanReaction;
        double[] diagonal = new double[u.length];
        for (PilotAxis axis : axes) {
            total += axis.diffusionSize() + axis.convectionSize();
            axis.addDiagonal(diagonal);
        }
        List<Profile> profiles = new ArrayList<>();
        for (PilotAxis axis : axes) {
            profiles.add(axis.profile(u, rhs, reaction, diagonal, meanReaction, total));
        }
        return profiles;
    }
}
