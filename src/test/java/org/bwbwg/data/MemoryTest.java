package org.bwbwg.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** A summary's memory does not grow with the rows. */
class MemoryTest {
    private static final int CHUNK = 1_000_000;

    /** Prints the rows used and the size of the state, after 100 chunks of magnitudes that never repeat. */
    public static void main(String[] arguments) {
        SplittableRandom random = new SplittableRandom(1);
        double[] degrees = random.doubles(CHUNK, 0, 360).toArray();
        double[] x = Fixtures.weibull(random, CHUNK, 2);
        Summary summary = new Summary(Fixtures.DEGREES.withM(16));
        for (int chunk = 0; chunk < 100; chunk++) {
            for (int i = 0; i < CHUNK; i++) {
                x[i] *= 1.001;
            }
            summary.add(Columns.of(Column.of(degrees), Column.of(x)));
        }
        System.out.print((long) summary.tally().cells().total() + " " + summary.toArray().length);
    }

    @Test
    void aHundredMillionRowsPassThroughASmallHeap() throws Exception {
        Process java = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Xmx64m",
                "-cp", System.getProperty("java.class.path"), MemoryTest.class.getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT).start();
        String[] printed = new String(java.getInputStream().readAllBytes()).split(" ");
        assertEquals(0, java.waitFor());
        assertEquals("100000000", printed[0]);
        assertTrue(Integer.parseInt(printed[1]) < 40_000, printed[1] + " numbers");
    }
}
