package org.plumecast.ensemble.internal.algebra;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Small operations on vectors, and on matrices given as rows. */
public final class Matrices {
    /** A matrix as a rule. */
    @FunctionalInterface
    public interface Entry {
        double at(int row, int column);
    }

    private Matrices() {}

    public static double[] of(int length, IntToDoubleFunction entry) {
        double[] vector = new double[length];
        Arrays.setAll(vector, entry);
        return vector;
    }

    public static double[][] of(int rows, int columns, Entry entry) {
        double[][] matrix = new double[rows][];
        Arrays.setAll(matrix, i -> of(columns, j -> entry.at(i, j)));
        return matrix;
    }

    public static double sum(int length, IntToDoubleFunction term) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += term.applyAsDouble(i);
        }
        return sum;
    }

    public static double dot(double[] a, double[] b) {
        return sum(a.length, i -> a[i] * b[i]);
    }

    public static double norm(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    public static double[] times(double[][] rows, double[] vector) {
        return of(rows.length, i -> dot(rows[i], vector));
    }

    public static double[][] times(double[][] left, double[][] right) {
        DMatrixRMaj product = CommonOps_DDRM.mult(new DMatrixRMaj(left), new DMatrixRMaj(right), null);
        return of(product.numRows, product.numCols, product::get);
    }

    public static double[][] identity(int size) {
        return of(size, size, (i, j) -> i == j ? 1 : 0);
    }

    public static double[] column(double[][] rows, int j) {
        return of(rows.length, i -> rows[i][j]);
    }

    /** The length of each column, or 1 where it is zero: what to divide by to make the columns comparable. */
    public static double[] columnScales(double[][] rows) {
        return of(rows[0].length, j -> {
            double norm = norm(column(rows, j));
            return norm > 0 ? norm : 1;
        });
    }

    public static double[][] dividedBy(double[][] rows, double[] columnScales) {
        return of(rows.length, columnScales.length, (i, j) -> rows[i][j] / columnScales[j]);
    }

    /** Of a sample with a row for each member, like the next two. */
    public static double[] mean(double[][] sample) {
        return of(sample[0].length, j -> sum(sample.length, e -> sample[e][j]) / sample.length);
    }

    /** The departures A from the mean, scaled so that A'A is the covariance. */
    public static double[][] anomalies(double[][] sample) {
        double[] mean = mean(sample);
        double scale = Math.sqrt(sample.length - 1.0);
        return of(sample.length, mean.length, (e, j) -> (sample[e][j] - mean[j]) / scale);
    }

    public static double[][] covariance(double[][] sample) {
        return gram(anomalies(sample));
    }

    /** Of a sample whose weights add up to one, like the next. */
    public static double[] mean(double[][] sample, double[] weights) {
        return of(sample[0].length, j -> sum(sample.length, e -> weights[e] * sample[e][j]));
    }

    public static double[][] covariance(double[][] sample, double[] weights) {
        double[] mean = mean(sample, weights);
        return gram(of(sample.length, mean.length, (e, j) -> Math.sqrt(weights[e]) * (sample[e][j] - mean[j])));
    }

    /** A'A. */
    public static double[][] gram(double[][] rows) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows);
        DMatrixRMaj product = CommonOps_DDRM.multTransA(matrix, matrix, null);
        return of(product.numRows, product.numCols, product::get);
    }

    public static double[][] correlation(double[][] covariance) {
        return of(covariance.length, covariance.length, (i, j) -> {
            double scale = Math.sqrt(covariance[i][i]) * Math.sqrt(covariance[j][j]);
            return i == j ? 1 : scale > 0 ? Math.max(-1, Math.min(1, covariance[i][j] / scale)) : 0;
        });
    }
}
