package org.plumecast.simulator.internal.linear;

/** The kernels for blocks of 3 by 3. */
final class BlockKernels3 implements BlockKernels {
    @Override
    public double pivot(double[] a, int block, int count) {
        int at = 9 * block;
        double m00 = a[at];
        double m01 = a[at + 1];
        double m02 = a[at + 2];
        double m10 = a[at + 3];
        double m11 = a[at + 4];
        double m12 = a[at + 5];
        double m20 = a[at + 6];
        double m21 = a[at + 7];
        double m22 = a[at + 8];
        double c0 = m11 * m22 - m12 * m21;
        double c1 = m12 * m20 - m10 * m22;
        double c2 = m10 * m21 - m11 * m20;
        double scale = 1 / (m00 * c0 + m01 * c1 + m02 * c2);
        a[at] = c0 * scale;
        a[at + 1] = (m21 * m02 - m22 * m01) * scale;
        a[at + 2] = (m01 * m12 - m02 * m11) * scale;
        a[at + 3] = c1 * scale;
        a[at + 4] = (m22 * m00 - m20 * m02) * scale;
        a[at + 5] = (m02 * m10 - m00 * m12) * scale;
        a[at + 6] = c2 * scale;
        a[at + 7] = (m20 * m01 - m21 * m00) * scale;
        a[at + 8] = (m00 * m11 - m01 * m10) * scale;
        multiply(a, at, count);
        return scale;
    }

    private static void multiply(double[] a, int inverse, int count) {
        double m00 = a[inverse];
        double m01 = a[inverse + 1];
        double m02 = a[inverse + 2];
        double m10 = a[inverse + 3];
        double m11 = a[inverse + 4];
        double m12 = a[inverse + 5];
        double m20 = a[inverse + 6];
        double m21 = a[inverse + 7];
        double m22 = a[inverse + 8];
        for (int i = 0, at = inverse + 9; i < count; i++, at += 9) {
            double r0 = a[at];
            double r1 = a[at + 3];
            double r2 = a[at + 6];
            a[at] = m00 * r0 + m01 * r1 + m02 * r2;
            a[at + 3] = m10 * r0 + m11 * r1 + m12 * r2;
            a[at + 6] = m20 * r0 + m21 * r1 + m22 * r2;
            r0 = a[at + 1];
            r1 = a[at + 4];
            r2 = a[at + 7];
            a[at + 1] = m00 * r0 + m01 * r1 + m02 * r2;
            a[at + 4] = m10 * r0 + m11 * r1 + m12 * r2;
            a[at + 7] = m20 * r0 + m21 * r1 + m22 * r2;
            r0 = a[at + 2];
            r1 = a[at + 5];
            r2 = a[at + 8];
            a[at + 2] = m00 * r0 + m01 * r1 + m02 * r2;
            a[at + 5] = m10 * r0 + m11 * r1 + m12 * r2;
            a[at + 8] = m20 * r0 + m21 * r1 + m22 * r2;
        }
    }

    @Override
    public void update(double[] a, int left, int right, int[] targets, int from, int to) {
        int first = 9 * left;
        double m00 = a[first];
        double m01 = a[first + 1];
        double m02 = a[first + 2];
        double m10 = a[first + 3];
        double m11 = a[first + 4];
        double m12 = a[first + 5];
        double m20 = a[first + 6];
        double m21 = a[first + 7];
        double m22 = a[first + 8];
        for (int i = from, at = 9 * right; i < to; i++, at += 9) {
            int target = 9 * targets[i];
            if (target < 0) {
                continue;
            }
            double r0 = a[at];
            double r1 = a[at + 3];
            double r2 = a[at + 6];
            a[target] -= m00 * r0 + m01 * r1 + m02 * r2;
            a[target + 3] -= m10 * r0 + m11 * r1 + m12 * r2;
            a[target + 6] -= m20 * r0 + m21 * r1 + m22 * r2;
            r0 = a[at + 1];
            r1 = a[at + 4];
            r2 = a[at + 7];
            a[target + 1] -= m00 * r0 + m01 * r1 + m02 * r2;
            a[target + 4] -= m10 * r0 + m11 * r1 + m12 * r2;
            a[target + 7] -= m20 * r0 + m21 * r1 + m22 * r2;
            r0 = a[at + 2];
            r1 = a[at + 5];
            r2 = a[at + 8];
            a[target + 2] -= m00 * r0 + m01 * r1 + m02 * r2;
            a[target + 5] -= m10 * r0 + m11 * r1 + m12 * r2;
            a[target + 8] -= m20 * r0 + m21 * r1 + m22 * r2;
        }
    }

    @Override
    public void scatter(double[] a, int inverse, int block, int[] rows, int from, int to, double[] x, int row) {
        int own = 3 * row;
        int first = 9 * inverse;
        double b0 = x[own];
        double b1 = x[own + 1];
        double b2 = x[own + 2];
        double x0 = a[first] * b0 + a[first + 1] * b1 + a[first + 2] * b2;
        double x1 = a[first + 3] * b0 + a[first + 4] * b1 + a[first + 5] * b2;
        double x2 = a[first + 6] * b0 + a[first + 7] * b1 + a[first + 8] * b2;
        x[own] = x0;
        x[own + 1] = x1;
        x[own + 2] = x2;
        for (int i = from, at = 9 * block; i < to; i++, at += 9) {
            int other = 3 * rows[i];
            x[other] -= a[at] * x0 + a[at + 1] * x1 + a[at + 2] * x2;
            x[other + 1] -= a[at + 3] * x0 + a[at + 4] * x1 + a[at + 5] * x2;
            x[other + 2] -= a[at + 6] * x0 + a[at + 7] * x1 + a[at + 8] * x2;
        }
    }

    @Override
    public void gather(double[] a, int block, int[] columns, int from, int to, double[] x, double[] y, int row) {
        int own = 3 * row;
        double y0 = y[own];
        double y1 = y[own + 1];
        double y2 = y[own + 2];
        for (int i = from, at = 9 * block; i < to; i++, at += 9) {
            int other = 3 * columns[i];
            double x0 = x[other];
            double x1 = x[other + 1];
            double x2 = x[other + 2];
            y0 -= a[at] * x0 + a[at + 1] * x1 + a[at + 2] * x2;
            y1 -= a[at + 3] * x0 + a[at + 4] * x1 + a[at + 5] * x2;
            y2 -= a[at + 6] * x0 + a[at + 7] * x1 + a[at + 8] * x2;
        }
        y[own] = y0;
        y[own + 1] = y1;
        y[own + 2] = y2;
    }
}
