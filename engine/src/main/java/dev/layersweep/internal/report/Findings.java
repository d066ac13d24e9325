package dev.layersweep.internal.report;

import dev.layersweep.internal.report.study.Study;
import dev.layersweep.internal.report.study.Track;
import dev.layersweep.internal.report.study.Verdict;
import dev.layersweep.internal.report.table.Layout;
import dev.layersweep.internal.report.text.Numbers;
import dev.layersweep.internal.solve.Column;
import dev.layersweep.internal.store.Results;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The study and its verdicts, which the terminal and the files both report. Threads may share it. */
public final class Findings {
    private static final int MAX_VERDICTS = 12;

    final Study study;
    final Layout layout;
    /** The verdicts of all variants or, where there are many, the worst of them. */
    final List<Verdict> verdicts;
    /** Counts the verdicts of all variants where only some are shown; otherwise empty. */
    final String verdictCount;

    private Findings(Study study, Layout layout) {
        this.study = study;
        this.layout = layout;
        int[] counts = new int[Verdict.Grade.values().length];
        List<Verdict> kept = new ArrayList<>();
        for (List<Track> variant : study.variants()) {
            for (Verdict verdict : Verdict.of(study, variant, grade -> counts[grade.ordinal()] < MAX_VERDICTS)) {
                if (counts[verdict.grade().ordinal()]++ < MAX_VERDICTS) {
                    kept.add(verdict);
                }
            }
        }
        int total = Arrays.stream(counts).sum();
        if (total <= MAX_VERDICTS) {
            verdicts = kept;
            verdictCount = "";
        } else {
            kept.sort(Comparator.comparing(Verdict::grade));
            verdicts = kept.subList(0, MAX_VERDICTS);
            verdictCount = Numbers.count(total, total == study.variants().size() ? "variant" : "verdict") + ": "
                    + Numbers.whole(counts[Verdict.Grade.ROBUST.ordinal()]) + " robust on this grid, "
                    + Numbers.whole(counts[Verdict.Grade.NOT_ROBUST.ordinal()]) + " not robust, "
                    + Numbers.whole(counts[Verdict.Grade.NONE.ordinal()]) + " with no verdict. Here are "
                    + MAX_VERDICTS + ", the worst first.";
        }
    }

    public static Findings of(Results results) {
        return of(results, Layout.DEFAULT, List.of());
    }

    /** The quantities, if there are any, stand in place of those of [report]. */
    public static Findings of(Results results, Layout layout, List<Column> quantities) {
        return new Findings(new Study(results, results.sweep().report().showing(quantities)), layout);
    }

    /** The sweep's title, or words to stand where a page needs one. */
    String title() {
        return study.sweep().title().isBlank() ? "Results" : study.sweep().title();
    }
}
