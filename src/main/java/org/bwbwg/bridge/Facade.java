package org.bwbwg.bridge;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CancellationException;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.bwbwg.bridge.convert.Distributions;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.operations.BootstrapOperations;
import org.bwbwg.bridge.operations.CheckOperations;
import org.bwbwg.bridge.operations.DistributionOperations;
import org.bwbwg.bridge.operations.FitOperations;
import org.bwbwg.bridge.operations.GroupOperations;
import org.bwbwg.bridge.operations.HomogeneityOperations;
import org.bwbwg.bridge.operations.MixtureOperations;
import org.bwbwg.bridge.operations.NewRowOperations;
import org.bwbwg.bridge.operations.PeakOperations;
import org.bwbwg.bridge.operations.PersistenceOperations;
import org.bwbwg.bridge.operations.RegimeOperations;
import org.bwbwg.bridge.operations.RoseOperations;
import org.bwbwg.bridge.operations.SparkOperations;
import org.bwbwg.bridge.operations.StudyOperations;
import org.bwbwg.bridge.operations.WindOperations;
import org.bwbwg.bridge.plot.PersistencePlots;
import org.bwbwg.bridge.plot.PlotOperations;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Wire;
import org.bwbwg.internal.message.Caller;
import org.bwbwg.model.Progress;
import org.bwbwg.numerics.Parallel;

/** The one stateless entry that Python and R call. Its contract is in {@code bindings/README.md}. */
public final class Facade {
    public static final String VERSION = readVersion();

    private Facade() {
    }

    /** Answers a request on this thread. Every failure comes back as a reply. */
    public static byte[] call(String header, double[] numbers, double[] direction, double[] x) {
        return answer(header, numbers, direction, x, Progress.NONE);
    }

    /** Starts answering a request on another thread. */
    public static Job start(String header, double[] numbers, double[] direction, double[] x) {
        return Job.start(progress -> answer(header, numbers, direction, x, progress));
    }

    private static byte[] answer(String header, double[] numbers, double[] direction, double[] x, Progress progress) {
        try {
            Message request = Wire.read(header, numbers).put("direction", direction).put("x", x);
            if (!VERSION.equals(request.text("version"))) {
                return failure("version", "The bwbwg package is version " + request.text("version")
                        + ", but its Java engine is version " + VERSION
                        + ". Install the package again, and restart Python or R.");
            }
            Caller caller = request.text("language", "").equals("r") ? Caller.R : Caller.PYTHON;
            return Wire.encode(caller.serve(() -> dispatch(request, progress)));
        } catch (CancellationException cancelled) {
            return failure("cancelled", cancelled.getMessage());
        } catch (IllegalArgumentException bad) {
            // Commons Math throws subclasses of this, and those are never the user's fault.
            return bad instanceof MathIllegalArgumentException ? fault(bad) : failure("input", bad.getMessage());
        } catch (OutOfMemoryError full) {
            return failure("engine", "The engine ran out of memory with a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MB. Give the JVM more with its option -Xmx.");
        } catch (RuntimeException | LinkageError | StackOverflowError bug) {
            return fault(bug);
        }
    }

    private static Message dispatch(Message request, Progress progress) {
        String op = request.text("op");
        return switch (op) {
            case "info" -> info();
            case "accumulate" -> new Message().put("state", Input.summary(request).toArray());
            case "peaks" -> PeakOperations.peaks(request);
            case "from_uv" -> PeakOperations.fromUv(request);
            case "fit" -> FitOperations.fit(request, progress);
            case "confint" -> FitOperations.confint(request);
            case "predict" -> FitOperations.predict(request);
            case "residuals" -> FitOperations.residuals(request);
            case "membership" -> MixtureOperations.membership(request);
            case "decode" -> RegimeOperations.decode(request);
            case "state_probabilities" -> RegimeOperations.probabilities(request);
            case "bootstrap" -> BootstrapOperations.bootstrap(request, progress);
            case "bootstrap_covariance" -> BootstrapOperations.covariance(request);
            case "bootstrap_confint" -> BootstrapOperations.confint(request);
            case "sector_table" -> WindOperations.sectorTable(request);
            case "tab" -> WindOperations.tab(request);
            case "read_tab" -> WindOperations.readTab(request);
            case "energy_yield" -> WindOperations.energyYield(request);
            case "frequency_table" -> WindOperations.frequencyTable(request);
            case "compare" -> CheckOperations.compare(request, progress);
            case "goodness" -> CheckOperations.goodness(request);
            case "score" -> NewRowOperations.score(request);
            case "simulate" -> NewRowOperations.simulate(request);
            case "homogeneity" -> HomogeneityOperations.test(request);
            case "roses" -> RoseOperations.roses(request);
            case "by" -> GroupOperations.by(request, progress);
            case "spark_settle" -> SparkOperations.settle(request);
            case "spark_merge" -> SparkOperations.merge(request);
            case "spark_fit" -> SparkOperations.fit(request);
            case "spark_overview" -> SparkOperations.overview(request);
            case "independence" -> StudyOperations.independence(request, progress);
            case "simulation" -> StudyOperations.simulation(request, progress);
            case "describe" -> Distributions.write(Distributions.read(request), new Message());
            case "evaluate" -> DistributionOperations.evaluate(request);
            case "direction_pmf" -> DistributionOperations.directionPmf(request);
            case "modes" -> DistributionOperations.modes(request);
            case "correlation" -> new Message().put("values", Distributions.read(request).correlation());
            case "sample" -> DistributionOperations.sample(request);
            case "persistence" -> PersistenceOperations.fit(request, progress);
            case "persistence_simulate" -> PersistenceOperations.simulate(request, progress);
            case "persistence_fill" -> PersistenceOperations.fill(request, progress);
            case "persistence_plot" -> PersistencePlots.plot(request);
            case "plot" -> PlotOperations.plot(request);
            default -> throw new IllegalArgumentException("The engine has no operation \"" + op + "\".");
        };
    }

    private static Message info() {
        return new Message().put("version", VERSION).put("java_version", System.getProperty("java.version"))
                .put("java_vendor", System.getProperty("java.vendor")).put("java_home", System.getProperty("java.home"))
                .put("threads", Parallel.threads()).put("max_heap", Runtime.getRuntime().maxMemory());
    }

    private static byte[] fault(Throwable bug) {
        StackTraceElement[] trace = bug.getStackTrace();
        return failure("engine", "The engine failed, which is a bug in bwbwg; please report it: " + bug
                + (trace.length > 0 ? " (" + trace[0].getFileName() + ", line " + trace[0].getLineNumber() + ")" : ""));
    }

    private static byte[] failure(String kind, String message) {
        return Wire.encode(new Message().put("error.kind", kind).put("error.message", message));
    }

    private static String readVersion() {
        try (InputStream file = Facade.class.getResourceAsStream("version.txt")) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
