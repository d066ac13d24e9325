package dev.layersweep.internal.run;

import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.ProblemFamily;
import dev.layersweep.internal.solve.CostModel;
import dev.layersweep.internal.sweep.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Series of about the same cost and memory. Workers take them in batches, with no lock. */
final class Tier {
    /** A batch is long enough that hundreds of workers do not contend for the cursor. */
    private static final double BATCH_SECONDS = 2e-3;

    /** Dropping all but two bits of a double's fraction leaves four classes to a power of two. */
    private static final int DROPPED_BITS = 50;

    private final AtomicInteger cursor = new AtomicInteger();
    private int[] members = new int[4];
    private int size;
    private long bytes;
    private long sharedBytes;
    private double seconds;

    /** Positions in a tier, up to but not including {@code to}. */
    record Batch(Tier tier, int from, int to) {
        boolean isEmpty() {
            return from >= to;
        }
    }

    /** The series that have cases, costliest tier first, and in their given order within a tier. */
    static List<Tier> of(ProblemFamily problem, List<Series> work) {
        Map<Long, Tier> tiers = new TreeMap<>();
        Series previous = null;
        Tier tier = new Tier();
        double seconds = 0;
        long bytes = 0;
        for (int index = 0; index < work.size(); index++) {
            Series series = work.get(index);
            if (series.sizes().length == 0) {
                continue;
            }
            if (previous == null || !demandsTheSame(series, previous)) {
                seconds = seconds(problem, series);
                bytes = CostModel.bytes(problem, series.variant().method(), largestN(series));
                tier = tiers.computeIfAbsent(
                        -(classOf(seconds) << Integer.SIZE | classOf((double) bytes)), key -> new Tier());
                tier.sharedBytes = Math.max(
                        tier.sharedBytes,
                        CostModel.sharedBytes(problem, series.variant().method(), largestN(series)));
                previous = series;
            }
            tier.add(index, seconds, bytes);
        }
        return new ArrayList<>(tiers.values());
    }

    static double seconds(ProblemFamily problem, Series series) {
        double sum = 0;
        for (int position = 0; position < series.sizes().length; position++) {
            sum += addedSeconds(problem, series, position);
        }
        return sum;
    }

    /** The estimated time that one size of a series adds to those before it. */
    static double addedSeconds(ProblemFamily problem, Series series, int position) {
        Method method = series.variant().method();
        boolean continues = position > 0 && method.mesh().doubles();
        return CostModel.cost(problem, method, series::parameters, series.sizes()[position])
                - (continues ? CostModel.cost(problem, method, series::parameters, series.sizes()[position - 1]) : 0);
    }

    static int largestN(Series series) {
        return series.sizes()[series.sizes().length - 1];
    }

    @SuppressWarnings("ReferenceEquality") // a shortcut only: neighbours in a grid share these objects
    private static boolean demandsTheSame(Series one, Series other) {
        return one.variant().method() == other.variant().method() && Arrays.equals(one.sizes(), other.sizes());
    }

    private static long classOf(double amount) {
        return Double.doubleToLongBits(amount) >>> DROPPED_BITS;
    }

    private void add(int index, double itsSeconds, long itsBytes) {
        if (size == members.length) {
            members = Arrays.copyOf(members, 2 * size);
        }
        members[size++] = index;
        seconds += itsSeconds;
        bytes = Math.max(bytes, itsBytes);
    }

    int size() {
        return size;
    }

    /** The index in the work of the series at a position. */
    int member(int position) {
        return members[position];
    }

    /** The work space that serves any member. */
    long bytes() {
        return bytes;
    }

    /** What its members share with each other. */
    long sharedBytes() {
        return sharedBytes;
    }

    /** The estimated time of all members. */
    double seconds() {
        return seconds;
    }

    boolean isDrained() {
        return cursor.get() >= size;
    }

    /** Batches shrink towards the end, so that all workers finish together. */
    Batch claim(int workers) {
        int share = (size - cursor.get()) / (4 * workers);
        int length = Math.max(1, (int) Math.min(share, BATCH_SECONDS * size / seconds));
        int from = cursor.getAndAdd(length);
        return new Batch(this, from, Math.min(size, from + length));
    }
}
