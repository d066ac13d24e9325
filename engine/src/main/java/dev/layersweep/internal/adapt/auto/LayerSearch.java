package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.adapt.PilotSolver;
import dev.layersweep.internal.adapt.apriori.DecayRates;
import dev.layersweep.internal.adapt.density.Density;
import dev.layersweep.internal.adapt.density.Equidistribution;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.Position;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.PhaseTimer;
import dev.layersweep.internal.task.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Moves the pilot's mesh until it resolves the pilot's solution.
 *
 * <p>The density is √|u″|, with a uniform part and a limit on grading. It gives a layer cells by its height, however thin
 * the layer is, so a cell that hides a jump is cut into many.
 */
final class LayerSearch {
    /** The budget is the number of the pilot's cells along an axis, before grading adds to them. */
    private static final int LEAST_BUDGET = 24;

    private static final int[] GREATEST_BUDGET_BY_DIMENSION = {2048, 256};
    private static final double BUDGET_PER_CELL = 3.0 / 8;

    /** In 2D, grading may add this many cells, which is enough for two layers of width 1e-30. */
    private static final int MOST_GRADED_CELLS = 256;

    /** Pilot meshes have a multiple of this many cells, so that cases can share their sparsity patterns. */
    private static final int GRAIN = 8;

    /** The search has settled when its density would cut no cell into more parts than this. */
    private static final double SETTLED_COUNT = 2;

    private static final int MOST_ITERATIONS = 100;

    /** A cell may be wider than another by this share of the distance between them. */
    private static final double GRADING = 0.7;

    /** The share of the budget that is spread uniformly, to meet features that have not shown yet. */
    private static final double UNIFORM_SHARE = 0.3;

    /**
     * The widest cell at a boundary, over the mean. P1 errs by about u″/(20 N²), and the budget is 3N/8, so a layer as low
     * as that error stands out from u″ in a cell of this width.
     */
    private static final double BOUNDARY_CELL = 1.0 / 12;

    /** Cells stay this wide, relative to their distance from the nearer boundary, so that their nodes stay distinct. */
    private static final double THINNEST = 1e-14;

    private static final double GREATEST_DENSITY = 1e70;

    private final PilotSolver solver;
    private final Problem problem;
    private final int mostIterations;

    /** By side, the widest cell there, in lengths of the domain. */
    private final double[] boundaryCells;

    private @Nullable Pilot pilot;
    private int budget;
    private boolean settled;

    LayerSearch(PilotSolver solver, int mostIterations) {
        this.solver = solver;
        this.mostIterations = Math.min(MOST_ITERATIONS, mostIterations);
        problem = solver.problem();
        boundaryCells = boundaryCells(solver);
    }

    /** Searches with the budget for a mesh of n cells, unless the last search had the same. Returns the number of solves. */
    int settle(int n) {
        int greatest = GREATEST_BUDGET_BY_DIMENSION[problem.dimension() - 1];
        int wanted = Math.max(LEAST_BUDGET, Math.min(greatest, (int) (BUDGET_PER_CELL * n)));
        if (wanted == budget) {
            return 0;
        }
        budget = wanted;
        List<LineMesh> axes = pilot == null ? firstMeshes() : meshes(densities());
        for (int iteration = 1; ; iteration++) {
            solver.timer().book(PhaseTimer.Phase.MESH);
            pilot = Pilot.solve(solver, axes, pilot == null ? null : pilot.solution(), false);
            List<Spacing> densities = densities();
            settled = densities.stream().allMatch(density -> density.largestCount() <= SETTLED_COUNT);
            if (settled || iteration == mostIterations) {
                return iteration;
            }
            axes = meshes(densities);
        }
    }

    /** The last solution of the last search. */
    Pilot pilot() {
        return Objects.requireNonNull(pilot);
    }

    /**
     * The profiles of the last search, to second order. With convection the pilot is of first order, and its error ends in a
     * layer at every outflow boundary. That false layer leads the search to true ones that are too low to show, but it
     * must not take the cells of the result.
     */
    List<Profile> accurateProfiles() {
        List<Profile> profiles = pilot().profiles();
        if (profiles.stream().allMatch(profile -> profile.convection() == 0)) {
            return profiles;
        }
        return Pilot.solve(solver, profiles.stream().map(Profile::mesh).toList(), pilot().solution(), true)
                .profiles();
    }

    List<Warning> warnings() {
        String detail = "the search for layers still refines after " + mostIterations
                + " iterations; the solution may be singular";
        return settled ? List.of() : List.of(new Warning(Warning.Cause.MESH_DID_NOT_SETTLE, detail));
    }

    private List<Spacing> densities() {
        return IntStream.range(0, problem.dimension()).mapToObj(this::density).toList();
    }

    /** Its integral is about the budget, plus the cells that the grading adds. */
    private Spacing density(int axis) {
        Profile profile = pilot().profiles().get(axis);
        LineMesh mesh = profile.mesh();
        int cells = mesh.cells();
        double[] monitor = new double[cells + 1];
        Arrays.setAll(monitor, i -> Math.sqrt(Math.max(profile.curvature()[i], profile.sourceCurvature()[i])));
        profile.complete(monitor);
        double scale = (1 - UNIFORM_SHARE) * budget / (Math.sqrt(Profile.FLAT) + new Spacing(mesh, monitor).total());
        double[] sizes = new double[cells + 1];
        for (int i = 0; i <= cells; i++) {
            double least = THINNEST * Math.abs(mesh.offset(i)) / mesh.domain().length() + 1 / GREATEST_DENSITY;
            sizes[i] = Math.max(least, 1 / (UNIFORM_SHARE * budget + scale * monitor[i]));
        }
        sizes[0] = Math.min(sizes[0], Math.min(boundaryCells[2 * axis], BOUNDARY_CELL / budget));
        sizes[cells] = Math.min(sizes[cells], Math.min(boundaryCells[2 * axis + 1], BOUNDARY_CELL / budget));
        return Spacing.graded(mesh, sizes, GRADING);
    }

    private List<LineMesh> meshes(List<Spacing> densities) {
        int cells = cells(densities.stream().mapToDouble(Spacing::total));
        return densities.stream().map(density -> density.mesh(cells)).toList();
    }

    /** The most cells that the density of any axis asks for, rounded to the grain. */
    private int cells(DoubleStream wanted) {
        double most = wanted.max().orElseThrow();
        most = problem.dimension() == 1 ? most : Math.min(most, budget + MOST_GRADED_CELLS);
        return Math.max(LEAST_BUDGET, GRAIN * (int) Math.round(most / GRAIN));
    }

    /**
     * The meshes that the search starts from. They are already graded towards any thin cell that a Neumann or Robin
     * condition needs, since from a uniform mesh the next step would ask for about 1/√ε cells.
     */
    private List<LineMesh> firstMeshes() {
        if (Arrays.stream(boundaryCells).allMatch(cell -> cell * LEAST_BUDGET >= 1)) {
            return TensorMesh.uniform(problem.domain(), LEAST_BUDGET).axes();
        }
        List<Equidistribution> densities = IntStream.range(0, problem.dimension())
                .mapToObj(this::firstDensity)
                .toList();
        int cells = cells(densities.stream().mapToDouble(Equidistribution::mass));
        return densities.stream().map(density -> density.mesh(cells)).toList();
    }

    private Equidistribution firstDensity(int axis) {
        Interval domain = problem.domain().get(axis);
        Field density = (points, values) -> {
            for (int n = 0; n < points.count(); n++) {
                Position place = Position.of(points.anchors(0)[n], points.offsets(0)[n]);
                double size = Math.min(
                        boundaryCells[2 * axis] + GRADING * place.minus(domain.low()) / domain.length(),
                        boundaryCells[2 * axis + 1] - GRADING * place.minus(domain.high()) / domain.length());
                values[n] = Math.min(LEAST_BUDGET + 1 / size, GREATEST_DENSITY) / domain.length();
            }
        };
        return Equidistribution.of(Density.of(density), domain);
    }

    /**
     * A layer at a Neumann or Robin condition does not show until it is resolved. So the cell there is no wider than the
     * layer that the coefficients predict.
     */
    private static double[] boundaryCells(PilotSolver solver) {
        Problem problem = solver.problem();
        Coefficients terms = problem.coefficients(Form.STRONG, problem.kind().finalTime(), 0);
        double[] cells = new double[2 * problem.dimension()];
        Arrays.fill(cells, 1);
        double[][] rates = {};
        for (int side = 0; side < cells.length; side++) {
            double length = problem.domain().get(side / 2).length();
            for (int unknown = 0; unknown < problem.kind().unknowns().size(); unknown++) {
                if (!terms.isDirichlet(unknown, side)) {
                    rates = rates.length > 0 ? rates : DecayRates.of(solver, Method.DEFAULT);
                    cells[side] = Math.min(cells[side], 1 / (rates[side][unknown] * length));
                }
            }
        }
        return cells;
    }
}
