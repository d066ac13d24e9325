package dev.layersweep.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.problem.Diagonal;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class GridPatternTest {
    @Property(seed = "1", tries = 60)
    void repeatedRowsHaveTheColumnsOfTheirOwnNeighbours(
            @ForAll @IntRange(min = 1, max = 3) int degree,
            @ForAll boolean rectangles,
            @ForAll Diagonal diagonal,
            @ForAll @IntRange(min = 2, max = 9) int cells,
            @ForAll @IntRange(min = 1, max = 2) int unknowns,
            @ForAll @IntRange(max = 15) int freeSides) {
        Element element = rectangles ? Element.box(2, degree) : Element.triangle(degree, diagonal);
        Lattice lattice = new Lattice(element.stencil(), 2, degree * cells, unknowns, freeSides);
        GridPattern pattern = new GridPattern(lattice);
        Random random = new Random(cells);
        CsrMatrix matrix = new CsrMatrix(
                pattern.repeating(), random.doubles(pattern.entryCount()).toArray());
        double[] x = random.doubles(matrix.size()).toArray();
        double[] product = new double[x.length];
        matrix.multiply(x, product);
        int entry = 0;
        for (int row = 0; row < x.length; row++) {
            int i = lattice.first(0) + row % lattice.width() / unknowns;
            int j = lattice.first(1) + row / lattice.width();
            int[] steps = lattice.stencil().around(i, j);
            double sum = 0;
            for (int n = 0; n < steps.length / 2 * unknowns; n++) {
                int first = pattern.unknown(i + steps[n / unknowns * 2], j + steps[n / unknowns * 2 + 1]);
                if (first >= 0) {
                    int column = first + n % unknowns;
                    assertThat(new int[] {matrix.columns()[entry], matrix.position(row, column)})
                            .containsExactly(column, entry);
                    sum += matrix.values()[entry++] * x[column];
                }
            }
            assertThat(product[row]).isEqualTo(sum);
        }
        assertThat(entry).isEqualTo(matrix.entryCount());
    }
}
