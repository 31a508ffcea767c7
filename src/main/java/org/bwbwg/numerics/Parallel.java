package org.bwbwg.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * Runs numbered tasks on all cores, with results that do not depend on how many there are. The system property
 * {@code bwbwg.threads} caps the threads. Interrupting the calling thread stops the work.
 */
public final class Parallel {
    /** Set on a thread that is running tasks, so that tasks within tasks stay on it. */
    private static final ThreadLocal<Boolean> BUSY = new ThreadLocal<>();

    private Parallel() {
    }

    /** Returns the number of threads that work is spread over. */
    public static int threads() {
        return Math.max(1, Integer.getInteger("bwbwg.threads", Runtime.getRuntime().availableProcessors()));
    }

    /** Throws {@link CancellationException} if this thread was interrupted. Every long loop calls it. */
    public static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The work was interrupted.");
        }
    }

    /** Returns the random stream of one task, which depends on the seed and the task's number alone. */
    public static SplittableRandom stream(long seed, long task) {
        return new SplittableRandom(new SplittableRandom(new SplittableRandom(seed).nextLong() + task).nextLong());
    }

    /** Returns the results of tasks 0 to {@code count - 1}, in that order. */
    public static <T> List<T> map(int count, IntFunction<T> task) {
        return map(count, task, done -> { });
    }

    /** As {@link #map(int, IntFunction)}, telling {@code finished} how many tasks are done after each. */
    public static <T> List<T> map(int count, IntFunction<T> task, IntConsumer finished) {
        List<T> results = new ArrayList<>(Collections.nCopies(count, null));
        AtomicInteger next = new AtomicInteger();
        AtomicInteger done = new AtomicInteger();
        Runnable work = () -> {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                checkInterrupt();
                results.set(i, task.apply(i));
                finished.accept(done.incrementAndGet());
            }
        };
        int threads = BUSY.get() == null ? Math.min(threads(), count) : 1;
        if (threads <= 1) {
            work.run();
        } else {
            runOnThreads(threads, work, () -> next.set(count));
        }
        return results;
    }

    /** The caller works too. Were it to wait, its helpers would often share one core for their first milliseconds. */
    private static void runOnThreads(int count, Runnable work, Runnable abandon) {
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Thread[] helpers = new Thread[count - 1];
        Consumer<Throwable> stop = cause -> {
            if (failure.compareAndSet(null, cause)) {
                abandon.run();
                Arrays.asList(helpers).forEach(Thread::interrupt);
            }
        };
        Runnable guarded = () -> {
            BUSY.set(true);
            try {
                work.run();
            } catch (RuntimeException | Error thrown) {
                stop.accept(thrown);
            } finally {
                BUSY.remove();
            }
        };
        for (int i = 0; i < helpers.length; i++) {
            helpers[i] = new Thread(guarded, "bwbwg-worker");
            helpers[i].setDaemon(true);
        }
        for (Thread helper : helpers) {
            helper.start();
        }
        guarded.run();
        try {
            for (Thread helper : helpers) {
                helper.join();
            }
        } catch (InterruptedException interrupted) {
            stop.accept(new CancellationException("The work was interrupted."));
            Thread.currentThread().interrupt();
        }
        if (failure.get() instanceof Error error) {
            throw error;
        }
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
    }
}
