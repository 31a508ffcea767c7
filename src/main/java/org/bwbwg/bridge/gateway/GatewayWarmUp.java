package org.bwbwg.bridge.gateway;

import java.util.concurrent.CountDownLatch;
import org.bwbwg.bridge.Facade;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Wire;

/**
 * A throwaway fit on another core while Py4J starts. Most of a first fit's time goes on loading and linking the
 * engine's classes, and this has it done by the time Python connects.
 */
final class GatewayWarmUp extends Thread {
    private static final int SECTORS = 4;
    private static final int ROWS = 40;
    private static final CountDownLatch DONE = new CountDownLatch(1);

    GatewayWarmUp() {
        super("bwbwg-warm-up");
        setDaemon(true);
    }

    /** Waits for the end, since two threads that initialise the same classes in another order can deadlock. */
    static void await() throws InterruptedException {
        DONE.await();
    }

    @Override
    public void run() {
        try {
            double[] direction = new double[ROWS];
            double[] x = new double[ROWS];
            for (int i = 0; i < ROWS; i++) {
                direction[i] = i % (SECTORS + 1) % SECTORS;
                x[i] = (1 + i % 7) * (2 + direction[i]);
            }
            Message request = new Message().put("op", "fit").put("version", Facade.VERSION).put("m", SECTORS);
            Facade.call(Wire.header(request), new double[] {SECTORS}, direction, x);
        } finally {
            DONE.countDown();
        }
    }
}
