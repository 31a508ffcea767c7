package org.bwbwg.bridge;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.bwbwg.model.Progress;

/** A request being answered on another thread, which the wrapper polls and may cancel. */
public final class Job {
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "bwbwg-job");
        thread.setDaemon(true);
        return thread;
    });

    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile byte[] reply;
    private double[] progress = {0, 0};
    private Thread runner;
    private boolean cancelled;

    private Job() {
    }

    static Job start(Function<Progress, byte[]> work) {
        Job job = new Job();
        THREADS.execute(() -> {
            try {
                job.runOn(Thread.currentThread());
                job.reply = work.apply(job::report);
            } finally {
                job.runOn(null);
                job.finished.countDown();
            }
        });
        return job;
    }

    /** Waits for at most so long, and tells whether the reply is ready. */
    public boolean await(int milliseconds) throws InterruptedException {
        return finished.await(milliseconds, TimeUnit.MILLISECONDS);
    }

    /** Returns the steps done and their total, which is 0 while unknown. */
    public synchronized double[] progress() {
        return progress.clone();
    }

    /** Asks the work to stop, and tells whether it was still running. */
    public synchronized boolean cancel() {
        cancelled = true;
        if (runner != null) {
            runner.interrupt();
        }
        return finished.getCount() > 0;
    }

    /** Returns the reply, waiting for it if need be. */
    public byte[] reply() throws InterruptedException {
        finished.await();
        return reply;
    }

    private synchronized void runOn(Thread thread) {
        runner = thread;
        if (cancelled && thread != null) {
            thread.interrupt();
        }
    }

    private synchronized void report(long done, long total) {
        progress = new double[] {total == progress[1] ? Math.max(done, progress[0]) : done, total};
    }
}
