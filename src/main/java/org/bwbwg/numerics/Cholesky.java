package org.bwbwg.numerics;

/**
 * The Cholesky factorisation A = L L' of a symmetric matrix. Fill in the lower triangle with {@link #set}, call one of
 * the three methods that factor it, and then solve. One instance can be refilled many times on one thread, and
 * allocates nothing.
 *
 * <p>Commons Math's version cannot repair a pivot, and its matrices load the JDK's locale data, which would slow a
 * process's first fit.
 */
public final class Cholesky {
    /** What to do with a pivot that is too small. */
    private enum Repair { NONE, REFLECT, RAISE }

    private static final int BLOCK = 4;

    private final int capacity;
    /** The lower triangle by rows. Once factored it holds L, with the reciprocals of L's diagonal. */
    private final double[] entries;
    private int size;

    /** Makes a matrix of zeros with up to so many rows. */
    public Cholesky(int capacity) {
        this.capacity = capacity;
        entries = new double[capacity * capacity];
    }

    /** Sets an entry of the lower triangle, so that {@code column <= row}. */
    public void set(int row, int column, double value) {
        entries[row * capacity + column] = value;
    }

    /**
     * Factors the first rows and columns, and tells whether they are positive definite. If not, nothing can be solved.
     *
     * @param tolerance a pivot must exceed this share of its diagonal entry
     */
    public boolean factor(int rows, double tolerance) {
        return factor(rows, tolerance, 0, Repair.NONE);
    }

    /**
     * Factors a nearby positive definite matrix, in which each negative pivot has changed its sign, and tells whether
     * that is the matrix itself. A Newton step with it always goes uphill.
     */
    public boolean factorModified(int rows) {
        return factor(rows, 1e-13, 1e-100, Repair.REFLECT);
    }

    /** Factors a matrix that may be singular, raising each pivot to at least {@code floor}. */
    public void factorWithFloor(int rows, double floor) {
        factor(rows, 0, floor, Repair.RAISE);
    }

    private boolean factor(int rows, double relativeFloor, double absoluteFloor, Repair repair) {
        size = rows;
        boolean definite = true;
        for (int i = 0; i < rows; i++) {
            int row = i * capacity;
            int block = i - i % BLOCK;
            boolean whole = block + BLOCK <= rows;
            if (whole && i == block) {
                eliminate(block);
            }
            for (int j = whole ? block : 0; j < i; j++) {
                int other = j * capacity;
                double sum = entries[row + j];
                for (int c = 0; c < j; c++) {
                    sum -= entries[row + c] * entries[other + c];
                }
                entries[row + j] = sum * entries[other + j];
            }
            double explained = 0;
            for (int j = 0; j < i; j++) {
                explained += entries[row + j] * entries[row + j];
            }
            double pivot = entries[row + i] - explained;
            double floor = relativeFloor * Math.max(explained, Math.abs(entries[row + i])) + absoluteFloor;
            if (!(pivot > floor)) {
                if (repair == Repair.NONE) {
                    return false;
                }
                definite = false;
                pivot = Math.max(repair == Repair.REFLECT ? -pivot : pivot, floor);
            }
            entries[row + i] = 1 / Math.sqrt(pivot);
        }
        return definite;
    }

    /** Finds L's columns before {@code first}, in four rows from there on. Their sums overlap in the processor. */
    private void eliminate(int first) {
        double[] l = entries;
        int a = first * capacity;
        int b = a + capacity;
        int c = b + capacity;
        int d = c + capacity;
        for (int j = 0; j < first; j++) {
            int other = j * capacity;
            double sumA = l[a + j];
            double sumB = l[b + j];
            double sumC = l[c + j];
            double sumD = l[d + j];
            for (int i = 0; i < j; i++) {
                double known = l[other + i];
                sumA -= l[a + i] * known;
                sumB -= l[b + i] * known;
                sumC -= l[c + i] * known;
                sumD -= l[d + i] * known;
            }
            l[a + j] = sumA * l[other + j];
            l[b + j] = sumB * l[other + j];
            l[c + j] = sumC * l[other + j];
            l[d + j] = sumD * l[other + j];
        }
    }

    /** Replaces b, which starts at {@code at}, by L^-1 b. If A is b's covariance, the result has covariance I. */
    public void whiten(double[] b, int at) {
        for (int i = 0; i < size; i++) {
            int row = i * capacity;
            double sum = b[at + i];
            for (int j = 0; j < i; j++) {
                sum -= entries[row + j] * b[at + j];
            }
            b[at + i] = sum * entries[row + i];
        }
    }

    /** Replaces b by A^-1 b. */
    public void solve(double[] b) {
        whiten(b, 0);
        for (int i = size - 1; i >= 0; i--) {
            int row = i * capacity;
            double value = b[i] * entries[row + i];
            b[i] = value;
            for (int j = 0; j < i; j++) {
                b[j] -= entries[row + j] * value;
            }
        }
    }
}
