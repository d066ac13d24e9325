package dev.layersweep.internal.report;

import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.report.export.MatrixMarket;
import dev.layersweep.internal.report.export.NodeCsv;
import dev.layersweep.internal.report.export.Vtu;
import dev.layersweep.internal.report.plot.Figure;
import dev.layersweep.internal.report.plot.SolutionFigures;
import dev.layersweep.internal.report.study.Measure;
import dev.layersweep.internal.report.text.Format;
import dev.layersweep.internal.report.text.Numbers;
import dev.layersweep.internal.report.text.Text;
import dev.layersweep.internal.solve.Column;
import dev.layersweep.internal.solve.Drawable;
import dev.layersweep.internal.solve.Outcome;
import dev.layersweep.internal.solve.Solution;
import dev.layersweep.internal.solve.Status;
import dev.layersweep.internal.sweep.BadInput;
import dev.layersweep.internal.sweep.CaseChoice;
import dev.layersweep.internal.sweep.Sweep;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The figures, the exports and the measured values of one solved case. */
public final class CaseReport {
    private static final String SUMMARY = "case.txt";
    private static final MathContext TIME_DIGITS = new MathContext(9);
    private static final String FILE_NAMES =
            SolutionFigures.FILE_NAMES + "|solution(_t[-+.\\de]+)?\\.(csv|vtu)|(matrix|load)\\.mtx";

    private final String title;
    private final List<Column> columns;
    private final boolean estimated;
    private final Solution solution;
    private final Text heading;

    /** A mu of 1 is named only if the problem uses mu. */
    public CaseReport(Sweep sweep, CaseChoice choice, Problem problem, Solution solution) {
        title = sweep.title();
        columns = Column.of(problem.kind());
        estimated = choice.method().estimate() != Method.Estimate.NONE;
        this.solution = solution;
        double eps = Objects.requireNonNull(choice.parameters().get("eps"));
        double mu = Objects.requireNonNull(choice.parameters().get("mu"));
        List<Text> place = new ArrayList<>(List.of(Text.equation(Text.EPS, Numbers.parameter(eps, 4))));
        if (mu != 1 || sweep.usesMu()) {
            place.add(Text.equation(Text.MU, Numbers.parameter(mu, 4)));
        }
        place.add(Text.equation(Text.N, Text.of(choice.n())));
        choice.named().forEach((name, value) -> place.add(Text.of(name, " = ", value)));
        heading = Text.join(", ", place);
    }

    /**
     * Checks that {@link #write} would replace or remove only the files of an earlier case.
     *
     * @throws BadInput if it would not
     */
    public static void requireUsable(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInput(folder + " is a file; give --out a folder");
        }
        String[] names = folder.resolve(".").toFile().list();
        if (names == null || Files.exists(folder.resolve(SUMMARY))) {
            return;
        }
        for (String name : names) {
            if (name.matches(FILE_NAMES)) {
                throw new BadInput(folder.resolve(name) + " would be lost, and no " + SUMMARY
                        + " shows it to be from an earlier case; move it, or give --out another folder");
            }
        }
    }

    /** The case, its status, and its values under the names of the columns of results.csv. */
    public String summary() {
        Outcome outcome = solution.outcome();
        StringBuilder out = new StringBuilder(title.isEmpty() ? "" : Format.TERMINAL.escape(title) + "\n");
        out.append(heading.in(Format.TERMINAL)).append("\n\n");
        line("status", outcome.status().text(), out);
        if (!outcome.message().isEmpty()) {
            line("message", Format.TERMINAL.escape(outcome.message()), out);
        }
        if (!estimated) {
            line("estimate", "none: no error was estimated", out);
        }
        for (Column column : columns) {
            if (!Double.isNaN(outcome.value(column))) {
                line(column.name(), Measure.text(column.quantity(), outcome.value(column), 3), out);
            }
        }
        return out.toString();
    }

    /** Replaces each file atomically, removes those that only an earlier case had, and returns the paths. */
    public List<Path> write(Path folder, boolean withMatrix) {
        ReportFolder files = new ReportFolder(folder);
        files.write(SUMMARY, summary()); // first, so that an interrupted case still marks the folder as ours
        Text marked = Text.of(heading, solution.outcome().status() == Status.OK ? "" : ", with a warning");
        Drawable shape = Drawable.of(solution.last(), 0, solution.unknowns().get(0));
        List<Figure> figures = new ArrayList<>();
        for (Solution.Level level : solution.levels()) {
            figures.addAll(export(level, shape, marked, files));
        }
        Space vertices = solution.last().space().withDegree(1);
        if (vertices.dimension() == 2) {
            Drawable mesh = Drawable.of(new DiscreteFunction(vertices, new double[vertices.size()]), 0, "");
            figures.add(SolutionFigures.mesh(mesh, title, marked));
        }
        figures.forEach(figure -> files.write(figure.name() + ".svg", figure.svg()));
        files.writePdfs("", figures);
        if (withMatrix) {
            files.write(
                    "matrix.mtx",
                    out -> MatrixMarket.writeMatrix(solution.equations().matrix(), out));
            files.write(
                    "load.mtx",
                    out -> MatrixMarket.writeVector(
                            solution.equations().rhs(),
                            solution.equations().matrix().size(),
                            out));
        }
        files.removeStale(FILE_NAMES);
        return files.written();
    }

    /** Returns the figures of the level. The names of the files tell the unknowns of a system apart, and all times but the last. */
    private List<Figure> export(Solution.Level level, Drawable shape, Text marked, ReportFolder files) {
        boolean last = level.equals(solution.levels().get(solution.levels().size() - 1));
        String time = Double.isNaN(level.time())
                ? ""
                : Spelling.number(new BigDecimal(level.time(), TIME_DIGITS).doubleValue());
        String when = last ? "" : "_t" + time;
        Text timed = time.isEmpty() ? marked : Text.of(marked, ", t = ", time);
        List<Drawable> unknowns = new ArrayList<>();
        List<Figure> figures = new ArrayList<>();
        for (String name : solution.unknowns()) {
            Drawable unknown = shape.showing(level.function(), unknowns.size(), name);
            unknowns.add(unknown);
            String tag = (solution.unknowns().size() == 1 ? "" : "_" + name) + when;
            figures.addAll(SolutionFigures.of(unknown, title, timed, tag));
        }
        files.write("solution" + when + ".csv", out -> NodeCsv.write(unknowns, out));
        files.write("solution" + when + ".vtu", out -> Vtu.write(unknowns, out));
        return figures;
    }

    private static void line(String name, String value, StringBuilder out) {
        out.append(name)
                .append(" ".repeat(Math.max(1, 28 - name.length())))
                .append(value)
                .append('\n');
    }
}
