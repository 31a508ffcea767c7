package org.bwbwg.numerics;

import java.util.Arrays;

/** Numbers distinct keys 0, 1, 2, ... as they arrive: an open-addressing table that boxes nothing. */
public final class KeyIndex {
    private static final int FIRST_CAPACITY = 16;
    /** At most a quarter of the places are taken, since a second probe costs a mispredicted branch. */
    private static final int PLACES_PER_KEY = 4;
    private static final int BITMAP_BITS = 13;

    private long[] keys;
    /** Each place holds a key's number plus one, or 0. */
    private int[] places;
    private int size;
    private long least;
    private long most;

    public KeyIndex() {
        this(FIRST_CAPACITY);
    }

    /** Takes the number of keys to allocate for, a power of two. */
    public KeyIndex(int capacity) {
        keys = new long[capacity];
        places = new int[capacity * PLACES_PER_KEY];
    }

    public int size() {
        return size;
    }

    public long key(int id) {
        return keys[id];
    }

    /** Returns the number of a key, or -1. */
    public int find(long key) {
        int[] table = places;
        for (int at = home(key, table.length); ; at = at + 1 & table.length - 1) {
            int id = table[at] - 1;
            if (id < 0 || keys[id] == key) {
                return id;
            }
        }
    }

    /** Returns the number of a key, giving it the next if it is new. */
    public int add(long key) {
        int id = find(key);
        return id >= 0 ? id : append(key);
    }

    /** Gives the next number to a key that is known to be new. */
    public int append(long key) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            places = new int[keys.length * PLACES_PER_KEY];
            for (int id = 0; id < size; id++) {
                place(id);
            }
        }
        least = size == 0 ? key : Math.min(least, key);
        most = size == 0 ? key : Math.max(most, key);
        keys[size] = key;
        place(size);
        return size++;
    }

    public long[] sortedKeys() {
        if (bitsBeyondBitmap() == 0) {
            return sortedPrefixes(0);
        }
        long[] sorted = Arrays.copyOf(keys, size);
        Arrays.sort(sorted);
        return sorted;
    }

    /** Returns how many low bits the keys must lose to lie so close that a small bitmap can sort them. */
    public int bitsBeyondBitmap() {
        return Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(most - least) - BITMAP_BITS);
    }

    /** Returns the distinct keys without their low bits, in order; at least {@link #bitsBeyondBitmap()} must go. */
    public long[] sortedPrefixes(int dropped) {
        long first = least >> dropped;
        long[] bitmap = new long[(int) ((most >> dropped) - first) / Long.SIZE + 1];
        for (int id = 0; id < size; id++) {
            int bit = (int) ((keys[id] >> dropped) - first);
            bitmap[bit / Long.SIZE] |= 1L << bit;
        }
        long[] sorted = new long[size];
        int count = 0;
        for (int word = 0; word < bitmap.length; word++) {
            for (long bits = bitmap[word]; bits != 0; bits &= bits - 1) {
                sorted[count++] = first + word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            }
        }
        return count == size ? sorted : Arrays.copyOf(sorted, count);
    }

    private void place(int id) {
        int at = home(keys[id], places.length);
        while (places[at] != 0) {
            at = at + 1 & places.length - 1;
        }
        places[at] = id + 1;
    }

    /** Fibonacci hashing (Knuth, The Art of Computer Programming, 6.4), which spreads consecutive keys evenly. */
    private static int home(long key, int length) {
        return (int) ((key ^ key >>> 32) * 0x9E3779B97F4A7C15L >>> Long.numberOfLeadingZeros(length - 1L));
    }
}
