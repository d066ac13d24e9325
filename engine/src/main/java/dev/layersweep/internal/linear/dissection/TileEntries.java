package dev.layersweep.internal.linear.dissection;

import dev.layersweep.internal.linear.GridPattern;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where the matrix holds the entries of one tile. Those of a node that is no unknown are absent, and count as the identity's.
 *
 * @param runs triples of an index among the plan's entries, a position in the matrix, and a length
 * @param ones the absent entries that lie on the diagonal
 * @param whole whether none is absent
 */
record TileEntries(int[] runs, int[] ones, boolean whole) {
    static TileEntries of(Tile tile, TilePlan plan, GridPattern pattern) {
        Search search = new Search(tile, plan, pattern);
        for (int row = 0; row + 1 < plan.rowEntries.length; row++) {
            search.addRow(plan.rowEntries[row], plan.rowEntries[row + 1]);
        }
        return new TileEntries(
                Arrays.copyOf(search.runs, search.length),
                search.ones.build().toArray(),
                search.found == plan.entries.size());
    }

    private static final class Search {
        private final Tile tile;
        private final TilePlan plan;
        private final GridPattern pattern;
        private final IntStream.Builder ones = IntStream.builder();
        private int[] runs = new int[3];
        private int length;
        private int found;

        Search(Tile tile, TilePlan plan, GridPattern pattern) {
            this.tile = tile;
            this.plan = plan;
            this.pattern = pattern;
        }

        /** Away from the boundaries, the entries of a row of nodes follow each other in the matrix too. Near them, it is halved. */
        void addRow(int from, int to) {
            int first = position(plan.entries.get(from));
            int last = position(plan.entries.get(to - 1));
            if (first >= 0 && last - first == to - 1 - from) {
                add(from, first, to - from);
            } else if (to - from > 1) {
                addRow(from, (from + to) >>> 1);
                addRow((from + to) >>> 1, to);
            } else if (plan.entries.get(from).isDiagonal()) {
                ones.add(from);
            }
        }

        private int position(TilePlan.Entry entry) {
            int row = pattern.unknown(tile.x() + entry.dx(), tile.y() + entry.dy());
            int column = pattern.unknown(tile.x() + entry.dx() + entry.di(), tile.y() + entry.dy() + entry.dj());
            return row < 0 || column < 0 ? -1 : pattern.position(row + entry.own(), column + entry.other());
        }

        private void add(int entry, int position, int count) {
            found += count;
            if (length > 0
                    && runs[length - 3] + runs[length - 1] == entry
                    && runs[length - 2] + runs[length - 1] == position) {
                runs[length - 1] += count;
                return;
            }
            runs = length < runs.length ? runs : Arrays.copyOf(runs, 2 * length);
            runs[length++] = entry;
            runs[length++] = position;
            runs[length++] = count;
        }
    }
}
