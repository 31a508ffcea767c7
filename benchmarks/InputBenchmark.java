import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Summary;
import org.bwbwg.data.Units;
import org.bwbwg.fit.BwbwgModel;

/**
 * The cost of the checks on a record, as the share of a warm fit's processor time that a profiler finds in their
 * package. Timing an engine without them would not do: two copies of one engine differ by more, as each is compiled
 * in its own way. Each line of output has the step of x, the rows, the samples in the checks, and all samples.
 */
public final class InputBenchmark {
    private static final String CHECKS = "org.bwbwg.internal.checks.";
    private static final InputOptions OPTIONS = InputOptions.DEFAULT.withUnits(Units.DEGREES).withM(12);
    private static final Duration STAGE = Duration.ofSeconds(3);

    private InputBenchmark() {
    }

    public static void main(String[] unused) throws IOException {
        Path file = Files.createTempFile("checks", ".jfr");
        for (int rows : new int[] {1000, 35_000, 1_000_000}) {
            for (double step : new double[] {0, 0.514444}) {
                Columns columns = record(rows, step);
                fitRepeatedly(columns);
                try (Recording recording = new Recording()) {
                    recording.enable("jdk.ExecutionSample").withPeriod(Duration.ofMillis(1));
                    recording.start();
                    fitRepeatedly(columns);
                    recording.dump(file);
                }
                List<RecordedEvent> samples = RecordingFile.readAllEvents(file);
                System.out.println(step + " " + rows + " " + samples.stream().filter(InputBenchmark::inChecks).count()
                        + " " + samples.size());
            }
        }
        Files.delete(file);
    }

    private static boolean inChecks(RecordedEvent sample) {
        return sample.getStackTrace().getFrames().stream()
                .anyMatch(frame -> frame.getMethod().getType().getName().startsWith(CHECKS));
    }

    private static void fitRepeatedly(Columns columns) {
        for (long end = System.nanoTime() + STAGE.toNanos(); System.nanoTime() < end;) {
            BwbwgModel.FREE.fit(new Summary(OPTIONS).add(columns).tally());
        }
    }

    /** Returns directions in steps of 10 degrees and speeds, whose components have a lag-1 correlation of 0.9. */
    private static Columns record(int rows, double step) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] columns = new double[2][rows];
        double u = 0;
        double v = 0;
        for (int i = 0; i < rows; i++) {
            u = 0.9 * u + 1.5 * random.nextGaussian();
            v = 0.9 * v + 1.5 * random.nextGaussian();
            double speed = Math.hypot(u + 2, v);
            columns[0][i] = 10 * Math.rint(Math.toDegrees(Math.atan2(v, u + 2)) / 10 + 18);
            columns[1][i] = step == 0 ? speed : step * Math.rint(speed / step);
        }
        return Columns.of(Column.of(columns[0]), Column.of(columns[1]));
    }
}
