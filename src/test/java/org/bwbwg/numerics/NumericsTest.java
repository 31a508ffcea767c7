package org.bwbwg.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;

class NumericsTest {
    @Test
    void theNormalQuantileInvertsTheErrorFunctionFarOut() {
        for (double z = -0.1; z > -37; z *= 1.2) {
            assertEquals(z, Normal.quantileOfLog(Math.log(Erf.erfc(-z / Math.sqrt(2)) / 2)), 1e-9);
        }
    }

    @Test
    void numbersAreWrittenAsPeopleWriteThem() {
        assertEquals(List.of("270", "22.5", "-1e-15", "0.3", "inf", "0.001972", "141009", "1.23e-7",
                "-0.50", "-1,234,567",
                "999.25"), List.of(Text.plain(270), Text.plain(22.5), Text.plain(-1e-15), Text.plain(0.1 + 0.2),
                        Text.plain(1 / 0.0), Text.significant(0.0019724, 4), Text.significant(141009.3, 4),
                        Text.significant(1.234e-7, 3), Text.fixed(-0.499, 2), Text.count(-1234567),
                        Text.count(999.25)));
    }

    @Test
    void anglesAverageRoundTheCircle() {
        assertEquals(0.1, Circle.mean(new double[] {Circle.TURN - 0.1, 0.3}), 1e-12);
        assertEquals(Math.sqrt(-2 * Math.log(Math.cos(0.2))),
                Circle.spread(new double[] {Circle.TURN - 0.1, 0.3}), 1e-12);
        assertEquals(0, Circle.wrap(-1e-17));
    }

    @Test
    void newtonLandsExactlyOnABoundOfRosenbrocksValley() {
        Newton newton = new Newton(new Objective() {
            @Override
            public int dimension() {
                return 2;
            }

            @Override
            public double evaluate(double[] p, double[] gradient, double[] hessian) {
                double off = p[1] - p[0] * p[0];
                gradient[0] = 2 * (1 - p[0]) + 400 * p[0] * off;
                gradient[1] = -200 * off;
                hessian[0] = -2 + 400 * off - 800 * p[0] * p[0];
                hessian[2] = 400 * p[0];
                hessian[3] = -200;
                return -(1 - p[0]) * (1 - p[0]) - 100 * off * off;
            }

            @Override
            public void stepLimits(double[] p, double[] below, double[] above) {
                below[0] = 9;
                below[1] = 9;
                above[0] = -p[0];
                above[1] = 9;
            }
        });
        double[] point = {-1.2, 3};
        assertEquals(-1, newton.maximize(point), 1e-12);
        assertEquals(0, point[0]);
        assertTrue(newton.converged());
    }

    @Test
    void parallelWorkKeepsItsOrderPassesOnFailuresAndStopsWhenInterrupted() {
        assertArrayEquals(new Integer[] {0, 1, 4, 9}, Parallel.map(4, i -> i * i).toArray());
        assertThrows(ArithmeticException.class, () -> Parallel.map(100, i -> 1 / (i - 50)));
        Thread caller = Thread.currentThread();
        assertThrows(CancellationException.class, () -> Parallel.map(2, i -> {
            caller.interrupt();
            while (true) {
                Parallel.checkInterrupt();
            }
        }));
        assertTrue(Thread.interrupted());
    }
}
