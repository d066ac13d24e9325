package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.adapt.density.Density;
import dev.layersweep.internal.adapt.density.Equidistribution;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.Position;
import dev.layersweep.internal.problem.Interval;

/**
 * The density of the pilot mesh: √|u″| with a floor and a limit on grading. It gives a layer cells by its height,
 * however thin it is, so a cell that hides a jump is cut into many.
 */
final class SearchDensity {
    /** A cell may be wider than another by this much of the distance between them. */
    private static final double GRADING = 0.7;

    /** The share of the cells that is spread evenly. */
    private static final double EVEN_SHARE = 0.3;

    /**
     * The widest cell at a boundary, over the mean. The result errs by about u″/(20 N²), and the budget is 3N/8, so a layer
     * as low as that error stands out from u″ in a cell of this width.
     */
    private static final double BOUNDARY_CELL = 1.0 / 12;

    /** Cells stay this wide, relative to their distance from the nearer boundary, so that their nodes stay distinct. */
    private static final double THINNEST = 1e-14;

    private static final double GREATEST_DENSITY = 1e70;

    private SearchDensity() {}

    /** A density of about the given number of cells, and those that the grading adds. The cells at the boundaries are no wider than given. */
    static Spacing of(LineMesh mesh, Profile profile, int budget, double lowCell, double highCell) {
        int cells = mesh.cells();
        double[] h = mesh.widths();
        double unit = 1 / mesh.domain().length();
        double[] monitor = new double[cells + 1];
        for (int i = 1; i < cells; i++) {
            monitor[i] = Math.sqrt(Math.max(profile.curvature()[i], profile.rhsCurvature()[i]));
        }
        Profile.complete(monitor, h);
        double total = Math.sqrt(Profile.FLAT);
        for (int k = 0; k < cells; k++) {
            total += h[k] * unit * Math.sqrt(monitor[k] * monitor[k + 1]);
        }
        double scale = (1 - EVEN_SHARE) * budget / total;
        double[] sizes = monitor;
        for (int i = 0; i <= cells; i++) {
            double size = 1 / (EVEN_SHARE * budget + scale * monitor[i]);
            sizes[i] = Math.max(size, THINNEST * unit * Math.abs(mesh.offset(i)) + 1 / GREATEST_DENSITY);
        }
        sizes[0] = Math.min(sizes[0], Math.min(lowCell, BOUNDARY_CELL / budget));
        sizes[cells] = Math.min(sizes[cells], Math.min(highCell, BOUNDARY_CELL / budget));
        limitGrading(sizes, h, GRADING * unit);
        for (int i = 0; i <= cells; i++) {
            sizes[i] = 1 / sizes[i];
        }
        return new Spacing(mesh, sizes);
    }

    /** The density before any solve: the budget spread evenly, plus the cells that grade towards each boundary's given cell. */
    static Equidistribution beforeSolving(Interval domain, int budget, double lowCell, double highCell) {
        Field density = (points, values) -> {
            for (int n = 0; n < points.count(); n++) {
                Position place = Position.of(points.anchors(0)[n], points.offsets(0)[n]);
                double size = Math.min(
                        lowCell + GRADING * place.minus(domain.low()) / domain.length(),
                        highCell - GRADING * place.minus(domain.high()) / domain.length());
                values[n] = Math.min(budget + 1 / size, GREATEST_DENSITY) / domain.length();
            }
        };
        return Equidistribution.of(Density.of(density), domain);
    }

    /** Lowers sizes until none exceeds another by more than the slope times the distance between them. */
    static void limitGrading(double[] sizes, double[] widths, double slope) {
        for (int k = 0; k < sizes.length - 1; k++) {
            if (sizes[k + 1] > sizes[k] + slope * widths[k]) {
                sizes[k + 1] = sizes[k] + slope * widths[k];
            }
        }
        for (int k = sizes.length - 2; k >= 0; k--) {
            if (sizes[k] > sizes[k + 1] + slope * widths[k]) {
                sizes[k] = sizes[k + 1] + slope * widths[k];
            }
        }
    }
}
