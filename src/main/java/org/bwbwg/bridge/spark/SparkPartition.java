package org.bwbwg.bridge.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.bwbwg.bridge.Facade;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.operations.SparkOperations;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Wire;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Summary;
import org.bwbwg.internal.message.Caller;
import org.bwbwg.numerics.Parallel;

/**
 * An executor's work on one partition, as the rows that it yields. Each holds a reply, and then for each key the
 * values of the runs that the reply covers.
 *
 * <p>Bad input ends the partition with a reply that holds the error. Were it thrown, Spark would log its trace and try
 * the task again. What Spark throws while it makes the rows passes through.
 */
final class SparkPartition implements Iterator<Object> {
    private static final int GROUPS_IN_A_REPLY = 512;

    private final Message request;
    private final InputOptions options;
    private final int keyCount;
    private final SparkRuns runs;
    /** Null where the rows are not the user's, but the replies of an earlier {@code summarise}. */
    private final SparkChunks chunks;
    /** The keys of the runs that the reply in the making covers. */
    private final List<Object[]> keys = new ArrayList<>();
    private boolean refused;

    SparkPartition(Message request, Iterator<?> rows) {
        this.request = request;
        options = Input.options(request);
        keyCount = request.integer("keys");
        runs = new SparkRuns(rows, keyCount);
        chunks = request.has("columns") ? new SparkChunks(request, keyCount) : null;
    }

    @Override
    public boolean hasNext() {
        return !refused && runs.hasRun();
    }

    @Override
    public Object next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        keys.clear();
        Object[] fields = new Object[1 + keyCount];
        try {
            fields[0] = Wire.encode(Caller.PYTHON.serve(this::answer));
        } catch (Refusal refusal) {
            refused = true;
            fields[0] = Wire.encode(refusal.reply);
        }
        for (int i = 0; i < keyCount; i++) {
            int key = i;
            fields[1 + key] = keys.stream().map(run -> run[key]).toArray();
        }
        return SparkApi.row(fields);
    }

    private Message answer() {
        if (!Facade.VERSION.equals(request.text("version"))) {
            throw new Refusal("version", "The bwbwg package is version " + request.text("version") + ", but Spark's"
                    + " executors have loaded its Java engine in version " + Facade.VERSION + ". Take that jar off"
                    + " their class path, and start a new Spark session.");
        }
        return switch (request.text("op")) {
            case "summarise" -> new Message().put("state", reduceRun().toArray());
            case "fit" -> fit();
            default -> throw new IllegalStateException("Executors have no operation " + request.text("op") + ".");
        };
    }

    private Summary reduceRun() {
        keys.add(runs.beginRun());
        Summary summary = new Summary(options);
        while (runs.hasRow()) {
            Parallel.checkInterrupt();
            if (chunks == null) {
                Message part = Wire.decode((byte[]) SparkApi.get(runs.nextRow(), keyCount));
                if (part.has("error.kind")) {
                    throw new Refusal(part.text("error.kind"), part.text("error.message"));
                }
                read(() -> summary.merge(Summary.fromArray(part.numbers("state"), options)));
            } else {
                Columns chunk = chunks.next(runs);
                read(() -> summary.add(chunk));
            }
        }
        return summary;
    }

    private static void read(Runnable step) {
        try {
            step.run();
        } catch (IllegalArgumentException bad) {
            throw new Refusal("input", bad.getMessage());
        }
    }

    /** Fits the next few runs, each of which is a group. */
    private Message fit() {
        return SparkOperations.fitGroups(request,
                () -> runs.hasRun() && keys.size() < GROUPS_IN_A_REPLY ? reduceRun() : null);
    }

    /** Ends a partition with an error for the user. */
    private static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final transient Message reply;

        Refusal(String kind, String message) {
            reply = new Message().put("error.kind", kind).put("error.message", message);
        }
    }
}
