package dev.layersweep.internal.report.study;

import dev.layersweep.internal.solve.Column;
import java.util.ArrayList;
import java.util.List;

/**
 * The values on a numeric axis, with N rising and other axes falling, cut into bins that hold about equally many
 * values. A final 0 has a bin to itself.
 */
public final class Bins {
    private final Axis axis;
    private final int count;
    private final List<Integer> order = new ArrayList<>();
    private final int[] binOf;

    public Bins(Axis axis, List<GridCase> cases, int most) {
        this.axis = axis;
        binOf = new int[axis.distinct().size()];
        boolean[] seen = new boolean[binOf.length];
        for (GridCase gridCase : cases) {
            seen[axis.indexOf(gridCase)] = true;
        }
        for (int i = 0; i < seen.length; i++) {
            if (seen[i]) {
                order.add(i);
            }
        }
        if (!axis.isSize()) {
            order.sort((one, other) -> Double.compare((Double) axis.distinct().get(other), (Double)
                    axis.distinct().get(one)));
        }
        count = Math.min(most, order.size());
        for (int bin = 0; bin < count; bin++) {
            for (int index : order.subList(start(bin), start(bin + 1))) {
                binOf[index] = bin;
            }
        }
    }

    public Axis axis() {
        return axis;
    }

    public int count() {
        return count;
    }

    /** Whether some bin holds several values. */
    public boolean merges() {
        return count < order.size();
    }

    public Number first(int bin) {
        return value(start(bin));
    }

    public Number last(int bin) {
        return value(start(bin + 1) - 1);
    }

    /** The largest value of a column, by bin of this axis and then of another. */
    public Maximum[][] maxima(Bins other, List<GridCase> cases, Column column) {
        Maximum[][] maxima = new Maximum[count][other.count];
        for (Maximum[] row : maxima) {
            for (int j = 0; j < row.length; j++) {
                row[j] = new Maximum(column);
            }
        }
        for (GridCase gridCase : cases) {
            maxima[binOf[axis.indexOf(gridCase)]][other.binOf[other.axis.indexOf(gridCase)]].add(gridCase);
        }
        return maxima;
    }

    private Number value(int rank) {
        return (Number) axis.distinct().get(order.get(rank));
    }

    private int start(int bin) {
        int apart = count > 1 && value(order.size() - 1).doubleValue() == 0 ? 1 : 0;
        return bin == count ? order.size() : (int) ((long) bin * (order.size() - apart) / (count - apart));
    }
}
