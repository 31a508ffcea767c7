package org.bwbwg.bridge.chart;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bwbwg.data.Directions;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Text;

/**
 * One axis of a panel, or a colour bar.
 *
 * @param label its title
 * @param min its lower end
 * @param max its upper end
 * @param ticks where its ticks are
 * @param tickLabels what stands at each
 * @param scale what its numbers are
 */
public record Axis(String label, double min, double max, double[] ticks, List<String> tickLabels, Scale scale) {
    private static final int MOST_SECTOR_TICKS = 16;
    private static final int HOUR = 3600;
    private static final int DAY = 24 * HOUR;

    /** What the numbers along an axis are. */
    public enum Scale { NUMBER, SHARE, SECTOR, OTHER }

    /** Returns an axis of numbers with round ticks. */
    public static Axis linear(String label, double min, double max) {
        double top = max > min && Double.isFinite(max) ? max : min + 1;
        double[] ticks = roundValues(min, top);
        return new Axis(label, min, top, ticks, Arrays.stream(ticks).mapToObj(Text::plain).toList(), Scale.NUMBER);
    }

    /** Returns an axis of shares from 0, which are written as percentages. */
    public static Axis shares(String label, double max) {
        Axis plain = linear(label, 0, max);
        return new Axis(label, 0, plain.max, plain.ticks,
                Arrays.stream(plain.ticks).mapToObj(share -> Text.plain(100 * share) + "%").toList(), Scale.SHARE);
    }

    /** Returns an axis on which sector k is centred on k. An hour names the start of its sector, and stands there. */
    public static Axis sectors(String label, Directions directions) {
        int m = directions.m();
        int fewest = (m + MOST_SECTOR_TICKS - 1) / MOST_SECTOR_TICKS;
        // The step divides m, and where it can it keeps the four quarters.
        int[] even = IntStream.rangeClosed(fewest, Math.max(fewest, m / 4)).filter(step -> m % step == 0).toArray();
        int step = Arrays.stream(even).filter(size -> m % (4 * size) == 0).findFirst()
                .orElse(even.length > 0 ? even[0] : fewest);
        int[] sectors = IntStream.range(0, m / step).map(i -> i * step).toArray();
        double lead = hours(directions) ? 0.5 : 0;
        return new Axis(label, -0.5, m - 0.5, Arrays.stream(sectors).mapToDouble(k -> k - lead).toArray(),
                Arrays.stream(sectors).mapToObj(k -> name(directions, k)).toList(), Scale.SECTOR);
    }

    /** Returns an axis on which the names stand at 1, 2 and so on. */
    public static Axis categories(String label, List<String> names) {
        return new Axis(label, 0.5, names.size() + 0.5, IntStream.rangeClosed(1, names.size()).asDoubleStream()
                .toArray(), names, Scale.OTHER);
    }

    /** Returns an axis of times, which are seconds since 1970 on the local clock. */
    public static Axis time(String label, double from, double to) {
        double span = Math.max(to - from, 1);
        List<Double> ticks = new ArrayList<>();
        if (span > 90.0 * DAY) {
            long months = IntStream.of(1, 2, 3, 6, 12).filter(step -> span / step < 7 * 30.5 * DAY).findFirst()
                    .orElse(12 * (int) Math.ceil(span / (6 * 365.0 * DAY)));
            LocalDate day = LocalDate.ofEpochDay((long) Math.floor(from / DAY)).withDayOfYear(1);
            for (; (double) day.toEpochDay() * DAY <= to; day = day.plusMonths(months)) {
                ticks.add((double) day.toEpochDay() * DAY);
            }
        } else {
            int step = IntStream.of(60, 600, HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR, DAY, 2 * DAY, 7 * DAY)
                    .filter(size -> span / size < 7).findFirst().orElse(14 * DAY);
            for (double at = Math.ceil(from / step) * step; at <= to; at += step) {
                ticks.add(at);
            }
        }
        double[] places = ticks.stream().mapToDouble(at -> at).filter(at -> at >= from).toArray();
        String pattern = span > 90.0 * DAY ? "yyyy-MM" : span >= 3.5 * DAY ? "yyyy-MM-dd" : "MM-dd HH:mm";
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ROOT);
        return new Axis(label, from, from + span, places, Arrays.stream(places)
                .mapToObj(at -> LocalDateTime.ofEpochSecond((long) at, 0, ZoneOffset.UTC).format(format)).toList(),
                Scale.OTHER);
    }

    /** Names a sector for a tick or a legend. */
    public static String name(Directions directions, int sector) {
        return directions.kind().equals("index") ? Integer.toString(sector) : directions.describe(sector);
    }

    /** Returns the first of 1, 2, 2.5, 5 and 10 times a power of ten that reaches a rough step. */
    public static double roundStep(double rough) {
        double unit = Math.pow(10, Math.floor(Math.log10(rough)));
        return unit * DoubleStream.of(1, 2, 2.5, 5).filter(nice -> nice * unit >= rough * (1 - 1e-9)).findFirst()
                .orElse(10);
    }

    static boolean hours(Directions directions) {
        return directions.kind().equals("hours");
    }

    /** Returns this axis with the upper end that the user gave. On an axis of shares, one above 1 is a percentage. */
    Axis limitedTo(double limit) {
        if (!(limit > min && Double.isFinite(limit))) {
            throw new BadInputException("limit is " + Text.plain(limit) + ", but it must be a finite number above "
                    + Text.plain(min, 4) + ", where the axis begins.");
        }
        return switch (scale) {
            case SHARE -> shares(label, limit > 1 ? limit / 100 : limit);
            case NUMBER -> linear(label, min, limit);
            default -> this;
        };
    }

    private static double[] roundValues(double min, double max) {
        double step = roundStep((max - min) / 6);
        double first = Math.ceil(min / step - 1e-9);
        return IntStream.rangeClosed(0, 6).mapToDouble(i -> (first + i) * step + 0.0)
                .filter(value -> value <= max + 1e-9 * step).toArray();
    }
}
