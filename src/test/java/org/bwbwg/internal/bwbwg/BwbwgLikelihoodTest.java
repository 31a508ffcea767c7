package org.bwbwg.internal.bwbwg;

import static org.bwbwg.internal.bwbwg.BwbwgLikelihood.SIZE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.bwbwg.data.Cells;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Estimate;
import org.bwbwg.fit.Problem;
import org.bwbwg.fit.RegressionModel;
import org.bwbwg.internal.estimation.PowerSums;
import org.bwbwg.internal.estimation.QTransform;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.Draws;
import org.junit.jupiter.api.Test;

/** The fast likelihood against its plain twin, {@link Problem#logLikelihood}. */
class BwbwgLikelihoodTest {
    private static Problem problem(int m, int kind) {
        Draws draws = Bwbwg.of(m, 1, kind % 2 == 0 ? 1 : -1, 0.6, 0.5 + 0.2 * kind, 2, 0.3, 1.7)
                .sample(1500, new SplittableRandom(kind));
        Problem exact = new Problem(m, draws.sectors(), draws.x(), null, 0);
        return kind == 0 ? exact : exact.coarsened(kind % 2 == 1, kind > 1);
    }

    private static double plain(Problem problem, BwbwgLikelihood fast, double[] from, double[] step) {
        double[] at = new double[SIZE];
        fast.move(from, step, at);
        return problem.logLikelihood(fast.conditional ? null : problem.w(fast.alpha, QTransform.q(at[0], problem.m())),
                problem.h(fast.epsilon, 1 - at[1], at[2]), Math.exp(at[3] / at[4] - fast.sums.logScale), at[4]);
    }

    private static double[] step(int i, double along, int j, double across) {
        double[] step = new double[SIZE];
        step[i] += along;
        step[j] += across;
        return step;
    }

    @Test
    void valueGradientAndHessianMatchFiniteDifferences() {
        double e = 1e-4;
        for (int variant = 0; variant < 32; variant++) {
            Problem problem = problem(variant % 3 == 0 ? 7 : 12, variant % 4);
            BwbwgLikelihood fast = new BwbwgLikelihood(problem.cells());
            fast.conditional = (variant & 4) > 0;
            fast.epsilon = (variant & 8) > 0 ? 1 : -1;
            fast.alpha = 3;
            double[] point = (variant & 16) > 0 ? fast.start(1.3, 0.3, 2, 1.5) : fast.start(2.5e-4, 0.8, 5, 2.2);
            double[] gradient = new double[SIZE];
            double[] hessian = new double[SIZE * SIZE];
            double value = fast.evaluate(point, gradient, hessian);
            assertEquals(plain(problem, fast, point, new double[SIZE]), value, 1e-8);
            for (int i = 0; i < SIZE; i++) {
                assertEquals((plain(problem, fast, point, step(i, e, i, 0))
                        - plain(problem, fast, point, step(i, -e, i, 0)))
                        / (2 * e), gradient[i], 1e-3, variant + ": " + i);
                for (int j = 0; j <= i; j++) {
                    double second = 0;
                    for (int corner = 0; corner < 4; corner++) {
                        int a = corner % 2 * 2 - 1;
                        int b = corner / 2 * 2 - 1;
                        second += a * b * plain(problem, fast, point, step(i, a * e, j, b * e)) / (4 * e * e);
                    }
                    // The entries are in the thousands, and the differences carry rounding of 1e-11 / e^2.
                    assertEquals(second, hessian[i * SIZE + j], 0.02, variant + ": " + i + ", " + j);
                }
            }
        }
    }

    @Test
    void theCovarianceInvertsThePlainInformationForEveryKindOfRow() {
        for (int variant = 0; variant < 8; variant++) {
            Problem problem = problem(8, variant % 4);
            Estimate estimate = (variant < 4 ? BwbwgModel.FREE : RegressionModel.FREE).estimate(problem.cells());
            int size = estimate.parameters().size();
            RealMatrix information = MatrixUtils.createRealMatrix(size, size);
            for (int cell = 0; cell < 4 * size * size; cell++) {
                int i = cell / 4 / size;
                int j = cell / 4 % size;
                double along = (cell % 2 * 2 - 1) * estimate.parameters().get(i).standardError() / 100;
                double across = (cell / 2 % 2 * 2 - 1) * estimate.parameters().get(j).standardError() / 100;
                double[] values = estimate.values();
                values[i] += along;
                values[j] += across;
                information.addToEntry(i, j, -problem.logLikelihood(estimate, values) / (4 * along * across));
            }
            RealMatrix covariance = MatrixUtils.inverse(information);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    assertEquals(covariance.getEntry(i, j), estimate.covariance()[i][j],
                            1e-4 * Math.sqrt(covariance.getEntry(i, i) * covariance.getEntry(j, j)));
                }
            }
        }
    }

    @Test
    void powerSumsAgreeWithPowersTakenOneByOne() {
        for (long seed = 0; seed < 30; seed++) {
            Cells cells = Problem.random(seed, 12).cells();
            PowerSums sums = new PowerSums(cells);
            for (double gamma = 0.1 / sums.spread; gamma < 8 / sums.spread; gamma *= 1.3) {
                sums.set(gamma);
                for (int k = 0; k < cells.m(); k++) {
                    double[] plain = new double[3];
                    for (int i = cells.start(k); i < cells.start(k + 1); i++) {
                        double y = Math.log(cells.lower(i)) - sums.logScale;
                        for (int j = 0; j < 3; j++) {
                            plain[j] += cells.weight(i) * Math.exp(gamma * y) * Math.pow(y, j);
                        }
                    }
                    assertEquals(plain[0], sums.value[k], 1e-13 * plain[0]);
                    assertEquals(plain[1], sums.slope[k], 1e-11 * plain[0] * sums.spread);
                    assertEquals(plain[2], sums.curve[k], 1e-10 * plain[0] * sums.spread * sums.spread);
                }
            }
        }
    }
}
