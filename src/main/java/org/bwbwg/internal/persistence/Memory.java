package org.bwbwg.internal.persistence;

import java.util.ArrayList;
import java.util.List;

/**
 * A stationary Gaussian process with variance 1, as a sum of a few {@link Term}s. Unlike an autoregression it needs no
 * more parameters for ten-minute steps than for hours, and it crosses a gap of any length in one move.
 *
 * @param terms the independent parts
 * @param shares each part's share of the variance
 */
record Memory(List<Term> terms, double[] shares) {
    static final Memory NONE = new Memory(List.of(new Term(Term.Shape.ROUGH, 0, 0)), new double[] {1});
    private static final int NUMBERS_PER_TERM = 4;

    static Memory fromArray(double[] numbers) {
        List<Term> terms = new ArrayList<>();
        double[] shares = new double[numbers.length / NUMBERS_PER_TERM];
        for (int j = 0; j < shares.length; j++) {
            int at = NUMBERS_PER_TERM * j;
            terms.add(new Term(Term.Shape.values()[(int) numbers[at]], numbers[at + 1], numbers[at + 2]));
            shares[j] = numbers[at + 3];
        }
        return new Memory(terms, shares);
    }

    double[] toArray() {
        double[] numbers = new double[NUMBERS_PER_TERM * shares.length];
        for (int j = 0; j < shares.length; j++) {
            Term term = terms.get(j);
            double[] own = {term.shape().ordinal(), term.scale(), term.period(), shares[j]};
            System.arraycopy(own, 0, numbers, NUMBERS_PER_TERM * j, NUMBERS_PER_TERM);
        }
        return numbers;
    }

    double correlation(double steps) {
        return correlation(steps, steps);
    }

    /** As {@link Term#correlation}. */
    double correlation(double steps, double age) {
        double sum = 0;
        for (int j = 0; j < shares.length; j++) {
            sum += shares[j] * terms.get(j).correlation(steps, age);
        }
        return Math.min(1, sum);
    }
}
