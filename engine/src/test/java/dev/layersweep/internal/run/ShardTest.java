package dev.layersweep.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layersweep.internal.problem.FormulaProblem;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.ProblemFamily;
import dev.layersweep.internal.solve.CostModel;
import dev.layersweep.internal.sweep.BadInput;
import dev.layersweep.internal.sweep.Series;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class ShardTest {
    private static final ProblemFamily PLANAR =
            FormulaProblem.builder(2).set("f", "1").build();

    @Property(seed = "4")
    void shardsDifferInCostByNoMoreThanOneSeries(
            @ForAll @Size(min = 1, max = 80) List<@IntRange(max = 6) Integer> levels,
            @ForAll @IntRange(min = 1, max = 9) int count) {
        List<Series> all =
                levels.stream().map(level -> RunnerTest.series(0, 16 << level)).toList();
        int[] shards = Shard.assign(PLANAR, all, count);
        double[] rhsVectors = new double[count];
        for (int i = 0; i < shards.length; i++) {
            rhsVectors[shards[i]] += CostModel.cost(PLANAR, Method.DEFAULT, Map::of, 16 << levels.get(i));
        }
        DoubleSummaryStatistics spread = Arrays.stream(rhsVectors).summaryStatistics();
        assertThat(spread.getMax() - spread.getMin())
                .isLessThanOrEqualTo(
                        1.000001 * CostModel.cost(PLANAR, Method.DEFAULT, Map::of, 16 << Collections.max(levels)));
    }

    @Test
    void oneLargeSeriesGetsAShardToItself() {
        Series small = RunnerTest.series(0, 32);
        assertThat(Shard.assign(PLANAR, List.of(small, small, RunnerTest.series(0, 1024), small), 2))
                .containsExactly(1, 1, 0, 1);
    }

    @Test
    void shardsCountFromZero() {
        assertThat(Shard.parse("0/4")).isEqualTo(new Shard(0, 4));
        for (String wrong : List.of("4/4", "0/0", "-1/4", "1", "a/b", "1/99999999999")) {
            assertThatThrownBy(() -> Shard.parse(wrong)).isInstanceOf(BadInput.class);
        }
    }
}
