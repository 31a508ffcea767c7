package org.bwbwg.bridge.wire;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Turns messages into what crosses the bridge, and back: a JSON header of text and lengths, and raw doubles. */
public final class Wire {
    private Wire() {
    }

    public static Message read(String header, double[] numbers) {
        Message message = new Message();
        try (JsonReader json = new JsonReader(new StringReader(header))) {
            json.beginObject();
            int used = 0;
            while (json.hasNext()) {
                boolean text = json.nextName().equals("text");
                json.beginObject();
                while (json.hasNext()) {
                    String name = json.nextName();
                    if (text) {
                        message.put(name, readText(json));
                        continue;
                    }
                    int length = json.nextInt();
                    if (length < 0 || length > numbers.length - used) {
                        throw new IOException("the numbers end before " + name + " does");
                    }
                    message.put(name, Arrays.copyOfRange(numbers, used, used + length));
                    used += length;
                }
                json.endObject();
            }
            json.endObject();
            if (json.peek() != JsonToken.END_DOCUMENT) {
                throw new IOException("text follows the header");
            }
        } catch (IOException | IllegalStateException | NumberFormatException malformed) {
            throw new IllegalArgumentException("The request is malformed: " + malformed.getMessage(), malformed);
        }
        return message;
    }

    private static List<String> readText(JsonReader json) throws IOException {
        if (json.peek() != JsonToken.BEGIN_ARRAY) {
            return List.of(json.nextString());
        }
        List<String> values = new ArrayList<>();
        json.beginArray();
        while (json.hasNext()) {
            if (json.peek() == JsonToken.NULL) {
                json.nextNull();
                values.add(null);
            } else {
                values.add(json.nextString());
            }
        }
        json.endArray();
        return values;
    }

    public static String header(Message message) {
        StringWriter header = new StringWriter(4096);
        try (JsonWriter json = new JsonWriter(header)) {
            json.beginObject().name("text").beginObject();
            for (Map.Entry<String, String[]> entry : message.texts.entrySet()) {
                json.name(entry.getKey()).beginArray();
                for (String value : entry.getValue()) {
                    json.value(value);
                }
                json.endArray();
            }
            json.endObject().name("numbers").beginObject();
            for (Map.Entry<String, double[]> entry : message.numbers.entrySet()) {
                json.name(entry.getKey()).value(entry.getValue().length);
            }
            json.endObject().endObject();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return header.toString();
    }

    public static byte[] encode(Message message) {
        byte[] header = header(message).getBytes(StandardCharsets.UTF_8);
        long size = Integer.BYTES + header.length;
        for (double[] values : message.numbers.values()) {
            size += (long) Double.BYTES * values.length;
        }
        if (size > Integer.MAX_VALUE - 8) {
            throw new IllegalArgumentException("The answer would pass the limit of 2 GB. Ask for fewer rows at a"
                    + " time.");
        }
        ByteBuffer bytes = ByteBuffer.allocate((int) size).order(ByteOrder.LITTLE_ENDIAN);
        DoubleBuffer doubles = bytes.putInt(header.length).put(header).asDoubleBuffer();
        for (double[] values : message.numbers.values()) {
            doubles.put(values);
        }
        return bytes.array();
    }

    public static Message decode(byte[] encoded) {
        ByteBuffer bytes = ByteBuffer.wrap(encoded).order(ByteOrder.LITTLE_ENDIAN);
        byte[] header = new byte[bytes.getInt()];
        DoubleBuffer doubles = bytes.get(header).asDoubleBuffer();
        double[] numbers = new double[doubles.remaining()];
        doubles.get(numbers);
        return read(new String(header, StandardCharsets.UTF_8), numbers);
    }
}
