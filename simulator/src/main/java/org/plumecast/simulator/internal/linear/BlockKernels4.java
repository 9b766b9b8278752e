package org.plumecast.simulator.internal.linear;

/** The kernels for blocks of 4 by 4. */
final class BlockKernels4 implements BlockKernels {
    @Override
    public double pivot(double[] a, int block, int count) {
        int at = 16 * block;
        double m00 = a[at];
        double m01 = a[at + 1];
        double m02 = a[at + 2];
        double m03 = a[at + 3];
        double m10 = a[at + 4];
        double m11 = a[at + 5];
        double m12 = a[at + 6];
        double m13 = a[at + 7];
        double m20 = a[at + 8];
        double m21 = a[at + 9];
        double m22 = a[at + 10];
        double m23 = a[at + 11];
        double m30 = a[at + 12];
        double m31 = a[at + 13];
        double m32 = a[at + 14];
        double m33 = a[at + 15];
        // The minors of the upper two rows, and of the lower two, by their columns.
        double u01 = m00 * m11 - m01 * m10;
        double u02 = m00 * m12 - m02 * m10;
        double u03 = m00 * m13 - m03 * m10;
        double u12 = m01 * m12 - m02 * m11;
        double u13 = m01 * m13 - m03 * m11;
        double u23 = m02 * m13 - m03 * m12;
        double l01 = m20 * m31 - m21 * m30;
        double l02 = m20 * m32 - m22 * m30;
        double l03 = m20 * m33 - m23 * m30;
        double l12 = m21 * m32 - m22 * m31;
        double l13 = m21 * m33 - m23 * m31;
        double l23 = m22 * m33 - m23 * m32;
        double scale = 1 / (u01 * l23 - u02 * l13 + u03 * l12 + u12 * l03 - u13 * l02 + u23 * l01);
        a[at] = (m11 * l23 - m12 * l13 + m13 * l12) * scale;
        a[at + 1] = (m02 * l13 - m01 * l23 - m03 * l12) * scale;
        a[at + 2] = (m31 * u23 - m32 * u13 + m33 * u12) * scale;
        a[at + 3] = (m22 * u13 - m21 * u23 - m23 * u12) * scale;
        a[at + 4] = (m12 * l03 - m10 * l23 - m13 * l02) * scale;
        a[at + 5] = (m00 * l23 - m02 * l03 + m03 * l02) * scale;
        a[at + 6] = (m32 * u03 - m30 * u23 - m33 * u02) * scale;
        a[at + 7] = (m20 * u23 - m22 * u03 + m23 * u02) * scale;
        a[at + 8] = (m10 * l13 - m11 * l03 + m13 * l01) * scale;
        a[at + 9] = (m01 * l03 - m00 * l13 - m03 * l01) * scale;
        a[at + 10] = (m30 * u13 - m31 * u03 + m33 * u01) * scale;
        a[at + 11] = (m21 * u03 - m20 * u13 - m23 * u01) * scale;
        a[at + 12] = (m11 * l02 - m10 * l12 - m12 * l01) * scale;
        a[at + 13] = (m00 * l12 - m01 * l02 + m02 * l01) * scale;
        a[at + 14] = (m31 * u02 - m30 * u12 - m32 * u01) * scale;
        a[at + 15] = (m20 * u12 - m21 * u02 + m22 * u01) * scale;
        multiply(a, at, count);
        return scale;
    }

    private static void multiply(double[] a, int inverse, int count) {
        double m00 = a[inverse];
        double m01 = a[inverse + 1];
        double m02 = a[inverse + 2];
        double m03 = a[inverse + 3];
        double m10 = a[inverse + 4];
        double m11 = a[inverse + 5];
        double m12 = a[inverse + 6];
        double m13 = a[inverse + 7];
        double m20 = a[inverse + 8];
        double m21 = a[inverse + 9];
        double m22 = a[inverse + 10];
        double m23 = a[inverse + 11];
        double m30 = a[inverse + 12];
        double m31 = a[inverse + 13];
        double m32 = a[inverse + 14];
        double m33 = a[inverse + 15];
        for (int i = 0, at = inverse + 16; i < count; i++, at += 16) {
            double r0 = a[at];
            double r1 = a[at + 4];
            double r2 = a[at + 8];
            double r3 = a[at + 12];
            a[at] = m00 * r0 + m01 * r1 + m02 * r2 + m03 * r3;
            a[at + 4] = m10 * r0 + m11 * r1 + m12 * r2 + m13 * r3;
            a[at + 8] = m20 * r0 + m21 * r1 + m22 * r2 + m23 * r3;
            a[at + 12] = m30 * r0 + m31 * r1 + m32 * r2 + m33 * r3;
            r0 = a[at + 1];
            r1 = a[at + 5];
            r2 = a[at + 9];
            r3 = a[at + 13];
            a[at + 1] = m00 * r0 + m01 * r1 + m02 * r2 + m03 * r3;
            a[at + 5] = m10 * r0 + m11 * r1 + m12 * r2 + m13 * r3;
            a[at + 9] = m20 * r0 + m21 * r1 + m22 * r2 + m23 * r3;
            a[at + 13] = m30 * r0 + m31 * r1 + m32 * r2 + m33 * r3;
            r0 = a[at + 2];
            r1 = a[at + 6];
            r2 = a[at + 10];
            r3 = a[at + 14];
            a[at + 2] = m00 * r0 + m01 * r1 + m02 * r2 + m03 * r3;
            a[at + 6] = m10 * r0 + m11 * r1 + m12 * r2 + m13 * r3;
            a[at + 10] = m20 * r0 + m21 * r1 + m22 * r2 + m23 * r3;
            a[at + 14] = m30 * r0 + m31 * r1 + m32 * r2 + m33 * r3;
            r0 = a[at + 3];
            r1 = a[at + 7];
            r2 = a[at + 11];
            r3 = a[at + 15];
            a[at + 3] = m00 * r0 + m01 * r1 + m02 * r2 + m03 * r3;
            a[at + 7] = m10 * r0 + m11 * r1 + m12 * r2 + m13 * r3;
            a[at + 11] = m20 * r0 + m21 * r1 + m22 * r2 + m23 * r3;
            a[at + 15] = m30 * r0 + m31 * r1 + m32 * r2 + m33 * r3;
        }
    }

    @Override
    public void update(double[] a, int left, int right, int[] targets, int from, int to) {
        int first = 16 * left;
        double m00 = a[first];
        double m01 = a[first + 1];
        double m02 = a[first + 2];
        double m03 = a[first + 3];
        double m10 = a[first + 4];
        double m11 = a[first + 5];
        double m12 = a[first + 6];
        double m13 = a[first + 7];
        double m20 = a[first + 8];
        double m21 = a[first + 9];
        double m22 = a[first + 10];
        double m23 = a[first + 11];
        double m30 = a[first + 12];
        double m31 = a[first + 13];
        double m32 = a[first + 14];
        double m33 = a[first + 15];
        for (int i = from, at = 16 * right; i < to; i++, at += 16) {
            int target = 16 * targets[i];
            if (target < 0) {
                continue;
            }
            double r0 = a[at];
            double r1 = a[at + 4];
            double r2 = a[at + 8];
            double r3 = a[at + 12];
            a[target] -= m00 * r0 + m01 * r1 + m02 * r2 + m03 * r3;
            a[target + 4] -= m10 * r0 + m11 * r1 + m12 * r2 + m13 * r3;
            a[target + 8] -= m20 * r0 + m21 * r1 + m22 * r2 + m23 * r3;
            a[target + 12] -= m30 * r0 + m31 * r1 + m32 * r2 + m33 * r3;
            r0 = a[at + 1];
            r1 = a[at + 5];
            r2 = a[at + 9];
            r3 = a[at + 13];
            a[target + 1] -= m00 * r0 + m01 * r1 + m02 * r2 + m03 * r3;
            a[target + 5] -= m10 * r0 + m11 * r1 + m12 * r2 + m13 * r3;
            a[target + 9] -= m20 * r0 + m21 * r1 + m22 * r2 + m23 * r3;
            a[target + 13] -= m30 * r0 + m31 * r1 + m32 * r2 + m33 * r3;
            r0 = a[at + 2];
            r1 = a[at + 6];
            r2 = a[at + 10];
            r3 = a[at + 14];
            a[target + 2] -= m00 * r0 + m01 * r1 + m02 * r2 + m03 * r3;
            a[target + 6] -= m10 * r0 + m11 * r1 + m12 * r2 + m13 * r3;
            a[target + 10] -= m20 * r0 + m21 * r1 + m22 * r2 + m23 * r3;
            a[target + 14] -= m30 * r0 + m31 * r1 + m32 * r2 + m33 * r3;
            r0 = a[at + 3];
            r1 = a[at + 7];
            r2 = a[at + 11];
            r3 = a[at + 15];
            a[target + 3] -= m00 * r0 + m01 * r1 + m02 * r2 + m03 * r3;
            a[target + 7] -= m10 * r0 + m11 * r1 + m12 * r2 + m13 * r3;
            a[target + 11] -= m20 * r0 + m21 * r1 + m22 * r2 + m23 * r3;
            a[target + 15] -= m30 * r0 + m31 * r1 + m32 * r2 + m33 * r3;
        }
    }

    @Override
    public void scatter(double[] a, int inverse, int block, int[] rows, int from, int to, double[] x, int row) {
        int own = 4 * row;
        int first = 16 * inverse;
        double b0 = x[own];
        double b1 = x[own + 1];
        double b2 = x[own + 2];
        double b3 = x[own + 3];
        double x0 = a[first] * b0 + a[first + 1] * b1 + a[first + 2] * b2 + a[first + 3] * b3;
        double x1 = a[first + 4] * b0 + a[first + 5] * b1 + a[first + 6] * b2 + a[first + 7] * b3;
        double x2 = a[first + 8] * b0 + a[first + 9] * b1 + a[first + 10] * b2 + a[first + 11] * b3;
        double x3 = a[first + 12] * b0 + a[first + 13] * b1 + a[first + 14] * b2 + a[first + 15] * b3;
        x[own] = x0;
        x[own + 1] = x1;
        x[own + 2] = x2;
        x[own + 3] = x3;
        for (int i = from, at = 16 * block; i < to; i++, at += 16) {
            int other = 4 * rows[i];
            x[other] -= a[at] * x0 + a[at + 1] * x1 + a[at + 2] * x2 + a[at + 3] * x3;
            x[other + 1] -= a[at + 4] * x0 + a[at + 5] * x1 + a[at + 6] * x2 + a[at + 7] * x3;
            x[other + 2] -= a[at + 8] * x0 + a[at + 9] * x1 + a[at + 10] * x2 + a[at + 11] * x3;
            x[other + 3] -= a[at + 12] * x0 + a[at + 13] * x1 + a[at + 14] * x2 + a[at + 15] * x3;
        }
    }

    @Override
    public void gather(double[] a, int block, int[] columns, int from, int to, double[] x, double[] y, int row) {
        int own = 4 * row;
        double y0 = y[own];
        double y1 = y[own + 1];
        double y2 = y[own + 2];
        double y3 = y[own + 3];
        for (int i = from, at = 16 * block; i < to; i++, at += 16) {
            int other = 4 * columns[i];
            double x0 = x[other];
            double x1 = x[other + 1];
            double x2 = x[other + 2];
            double x3 = x[other + 3];
            y0 -= a[at] * x0 + a[at + 1] * x1 + a[at + 2] * x2 + a[at + 3] * x3;
            y1 -= a[at + 4] * x0 + a[at + 5] * x1 + a[at + 6] * x2 + a[at + 7] * x3;
            y2 -= a[at + 8] * x0 + a[at + 9] * x1 + a[at + 10] * x2 + a[at + 11] * x3;
            y3 -= a[at + 12] * x0 + a[at + 13] * x1 + a[at + 14] * x2 + a[at + 15] * x3;
        }
        y[own] = y0;
        y[own + 1] = y1;
        y[own + 2] = y2;
        y[own + 3] = y3;
    }
}
