import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The cost of the checks on a record. It reads the same columns with this engine and with one from before the checks,
 * in turns in one JVM. Each line has the step of x, the rows, and three processor times in seconds: reading now,
 * reading then, and the whole fit then. Each time is that of the best round.
 *
 * <pre>java -XX:ActiveProcessorCount=1 benchmarks/InputBenchmark.java THIS.jar EARLIER.jar</pre>
 */
public final class InputBenchmark {
    private static final int ROUNDS = 25;
    private static final int ROWS_A_ROUND = 200_000;
    private static final int WARM_UP = 1000;

    private InputBenchmark() {
    }

    public static void main(String[] jars) throws Throwable {
        Engine now = new Engine(jars[0]);
        Engine before = new Engine(jars[1]);
        for (double step : new double[] {0, 0.1, 0.514444}) {
            double[][] columns = record(5000, step);
            now.seconds(columns, WARM_UP, false);
            before.seconds(columns, WARM_UP, false);
            before.seconds(columns, WARM_UP / 2, true);
        }
        for (int rows : new int[] {1000, 35_000, 1_000_000}) {
            for (double step : new double[] {0, 0.514444}) {
                double[][] columns = record(rows, step);
                int calls = Math.max(1, Math.min(40, ROWS_A_ROUND / rows));
                double[][] times = new double[3][ROUNDS];
                for (int round = 0; round < ROUNDS; round++) {
                    times[0][round] = now.seconds(columns, calls, false);
                    times[1][round] = before.seconds(columns, calls, false);
                    times[2][round] = before.seconds(columns, Math.min(5, calls), true);
                }
                double[] best = Arrays.stream(times).mapToDouble(all -> Arrays.stream(all).min().orElseThrow())
                        .toArray();
                System.out.println(step + " " + rows + " " + best[0] + " " + best[1] + " " + best[2]);
            }
        }
    }

    /** Returns directions in steps of 10 degrees and speeds, whose components have a lag-1 correlation of 0.9. */
    private static double[][] record(int rows, double step) {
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
        return columns;
    }

    /** The public API of one jar. */
    private static final class Engine {
        private final ClassLoader loader;
        private final Object options;
        private final Object model;
        private final MethodHandle[] steps;

        Engine(String jar) throws Throwable {
            loader = new URLClassLoader(new URL[] {Path.of(jar).toUri().toURL()}, ClassLoader.getPlatformClassLoader());
            Object inDegrees = method("data.InputOptions", "withUnits", type("data.Units")).invoke(
                    type("data.InputOptions").getField("DEFAULT").get(null),
                    type("data.Units").getField("DEGREES").get(null));
            options = method("data.InputOptions", "withM", int.class).invoke(inDegrees, 12);
            model = type("fit.BwbwgModel").getField("FREE").get(null);
            steps = new MethodHandle[] {method("data.Column", "of", double[].class),
                method("data.Columns", "of", type("data.Column"), type("data.Column")),
                MethodHandles.lookup().unreflectConstructor(
                        type("data.Summary").getConstructor(type("data.InputOptions"))),
                method("data.Summary", "add", type("data.Columns")), method("data.Summary", "tally"),
                method("fit.Model", "fit", type("data.Tally")), method("data.Tally", "suggestedResolution")};
        }

        double seconds(double[][] columns, int calls, boolean fit) throws Throwable {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            for (int call = 0; call < calls; call++) {
                Object rows = steps[1].invoke(steps[0].invoke(columns[0]), steps[0].invoke(columns[1]));
                Object tally = steps[4].invoke(steps[3].invoke(steps[2].invoke(options), rows));
                if (fit) {
                    steps[5].invoke(model, tally);
                } else {
                    steps[6].invoke(tally);
                }
            }
            return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9 / calls;
        }

        private Class<?> type(String name) throws ClassNotFoundException {
            return loader.loadClass("org.bwbwg." + name);
        }

        private MethodHandle method(String owner, String name, Class<?>... arguments) throws Exception {
            return MethodHandles.lookup().unreflect(type(owner).getMethod(name, arguments));
        }
    }
}
