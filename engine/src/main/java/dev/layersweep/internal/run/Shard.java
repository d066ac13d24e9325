package dev.layersweep.internal.run;

import dev.layersweep.internal.problem.ProblemFamily;
import dev.layersweep.internal.sweep.BadInput;
import dev.layersweep.internal.sweep.Series;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** One of {@code count} parts of a sweep, of about equal cost. They count from 0, and never split a series. */
public record Shard(int index, int count) {
    private static final int MOST = 100_000;

    public static final Shard WHOLE = new Shard(0, 1);

    public Shard {
        checkCount(count);
        if (index < 0 || index >= count) {
            throw new BadInput(
                    "there is no shard " + index + " of " + count + "; shards count from 0 to " + (count - 1));
        }
    }

    /** Refuses a number of shards that is out of range. */
    public static void checkCount(int count) {
        if (count < 1 || count > MOST) {
            throw new BadInput("the number of shards must be from 1 to " + MOST + ", not " + count);
        }
    }

    /** Reads "I/COUNT". */
    public static Shard parse(String text) {
        if (!text.matches("[0-9]{1,9}/[0-9]{1,9}")) {
            throw new BadInput("a shard is written I/COUNT, such as 0/4, not " + text);
        }
        int slash = text.indexOf('/');
        return new Shard(Integer.parseInt(text.substring(0, slash)), Integer.parseInt(text.substring(slash + 1)));
    }

    /**
     * The shard of each series: the costliest goes first, to the shard that has least so far. Pass the whole sweep,
     * done or not, so that every process arrives at the same parts whenever it starts.
     */
    public static int[] assign(ProblemFamily problem, List<Series> all, int count) {
        double[] load = new double[count];
        PriorityQueue<Integer> lightest = new PriorityQueue<>(
                Comparator.<Integer>comparingDouble(shard -> load[shard]).thenComparing(Comparator.naturalOrder()));
        IntStream.range(0, count).forEach(lightest::add);
        int[] shards = new int[all.size()];
        for (Tier tier : Tier.of(problem, all)) {
            for (int position = 0; position < tier.size(); position++) {
                Series series = all.get(tier.member(position));
                Integer shard = lightest.remove();
                shards[tier.member(position)] = shard;
                load[shard] += Tier.seconds(problem, series);
                lightest.add(shard);
            }
        }
        return shards;
    }

    public boolean isWhole() {
        return count == 1;
    }

    /** Tells whether the series at an index is this shard's. */
    public IntPredicate members(ProblemFamily problem, List<Series> all) {
        if (isWhole()) {
            return series -> true;
        }
        int[] shards = assign(problem, all, count);
        return series -> shards[series] == index;
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}
