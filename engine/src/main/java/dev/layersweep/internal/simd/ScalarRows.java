package dev.layersweep.internal.simd;

/** The plain form of the row kernels. */
final class ScalarRows implements RowKernels {
    @Override
    public void combine(double[] table, double[][] inputs, double[][] outputs, int count) {
        for (int o = 0; o < outputs.length; o++) {
            for (int i = 0; i < count; i++) {
                double sum = 0;
                for (int t = 0; t < inputs.length; t++) {
                    sum = Simd.fma(table[o * inputs.length + t], inputs[t][i], sum);
                }
                outputs[o][i] = sum;
            }
        }
    }

    @Override
    public void mix(double p, double[] a, double q, double[] b, double r, double[] c, double[] result, int count) {
        for (int i = 0; i < count; i++) {
            result[i] = p * a[i] + q * b[i] + r * c[i];
        }
    }

    @Override
    public void products(double[] a, double[] b, double[] c, double[] d, double[] result, int count) {
        for (int i = 0; i < count; i++) {
            result[i] = a[i] * b[i] + c[i] * d[i];
        }
    }

    @Override
    public void exponents(double factor, double[] distance, double least, double[] result, int count) {
        for (int i = 0; i < count; i++) {
            result[i] = Math.min(Math.max(factor * distance[i], least), 0);
        }
    }

    @Override
    public void density(double p, double[] a, double q, double[] b, double[] result, int count) {
        for (int i = 0; i < count; i++) {
            result[i] = Math.max(p * a[i] + q * b[i], 1);
        }
    }

    @Override
    public void addNeighbours(
            double[] base,
            int from,
            double[] a,
            int atA,
            double[] b,
            int atB,
            double[] x,
            int forA,
            int forB,
            double[] result,
            int count) {
        for (int i = 0; i < count; i++) {
            result[i] = Simd.fma(a[atA + i], x[forA + i], Simd.fma(b[atB + i], x[forB + i], base[from + i]));
        }
    }
}
