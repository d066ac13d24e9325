package dev.layersweep.internal.discrete.elements;

import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.ElementBatch;
import dev.layersweep.internal.element.Rule;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.simd.RowKernels;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A sum of integrals ∫ c (A u)(B v) over each element of a batch, for all basis functions u and v, or with u = 1. It gathers
 * what multiplies each product of reference derivatives at each point; all the integrals are then one matrix product.
 */
final class Integral {
    /** Test functions have no second derivatives. */
    private static final int PRODUCTS = 3 * Element.DERIVATIVES;

    private static final Map<Element, Map<Integer, double[]>> TABLES = new ConcurrentHashMap<>();

    private final Quadrature quadrature;
    private final boolean bilinear;
    private final double[] coefficient = new double[ElementBatch.CAPACITY];

    /** By product, point and element. */
    private final double[][] @Nullable [] factors = new double[PRODUCTS][][];

    private final double[][] results;

    /** A bit for each product that occurs. */
    private int used;

    Integral(Quadrature quadrature, boolean bilinear) {
        this.quadrature = quadrature;
        this.bilinear = bilinear;
        int nodes = quadrature.element.nodeCount();
        results = new double[((bilinear ? nodes * nodes : nodes) + 2) / 3 * 3][ElementBatch.CAPACITY];
    }

    /** Adds one integral. The test operator may differ from point to point. */
    void add(Field c, Operator trial, IntFunction<Operator> test) {
        for (int q = 0; q < quadrature.rule.size() && !c.isZero(); q++) {
            add(q, c, trial, test.apply(q));
        }
    }

    private void add(int q, Field c, Operator trial, Operator test) {
        c.evaluate(quadrature.points(q), coefficient);
        for (int product = 0; product < PRODUCTS; product++) {
            double[] ofTest = test.factors()[product / Element.DERIVATIVES];
            double[] ofTrial = trial.factors()[product % Element.DERIVATIVES];
            if (ofTest != null && ofTrial != null) {
                add(ofTest, ofTrial, factors(product)[q], quadrature.sizes, coefficient, quadrature.elements.count());
            }
        }
    }

    private static void add(double[] ofTest, double[] ofTrial, double[] sum, double[] sizes, double[] c, int count) {
        for (int t = 0; t < count; t++) {
            sum[t] += sizes[t] * ofTest[t] * c[t] * ofTrial[t];
        }
    }

    private double[][] factors(int product) {
        double[][] byPoint = factors[product];
        if (byPoint == null) {
            byPoint = new double[quadrature.rule.size()][ElementBatch.CAPACITY];
            factors[product] = byPoint;
        }
        if ((used >> product & 1) == 0) {
            used |= 1 << product;
            for (double[] row : byPoint) {
                Arrays.fill(row, 0);
            }
        }
        return byPoint;
    }

    /**
     * By test node times the number of nodes plus trial node, or by test node alone, and then by element; empty if nothing
     * was added. A node paired with itself has the sum of its row. The next sum starts from 0.
     */
    double[][] total() {
        if (used == 0) {
            return new double[0][];
        }
        int points = quadrature.rule.size();
        double[][] inputs = new double[Integer.bitCount(used) * points][];
        for (int product = 0, at = 0; product < PRODUCTS; product++) {
            if ((used >> product & 1) == 1) {
                System.arraycopy(factors(product), 0, inputs, points * at++, points);
            }
        }
        double[] table = TABLES.computeIfAbsent(quadrature.element, element -> new ConcurrentHashMap<>())
                .computeIfAbsent(bilinear ? used : -used, key -> table(inputs.length));
        RowKernels.BEST.combine(table, inputs, results, quadrature.elements.count());
        used = 0;
        return results;
    }

    private double[] table(int inputs) {
        Rule rule = quadrature.rule;
        int nodes = quadrature.element.nodeCount();
        double[] table = new double[results.length * inputs];
        for (int product = 0, input = 0; product < PRODUCTS; product++) {
            int derivative = product % Element.DERIVATIVES;
            for (int q = 0; q < rule.size() && (used >> product & 1) == 1; q++, input++) {
                double[] tests = rule.basis(q, product / Element.DERIVATIVES);
                for (int pair = 0; pair < (bilinear ? nodes * nodes : nodes); pair++) {
                    int test = bilinear ? pair / nodes : pair;
                    int trial = bilinear ? pair % nodes : pair;
                    double ofTrial = test != trial ? rule.basis(q, derivative)[trial] : derivative == 0 ? 1 : 0;
                    table[pair * inputs + input] = rule.weight(q) * tests[test] * ofTrial;
                }
            }
        }
        return table;
    }
}
