package dev.layersweep.internal.report.study;

import dev.layersweep.internal.report.text.Numbers;
import dev.layersweep.internal.solve.Status;
import java.util.List;

/** Counts cases by how they ended. */
public final class StatusCounts {
    private long cases;
    private long warned;
    private long failed;
    private long notRun;

    public static StatusCounts of(List<Track> tracks) {
        StatusCounts counts = new StatusCounts();
        for (Track track : tracks) {
            for (int i = 0; i < track.length(); i++) {
                counts.add(track.caseAt(i));
            }
        }
        return counts;
    }

    public void add(GridCase gridCase) {
        cases++;
        warned += gridCase.is(Status.WARNING) ? 1 : 0;
        failed += gridCase.is(Status.FAILED) ? 1 : 0;
        notRun += gridCase.row() == null ? 1 : 0;
    }

    public long cases() {
        return cases;
    }

    public long warned() {
        return warned;
    }

    public long failed() {
        return failed;
    }

    public long notRun() {
        return notRun;
    }

    public boolean complete() {
        return failed == 0 && notRun == 0;
    }

    /** As in "42 cases: 40 ok, 2 failed". */
    public String summary() {
        return Numbers.count(cases, "case") + ": " + Numbers.whole(cases - warned - failed - notRun) + " ok"
                + part(warned, " with a warning") + part(failed, " failed") + part(notRun, " not run");
    }

    private static String part(long count, String state) {
        return count == 0 ? "" : ", " + Numbers.whole(count) + state;
    }
}
