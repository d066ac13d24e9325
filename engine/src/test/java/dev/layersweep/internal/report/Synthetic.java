package dev.layersweep.internal.report;

import dev.layersweep.internal.problem.FormulaProblem;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.ProblemBuilder;
import dev.layersweep.internal.problem.ProblemFamily;
import dev.layersweep.internal.solve.Outcome;
import dev.layersweep.internal.solve.Quantity;
import dev.layersweep.internal.solve.Status;
import dev.layersweep.internal.store.Results;
import dev.layersweep.internal.store.Row;
import dev.layersweep.internal.sweep.Case;
import dev.layersweep.internal.sweep.ReportOptions;
import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.internal.sweep.Vocabulary;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Results whose errors follow a formula, so that a test knows what the report must say. */
final class Synthetic {
    static final String AWKWARD_TITLE =
            "</title><script>x</script> ε² & 50% of $a_b$ #1 {\\input{x}} | *Róisín* 層 😀 -- \u001b[2J";

    String title = "";
    double[] eps = {1, 1e-4, 1e-8};
    double[] mu = {1e-3};
    int[] sizes = {32, 64, 128};
    String axis = "mesh";
    List<String> labels = List.of();
    Method method = Method.DEFAULT;
    ReportOptions options = ReportOptions.DEFAULT;
    boolean exact;
    boolean squaredDiffusion;
    ToDoubleFunction<Case> error = key -> 2 * bound(key.eps(), key.mu(), key.n());
    Predicate<Case> failed = key -> false;
    Predicate<Case> warned = key -> false;
    Predicate<Case> notRun = key -> false;

    static double bound(double diffusion, double mu, double n) {
        return Math.sqrt(Math.sqrt(diffusion) + mu) / n + 1 / (n * n);
    }

    /** From 1 down to 10^-decades, evenly in the logarithm. */
    static double[] range(int decades, int count) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = StrictMath.pow(10, -(double) decades * i / (count - 1));
        }
        return values;
    }

    /** Has something for every kind of table, plot and mark. */
    static Synthetic troubled() {
        Synthetic sweep = new Synthetic();
        sweep.title = AWKWARD_TITLE;
        sweep.exact = true;
        sweep.labels = List.of("mpde", "shishkin");
        sweep.mu = new double[] {1, 1e-2, 1e-4, 0};
        sweep.sizes = new int[] {16, 32, 64, 128, 256, 512, 1024};
        sweep.failed = key -> key.eps() == 1e-8 && key.mu() == 1 && key.n() % 3 == 1;
        sweep.warned = key -> key.eps() == 1e-4 && key.mu() == 1;
        sweep.notRun = key -> key.eps() == 1 && key.mu() == 0 && key.n() > 256;
        return sweep;
    }

    Results results() {
        List<Series> all = new ArrayList<>();
        List<Row> rows = new ArrayList<>();
        for (String label : labels.isEmpty() ? List.of("") : labels) {
            var variant = new Series.Variant(labels.isEmpty() ? List.of() : List.of(label), method, Map.of());
            for (double oneMu : mu) {
                for (double oneEps : eps) {
                    all.add(new Series(oneEps, oneMu, variant, sizes));
                    addRows(all.get(all.size() - 1), rows);
                }
            }
        }
        Map<String, String> definition = Map.of("diffusion", squaredDiffusion ? "eps^2" : "eps", "f", "x<1");
        Sweep sweep = new Sweep(
                title,
                problem(),
                definition,
                labels.isEmpty() ? List.of() : List.of(axis),
                all,
                Vocabulary.PLAIN,
                options);
        return new Results(sweep, rows, Map.of("Processor", "<any>"));
    }

    /** With runs of spaces made single, so that tests do not depend on alignment. */
    String terminal() {
        return terminal(Findings.of(results()));
    }

    static String terminal(Findings findings) {
        StringWriter text = new StringWriter();
        TerminalReport.print(findings, new PrintWriter(text));
        return text.toString().replaceAll(" +", " ");
    }

    private void addRows(Series series, List<Row> rows) {
        Outcome coarser = null;
        for (int n : sizes) {
            Case key = series.at(n);
            Outcome outcome = notRun.test(key) ? null : outcome(key);
            if (outcome != null) {
                rows.add(new Row(key, outcome, coarser));
            }
            coarser = outcome;
        }
    }

    private Outcome outcome(Case key) {
        if (failed.test(key)) {
            return Outcome.failed(key.n(), "breakdown: <rho> is 0");
        }
        double[] values = Outcome.noValues();
        for (Quantity quantity : Quantity.values()) {
            values[quantity.ordinal()] = switch (quantity.kind()) {
                case ESTIMATED_ERROR -> error.applyAsDouble(key);
                case EXACT_ERROR -> exact ? 1.5 * error.applyAsDouble(key) : Double.NaN;
                case COUNT -> quantity == Quantity.MESH_ITERATIONS ? 3 : 17;
                case NUMBER -> quantity == Quantity.SECONDS_SPREAD ? 0.1 : 1;
                case SECONDS -> key.n() / 1000.0;
            };
        }
        return warned.test(key)
                ? new Outcome(key.n(), Status.WARNING, "unsettled mesh: 500 iterations", values)
                : new Outcome(key.n(), Status.OK, "", values);
    }

    private ProblemFamily problem() {
        ProblemBuilder problem = FormulaProblem.builder(1)
                .set("diffusion", squaredDiffusion ? "eps^2" : "eps")
                .set("b", "1")
                .set("r", "1");
        return (exact ? problem.set("exact", "x") : problem.set("f", "1")).build();
    }
}
