package org.bwbwg.data;

import java.util.Arrays;

/** Numbers distinct keys 0, 1, 2, ... as they arrive: an open-addressing table that boxes nothing. */
final class KeyIndex {
    private static final int FIRST_CAPACITY = 16;
    /** At most a quarter of the places are taken, since a second probe costs a mispredicted branch. */
    private static final int PLACES_PER_KEY = 4;

    private long[] keys;
    /** Each place holds a key's number plus one, or 0. */
    private int[] places;
    private int size;

    KeyIndex() {
        this(FIRST_CAPACITY);
    }

    /** Makes room for a power of two of keys. */
    KeyIndex(int capacity) {
        keys = new long[capacity];
        places = new int[capacity * PLACES_PER_KEY];
    }

    int size() {
        return size;
    }

    long key(int id) {
        return keys[id];
    }

    /** Returns the number of a key, or -1. */
    int find(long key) {
        int[] table = places;
        for (int at = home(key, table.length); ; at = at + 1 & table.length - 1) {
            int id = table[at] - 1;
            if (id < 0 || keys[id] == key) {
                return id;
            }
        }
    }

    /** Returns the number of a key, giving it the next if it is new. */
    int add(long key) {
        int id = find(key);
        return id >= 0 ? id : append(key);
    }

    /** Gives the next number to a key that is known to be new. */
    int append(long key) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            places = new int[keys.length * PLACES_PER_KEY];
            for (int id = 0; id < size; id++) {
                place(id);
            }
        }
        keys[size] = key;
        place(size);
        return size++;
    }

    long[] sortedKeys() {
        long[] sorted = Arrays.copyOf(keys, size);
        Arrays.sort(sorted);
        return sorted;
    }

    private void place(int id) {
        int at = home(keys[id], places.length);
        while (places[at] != 0) {
            at = at + 1 & places.length - 1;
        }
        places[at] = id + 1;
    }

    /** Fibonacci hashing, which spreads consecutive keys evenly. */
    private static int home(long key, int length) {
        return (int) ((key ^ key >>> 32) * 0x9E3779B97F4A7C15L >>> Long.numberOfLeadingZeros(length - 1L));
    }
}
