package dev.layersweep.internal.report.table;

import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.report.study.Axis;
import dev.layersweep.internal.report.study.Measure;
import dev.layersweep.internal.report.study.Study;
import dev.layersweep.internal.report.study.Track;
import dev.layersweep.internal.solve.Column;
import dev.layersweep.internal.solve.Quantity;
import dev.layersweep.internal.sweep.BadInput;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The axes that the user has asked for; the shape of the sweep decides the rest.
 *
 * @param rows the name of the axis to run down
 * @param columns the name of the axis to run across
 */
public record Layout(@Nullable String rows, @Nullable String columns) {
    public static final Layout DEFAULT = new Layout(null, null);

    /** What to tabulate of the tracks that share a table. */
    @FunctionalInterface
    interface Choice {
        List<Measure> of(List<Track> tracks);
    }

    /**
     * The tables of a study.
     *
     * @param caseLimit with more cases than this the study is summarised, unless rows or columns were asked for
     * @param inFull whether the effectivity and the L² and maximum errors are shown too, if no quantity was asked for
     * @throws BadInput if the study has no such axis
     */
    public List<Table> tables(Study study, int caseLimit, boolean inFull) {
        if (summarises(study, caseLimit)) {
            return Overview.tables(study);
        }
        boolean compares = !choosesAxes() && !study.methodAxes().isEmpty();
        boolean oneSize = !study.size().varies();
        boolean asked = !study.options().quantities().isEmpty();
        Choice choice = asked || (compares && !inFull) ? study::measures : tracks -> usual(study, tracks, inFull);
        if (compares && oneSize && !inFull) {
            return Comparison.tables(study);
        }
        List<Table> tables = new ArrayList<>();
        if (!choosesAxes() && oneSize && study.mu().varies() && study.eps().varies()) {
            tables.addAll(Regimes.tables(study, choice));
        } else {
            Axis across = across(study);
            tables.addAll(Pivot.tables(study, down(study, across), across, choice));
        }
        if (compares) {
            tables.addAll(inFull ? 0 : tables.size(), Comparison.tables(study));
        }
        return tables;
    }

    /** Whether a study is too large to show case by case. */
    public boolean summarises(Study study, int caseLimit) {
        return !choosesAxes() && study.counts().cases() > caseLimit;
    }

    private boolean choosesAxes() {
        return rows != null || columns != null;
    }

    private static List<Measure> usual(Study study, List<Track> tracks, boolean inFull) {
        if (!study.sweep().problem().hasExact()) {
            return study.measures(tracks);
        }
        Measure estimated = study.leading(tracks, false);
        List<Measure> usual = new ArrayList<>(List.of(estimated, study.leading(tracks, true)));
        List<Quantity> further = estimated.isNodal()
                ? List.of(Quantity.EFFECTIVITY)
                : List.of(Quantity.EXACT_L2_ERROR, Quantity.EXACT_MAX_ERROR, Quantity.EFFECTIVITY);
        for (Quantity quantity : inFull ? further : List.<Quantity>of()) {
            usual.add(study.measure(Column.of(quantity), tracks));
        }
        usual.removeIf(Measure::isOmitted);
        return usual;
    }

    private Axis across(Study study) {
        if (columns != null) {
            return axis(study, "--columns", columns);
        }
        return rows != null && axis(study, "--rows", rows).isSize()
                ? firstThatVaries(study, study.size())
                : study.size();
    }

    private Axis down(Study study, Axis across) {
        Axis down = rows == null ? firstThatVaries(study, across) : axis(study, "--rows", rows);
        if (down.equals(across)) {
            throw new BadInput("--rows and --columns are both " + down.name() + "; choose two different axes");
        }
        return down;
    }

    private static Axis firstThatVaries(Study study, Axis taken) {
        for (Axis axis : study.axes()) {
            if (axis.varies() && !axis.equals(taken)) {
                return axis;
            }
        }
        return taken.equals(study.eps()) ? study.size() : study.eps();
    }

    private static Axis axis(Study study, String option, String name) {
        List<String> names = study.axes().stream().map(Axis::name).toList();
        String known = Spelling.match(name, names)
                .orElseThrow(
                        () -> new BadInput(option + " must be one of " + String.join(", ", names) + "; not " + name));
        return study.axes().get(names.indexOf(known));
    }
}
