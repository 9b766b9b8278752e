package org.plumecast.simulator.internal.linear;

/** The kernels for blocks of 2 by 2. */
final class BlockKernels2 implements BlockKernels {
    @Override
    public double pivot(double[] a, int block, int count) {
        int at = 4 * block;
        double m00 = a[at];
        double m01 = a[at + 1];
        double m10 = a[at + 2];
        double m11 = a[at + 3];
        double scale = 1 / (m00 * m11 - m01 * m10);
        a[at] = m11 * scale;
        a[at + 1] = -m01 * scale;
        a[at + 2] = -m10 * scale;
        a[at + 3] = m00 * scale;
        multiply(a, at, count);
        return scale;
    }

    private static void multiply(double[] a, int inverse, int count) {
        double m00 = a[inverse];
        double m01 = a[inverse + 1];
        double m10 = a[inverse + 2];
        double m11 = a[inverse + 3];
        for (int i = 0, at = inverse + 4; i < count; i++, at += 4) {
            double r0 = a[at];
            double r1 = a[at + 2];
            a[at] = m00 * r0 + m01 * r1;
            a[at + 2] = m10 * r0 + m11 * r1;
            r0 = a[at + 1];
            r1 = a[at + 3];
            a[at + 1] = m00 * r0 + m01 * r1;
            a[at + 3] = m10 * r0 + m11 * r1;
        }
    }

    @Override
    public void update(double[] a, int left, int right, int[] targets, int from, int to) {
        int first = 4 * left;
        double m00 = a[first];
        double m01 = a[first + 1];
        double m10 = a[first + 2];
        double m11 = a[first + 3];
        for (int i = from, at = 4 * right; i < to; i++, at += 4) {
            int target = 4 * targets[i];
            if (target < 0) {
                continue;
            }
            double r0 = a[at];
            double r1 = a[at + 2];
            a[target] -= m00 * r0 + m01 * r1;
            a[target + 2] -= m10 * r0 + m11 * r1;
            r0 = a[at + 1];
            r1 = a[at + 3];
            a[target + 1] -= m00 * r0 + m01 * r1;
            a[target + 3] -= m10 * r0 + m11 * r1;
        }
    }

    @Override
    public void scatter(double[] a, int inverse, int block, int[] rows, int from, int to, double[] x, int row) {
        int own = 2 * row;
        int first = 4 * inverse;
        double b0 = x[own];
        double b1 = x[own + 1];
        double x0 = a[first] * b0 + a[first + 1] * b1;
        double x1 = a[first + 2] * b0 + a[first + 3] * b1;
        x[own] = x0;
        x[own + 1] = x1;
        for (int i = from, at = 4 * block; i < to; i++, at += 4) {
            int other = 2 * rows[i];
            x[other] -= a[at] * x0 + a[at + 1] * x1;
            x[other + 1] -= a[at + 2] * x0 + a[at + 3] * x1;
        }
    }

    @Override
    public void gather(double[] a, int block, int[] columns, int from, int to, double[] x, double[] y, int row) {
        int own = 2 * row;
        double y0 = y[own];
        double y1 = y[own + 1];
        for (int i = from, at = 4 * block; i < to; i++, at += 4) {
            int other = 2 * columns[i];
            double x0 = x[other];
            double x1 = x[other + 1];
            y0 -= a[at] * x0 + a[at + 1] * x1;
            y1 -= a[at + 2] * x0 + a[at + 3] * x1;
        }
        y[own] = y0;
        y[own + 1] = y1;
    }
}
