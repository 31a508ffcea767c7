package org.bwbwg.internal.timeline;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.read.MarkerSet;
import org.bwbwg.internal.read.RawColumn;
import org.bwbwg.internal.read.Settings;
import org.bwbwg.internal.text.ClockText;
import org.bwbwg.internal.text.Labels;
import org.bwbwg.internal.text.Numeral;
import org.bwbwg.internal.text.Timestamp;
import org.bwbwg.internal.text.Timestamp.Order;
import org.bwbwg.numerics.Parallel;

/** Reads a column of timestamps that are text. The order of day, month and year is the one that suits every row. */
final class TimestampText {
    /** A year of two digits may stand first or last. The wrong place spreads a record at least this much wider. */
    private static final double WIDER = 10;

    private final RawColumn column;
    private final Settings options;
    /** By label: its first row, and its folded text, which is null if it is unused or marks a missing value. */
    private final int[] firstRow;
    private final String[] texts;
    /** The labels that have a text, in order of their first rows. */
    private final List<Integer> codes = new ArrayList<>();

    TimestampText(RawColumn column, Settings options) {
        this.column = column;
        this.options = options;
        String[] labels = column.labels();
        firstRow = new int[labels.length + 1];
        texts = new String[labels.length + 1];
        Arrays.fill(firstRow, -1);
        MarkerSet markers = options.markers(Settings.Marker.MISSING_TIME);
        for (int row = 0; row < column.size(); row++) {
            int code = column.code(row, "time");
            if (firstRow[code] < 0 && code < labels.length) {
                firstRow[code] = row;
                String folded = Labels.fold(labels[code]);
                if (!Labels.isMissing(folded) && !markers.has(folded)) {
                    texts[code] = folded;
                    codes.add(code);
                }
            }
        }
    }

    /** Returns the rows as numbers if every text is a whole number and some are no timestamps, and otherwise null. */
    double[] stepNumbers() {
        double[] byLabel = new double[texts.length];
        Arrays.fill(byLabel, Double.NaN);
        boolean allTimestamps = true;
        for (int code : codes) {
            String text = texts[code];
            if (!Numeral.digits(text, text.startsWith("-") ? 1 : 0, text.length())) {
                return null;
            }
            byLabel[code] = Double.parseDouble(text);
            allTimestamps = allTimestamps && Timestamp.parse(text) != null;
        }
        return allTimestamps ? null : byRow(byLabel);
    }

    /** Only the wall clock is wanted unless {@code orderMatters}, and then offsets need not be in every row. */
    TimeColumn timestamps(boolean orderMatters) {
        Timestamp[] stamps = new Timestamp[texts.length];
        for (int code : codes) {
            Parallel.checkInterrupt();
            stamps[code] = Timestamp.parse(texts[code]);
            if (stamps[code] == null) {
                throw refuse(code, ", which is no timestamp.");
            }
        }
        Order order = order(stamps);
        double[] seconds = new double[texts.length];
        double[] offsets = new double[texts.length];
        Arrays.fill(seconds, Double.NaN);
        boolean varies = false;
        boolean zoned = !codes.isEmpty();
        boolean abbreviated = false;
        for (int code : codes) {
            offsets[code] = stamps[code].offset();
            varies |= offsets[code] != offsets[codes.get(0)];
            zoned &= !Double.isNaN(offsets[code]);
            abbreviated |= stamps[code].abbreviated();
        }
        if (orderMatters && !zoned) {
            requireNoOffsets(stamps);
        }
        // One abbreviation throughout does not say which zone is meant, and need not: the clock never changes.
        zoned &= varies || !abbreviated;
        for (int code : codes) {
            seconds[code] = stamps[code].seconds(order) - (zoned ? offsets[code] : 0);
        }
        int firstAt24 = codes.stream().filter(code -> stamps[code].timeOfDay() == ClockText.DAY)
                .mapToInt(code -> firstRow[code]).findFirst().orElse(-1);
        ZoneOffset zone = !zoned ? null : ZoneOffset.ofTotalSeconds(varies ? 0 : (int) offsets[codes.get(0)]);
        return new TimeColumn(byRow(seconds), true, zone, zoned && varies ? byRow(offsets) : null, firstAt24);
    }

    private void requireNoOffsets(Timestamp[] stamps) {
        int with = -1;
        int without = -1;
        for (int code : codes) {
            boolean none = Double.isNaN(stamps[code].offset());
            with = with < 0 && !none ? code : with;
            without = without < 0 && none && !stamps[code].abbreviated() ? code : without;
        }
        if (with >= 0 && without >= 0) {
            throw refuse(without, ", which has no offset, beside " + quote(with) + ", so their order is unclear.");
        }
    }

    private Order order(Timestamp[] stamps) {
        List<Order> orders = new ArrayList<>(List.of(Order.values()));
        int decisive = -1;
        for (int code : codes) {
            boolean narrowed = orders.removeIf(order -> Double.isNaN(stamps[code].seconds(order)));
            if (orders.isEmpty()) {
                throw refuse(code, ", whose day and month are not in the order of " + quote(decisive) + ".");
            }
            decisive = narrowed ? code : decisive;
        }
        if (orders.size() > 1 && orders.contains(Order.YEAR_FIRST)) {
            double yearFirst = span(stamps, Order.YEAR_FIRST);
            double yearLast = Math.min(span(stamps, orders.get(0)), span(stamps, orders.get(orders.size() - 2)));
            orders.removeIf(order -> order == Order.YEAR_FIRST ? yearFirst > WIDER * yearLast
                    : yearLast > WIDER * yearFirst);
        }
        for (int code : codes) {
            for (Order other : orders) {
                if (stamps[code].seconds(other) != stamps[code].seconds(orders.get(0))) {
                    throw refuse(code, ", where the order of day and " + (other == Order.YEAR_FIRST ? "year" : "month")
                            + " is ambiguous, and no other row settles it.");
                }
            }
        }
        return orders.get(0);
    }

    private double span(Timestamp[] stamps, Order order) {
        var days = codes.stream().mapToDouble(code -> stamps[code].days()[order.ordinal()]).summaryStatistics();
        return days.getMax() - days.getMin();
    }

    private double[] byRow(double[] byLabel) {
        double[] values = new double[column.size()];
        Arrays.setAll(values, row -> byLabel[column.code(row, "time")]);
        return values;
    }

    private String quote(int code) {
        return Labels.quote(column.labels()[code]) + " in " + options.row(firstRow[code]);
    }

    private BadInputException refuse(int code, String problem) {
        return new BadInputException("time has " + quote(code) + problem
                + " Convert the column to timestamps with its own format, or write it as 2013-03-01 13:00.");
    }
}
