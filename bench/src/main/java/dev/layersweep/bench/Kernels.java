package dev.layersweep.bench;

import dev.layersweep.internal.linear.CsrMatrix;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.simd.Block;
import dev.layersweep.internal.simd.ExpKernel;
import dev.layersweep.internal.simd.FrontKernels;
import dev.layersweep.internal.simd.KrylovKernels;
import dev.layersweep.internal.simd.LaneKernels;
import dev.layersweep.internal.simd.LineKernel;
import dev.layersweep.internal.simd.Precision;
import dev.layersweep.internal.simd.RowKernels;
import dev.layersweep.internal.simd.Simd;
import dev.layersweep.internal.simd.SweepKernel;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;

/** Every kernel, on vectors and as its scalar twin. Streaming kernels get the P2 matrix of N = 512, or arrays as large. */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class Kernels extends Settings {
    static final int STREAMED_BYTES = 160 << 20;

    private static final int STRIP = FrontKernels.STRIP;
    private static final int LANES = LaneKernels.LANES;
    private static final int FRONT = 1024;
    private static final int ROW = 256;
    private static final int PART = 1 << 15;

    /** Where vectors in a large array are aligned with cache lines, as the engine has them. */
    private static final int ALIGNED = 12;

    /** Past the panel and the entries that the lane kernels read. */
    private static final int LANE_TARGET = ALIGNED + 4096 * LANES;

    @Param({"simd", "scalar"})
    public String path;

    private final double[][] rows = new double[16][];
    private final double[][] outputs = new double[36][3 * ROW];
    private final int[][] places = new int[480][];
    private Precision<float[]> single;
    private float[] factors;
    private float[] front;
    private int[] pairs;

    /** Long vectors. */
    @State(Scope.Thread)
    public static class Streams {
        final double[] x = new double[STREAMED_BYTES / 16];
        final double[] y = new double[x.length];
    }

    /** A real matrix: the mesh is adapted at N = 64, and refined. */
    @State(Scope.Thread)
    public static class Sparse {
        CsrMatrix matrix;
        double[] x;
        double[] y;

        @Setup
        public void assemble(BenchmarkParams parameters) {
            choose(parameters.getParam("path"));
            AdaptedGrid grid = AdaptedGrid.of(Regime.MIXED.problem(2), 64);
            while (grid.mesh().cells() < 512) {
                grid.mesh().refine();
            }
            matrix = grid.scaled(2);
            x = new Random(1).doubles(matrix.size()).toArray();
            y = new double[matrix.size()];
        }
    }

    /** Each set of parameters has a JVM of its own, in which the engine has not yet looked at the property. */
    private static void choose(String path) {
        if (path.equals("scalar")) {
            System.setProperty("layersweep.vectorBits", "0");
        }
        if (Simd.enabled() == path.equals("scalar")) {
            throw new IllegalStateException(
                    "the " + path + " path was asked for, and this JVM runs: " + Simd.describe());
        }
    }

    @Setup
    public void fill() {
        choose(path);
        single = Precision.single();
        Random random = new Random(1);
        Arrays.setAll(rows, row -> random.doubles(3 * ROW, 0.5, 1).toArray());
        factors = new float[1 << 20];
        for (int i = 0; i < factors.length; i++) {
            factors[i] = random.nextFloat(-0.05f, 0.05f);
        }
        front = new float[2 * FRONT * FRONT];
        pairs = random.ints(2 * 4096, 0, 4096)
                .map(entry -> ALIGNED + entry * LANES)
                .toArray();
        Arrays.setAll(
                places,
                pivot -> random.ints(14, 0, 545).map(node -> node * LANES).toArray());
    }

    /** The update of a front of 1024 rows by a panel of 64 pivots. */
    @Benchmark
    public void denseUpdate(Work work) {
        Block<float[]> block = new Block<>(front, ALIGNED, FRONT + 16);
        for (int i = 0; i < FRONT; i += STRIP) {
            for (int j = 0; j < FRONT; j += STRIP) {
                single.fronts()
                        .multiplyAdd(
                                factors,
                                ALIGNED + i * STRIP,
                                ALIGNED + (FRONT + j) * STRIP,
                                block.from(i, j),
                                STRIP,
                                STRIP,
                                STRIP);
            }
        }
        work.singleFlops += 2L * FRONT * FRONT * STRIP;
    }

    @Benchmark
    public void denseTriangle(Work work) {
        int strip = ALIGNED + 16 * STRIP;
        single.fronts().copy(new Block<>(factors, ALIGNED + 32 * STRIP, STRIP), factors, strip, 16, STRIP);
        single.fronts().solveRows(factors, ALIGNED, strip, STRIP);
        work.singleFlops += 16 * 16 * STRIP;
    }

    @Benchmark
    public void denseSubstitution(Work work) {
        single.fronts().addRows(factors, ALIGNED, STRIP, STRIP, front, ALIGNED, ALIGNED + STRIP);
        single.fronts().addDots(factors, ALIGNED, STRIP, FRONT, front, ALIGNED + STRIP, ALIGNED);
        work.singleFlops += 2 * STRIP * (STRIP + FRONT);
    }

    @Benchmark
    public void extendAdd(Work work) {
        single.fronts().extendAdd(new Block<>(factors, ALIGNED, 272), new Block<>(front, ALIGNED, 400), new int[] {
            0, 64, 128, 129, 0, 127
        });
        work.singleFlops += 255 * 255;
    }

    /** The largest front of a tile. */
    @Benchmark
    public void laneUpdate(Work work) {
        single.lanes().update(factors, ALIGNED, 15, 64, pairs, LANE_TARGET);
        work.singleFlops += 2 * 15 * 64 * 64 * LANES;
    }

    @Benchmark
    public void laneSum(Work work) {
        single.lanes().sumPairs(factors, pairs, LANE_TARGET);
        work.singleFlops += 4096 * LANES;
    }

    @Benchmark
    public void laneSubstitution(Work work) {
        single.lanes().forward(factors, ALIGNED, places, front, ALIGNED);
        single.lanes().backward(factors, ALIGNED, places, front, ALIGNED);
        work.singleFlops += 4L * places.length * 13 * LANES;
    }

    @Benchmark
    public void sparseProduct(Sparse sparse, Work work) {
        sparse.matrix.multiply(sparse.x, sparse.y);
        work.bytes += 8L * sparse.matrix.entryCount() + 20L * sparse.matrix.size();
    }

    @Benchmark
    public void fivePointProduct(Streams streams, Work work) {
        int stride = 513;
        for (int from = PART; from < streams.x.length - PART; from += PART) {
            KrylovKernels.BEST.fivePoint(streams.x, streams.x, stride, streams.x, streams.y, from, from + PART);
        }
        work.bytes += STREAMED_BYTES;
    }

    @Benchmark
    public double dot(Streams streams, Work work) {
        work.bytes += STREAMED_BYTES;
        return Vectors.dot(streams.x.length, streams.x, streams.y);
    }

    @Benchmark
    public void addScaled(Streams streams, Work work) {
        Vectors.addScaled(streams.x.length, 0.5, streams.x, streams.y, streams.y);
        work.bytes += STREAMED_BYTES;
    }

    /** The P2 element matrices of a run of triangles. */
    @Benchmark
    public void elementMatrices(Work work) {
        RowKernels.BEST.combine(rows[0], rows, outputs, ROW);
        work.doubleFlops += 2L * rows.length * outputs.length * ROW;
    }

    @Benchmark
    public void exponential(Work work) {
        ExpKernel.BEST.exp(rows[0], outputs[0], ROW);
        work.doubleFlops += 33 * ROW;
    }

    /** All steps of the 2D mesh density but its exponentials. */
    @Benchmark
    public void density(Work work) {
        RowKernels.BEST.mix(0.5, rows[0], 0.25, rows[1], 0.25, rows[2], outputs[0], ROW);
        RowKernels.BEST.exponents(-3, outputs[0], -40, outputs[0], ROW);
        RowKernels.BEST.density(2, outputs[0], 3, rows[3], outputs[1], ROW);
        work.doubleFlops += 12 * ROW;
    }

    /** The steps of a 1D assembly but its formulas. */
    @Benchmark
    public void lineElements(Work work) {
        LineKernel.BEST.gaussPoints(rows[0], rows[1], 0, ROW, outputs[0]);
        LineKernel.BEST.moments(rows[2], rows[1], 0, ROW, outputs[2]);
        LineKernel.BEST.couplings(1e-8, rows[3], rows[4], rows[1], 0, ROW, outputs[3], outputs[4]);
        work.doubleFlops += 40 * ROW;
    }

    /** The two sweeps of one step in time. */
    @Benchmark
    public void lineSweeps(Work work) {
        SweepKernel.Factors shares = new SweepKernel.Factors(rows[0], rows[1], rows[2], rows[3]);
        double[] ends = new double[2 * SweepKernel.LANES];
        SweepKernel.BEST.forward(shares, 2 * ROW / SweepKernel.LANES, rows[4], outputs[0], ends);
        SweepKernel.BEST.backward(shares, 2 * ROW / SweepKernel.LANES, ends, outputs[0]);
        work.doubleFlops += 12 * 2 * ROW;
    }
}
