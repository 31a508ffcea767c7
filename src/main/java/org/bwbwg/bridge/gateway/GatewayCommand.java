package org.bwbwg.bridge.gateway;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.bwbwg.bridge.Facade;
import org.bwbwg.bridge.Job;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Wire;
import py4j.commands.AbstractCommand;

/**
 * The Py4J command that carries one call of the {@link Facade}. Its arrays cross as raw bytes: Py4J's own calls would
 * send them as base64 text, and a temporary file needs room on a disk and someone to remove it.
 *
 * <p>All is little-endian. After the command's line come six 32-bit integers: the header's length in bytes; the length
 * of {@code numbers}; and the length and the bytes per value of {@code direction}, then of {@code x}. The header and
 * the three arrays follow. A value of 8 bytes is a double, and one of 2 bytes a signed integer.
 *
 * <p>The answer is a series of frames of three doubles: the reply's length in bytes, steps done, and their total. A
 * length of 0 reports progress, ten times a second; any other ends the series, and the reply follows. Closing the
 * connection cancels the work, so neither Ctrl-C nor a killed client leaves it running.
 */
public final class GatewayCommand extends AbstractCommand {
    static final String NAME = "bwbwg";

    private static final int FRAME = 3 * Double.BYTES;
    private static final int PROGRESS_MILLISECONDS = 100;

    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 17).order(ByteOrder.LITTLE_ENDIAN);
    private final short[] shorts = new short[buffer.capacity() / Short.BYTES];
    private final Spare directions = new Spare();
    private final Spare magnitudes = new Spare();
    private long unread;

    /** Py4J makes one for each connection. */
    public GatewayCommand() {
        commandName = NAME;
    }

    @Override
    public void execute(String name, BufferedReader reader, BufferedWriter writer) throws IOException {
        try {
            GatewayWarmUp.await();
            answer((GatewaySocket) connection.getSocket());
        } catch (InterruptedException stopped) {
            throw new InterruptedIOException("The gateway is stopping.");
        }
    }

    private void answer(GatewaySocket socket) throws IOException, InterruptedException {
        OutputStream output = socket.getOutputStream();
        Job job;
        try {
            job = start(socket.bytes());
        } catch (OutOfMemoryError full) {
            socket.bytes().skipNBytes(unread);
            String message = "The rows do not fit in the engine's memory, a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MB. Give the JVM more with its option -Xmx.";
            send(output, Wire.encode(new Message().put("error.kind", "engine").put("error.message", message)),
                    new double[2]);
            return;
        }
        try {
            while (!job.await(PROGRESS_MILLISECONDS)) {
                send(output, new byte[0], job.progress());
            }
            if (job.reply() == null) {
                throw new IOException("The engine gave no reply.");
            }
            send(output, job.reply(), new double[2]);
        } finally {
            job.cancel();
        }
    }

    private Job start(DataInputStream input) throws IOException {
        int[] sizes = new int[6];
        input.readFully(buffer.array(), 0, sizes.length * Integer.BYTES);
        buffer.clear().asIntBuffer().get(sizes);
        unread = sizes[0] + (long) sizes[1] * Double.BYTES + (long) sizes[2] * sizes[3] + (long) sizes[4] * sizes[5];
        byte[] header = new byte[sizes[0]];
        input.readFully(header);
        unread -= header.length;
        return Facade.start(new String(header, StandardCharsets.UTF_8),
                read(input, new double[sizes[1]], Double.BYTES), read(input, directions.take(sizes[2]), sizes[3]),
                read(input, magnitudes.take(sizes[4]), sizes[5]));
    }

    private double[] read(DataInputStream input, double[] values, int width) throws IOException {
        for (int done = 0; done < values.length;) {
            int count = Math.min(values.length - done, buffer.capacity() / width);
            input.readFully(buffer.array(), 0, count * width);
            unread -= (long) count * width;
            if (width == Double.BYTES) {
                buffer.clear().asDoubleBuffer().get(values, done, count);
            } else {
                widen(values, done, count);
            }
            done += count;
        }
        return values;
    }

    private void widen(double[] into, int offset, int count) {
        buffer.clear().asShortBuffer().get(shorts, 0, count);
        for (int i = 0; i < count; i++) {
            into[offset + i] = shorts[i];
        }
    }

    /** Writes a frame with the start of its reply, so that a short answer wakes the client once. */
    private void send(OutputStream output, byte[] reply, double[] progress) throws IOException {
        int first = Math.min(reply.length, buffer.capacity() - FRAME);
        buffer.clear().putDouble(reply.length).putDouble(progress[0]).putDouble(progress[1]).put(reply, 0, first);
        output.write(buffer.array(), 0, FRAME + first);
        output.write(reply, first, reply.length - first);
    }

    /**
     * The last call's array, until it is collected. The chunks of a long column are equally long, and fresh memory for
     * each would cost as much as receiving it. The facade keeps nothing, and a cancelled call ends its connection.
     */
    private static final class Spare {
        private Reference<double[]> last = new WeakReference<>(null);

        double[] take(int length) {
            double[] values = last.get();
            if (values == null || values.length != length) {
                values = new double[length];
                last = new WeakReference<>(values);
            }
            return values;
        }
    }
}
