package org.bwbwg.bridge.convert;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.data.Directions;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Units;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.read.UnitConversion;

/** The directions that a distribution's functions take and give, in the units that {@code direction.units} names. */
public final class GivenDirections {
    private static final String LABELS = "labels";
    private static final List<String> CHOICES = List.of("index", "degrees", "radians", "hours", LABELS);

    private final Message request;
    private final Directions own;
    /** Null if the user named none. */
    private final String units;

    public GivenDirections(Message request, Directions own) {
        this.request = request;
        this.own = own;
        String given = request.text("direction.units", null);
        units = given == null ? null : given.strip().toLowerCase(Locale.ROOT);
        if (units != null && !CHOICES.contains(units)) {
            throw new BadInputException("units is \"" + given + "\", but must be \"index\", \"degrees\", \"radians\","
                    + " \"hours\" or \"labels\".");
        }
    }

    /** Returns the sectors of another column, in the units of its entry {@code .units}; -1 where there is none. */
    public static int[] sectors(Message request, String name, Directions own) {
        Message column = new Message().put("direction", request.numbers(name));
        for (String entry : List.of(".units", ".labels")) {
            if (request.has(name + entry)) {
                column.put("direction" + entry, request.texts(name + entry));
            }
        }
        return Arrays.stream(new GivenDirections(column, own).sectors()).mapToInt(k -> index(k, own.m())).toArray();
    }

    /** Returns a number as a sector's index, or -1 if it is none. */
    public static int index(double sector, int m) {
        return sector == Math.rint(sector) && sector >= 0 && sector < m ? (int) sector : -1;
    }

    /** Returns the column {@code direction} as sector indices, NaN where it is missing. Indices pass unchecked. */
    public double[] sectors() {
        if (bare() && (units == null || units.equals("index"))) {
            return request.numbers("direction");
        }
        int[] sectors = bare() && !units.equals(LABELS)
                ? UnitConversion.sectors(own, request.numbers("direction"), Units.parse(units))
                : reader().sectors(Input.column(request, "direction"), Input.options(request));
        return Arrays.stream(sectors).mapToDouble(k -> k < 0 ? Double.NaN : k).toArray();
    }

    /** Warns of numbers without units where the data were not indices, since they are then seldom meant as such. */
    public List<Notice> notices() {
        if (units != null || !bare() || own.kind().equals("index") || request.number("first_row", 0) > 1
                || Arrays.stream(request.numbers("direction")).allMatch(Double::isNaN)) {
            return List.of();
        }
        String remedy = switch (own.kind()) {
            case "compass" -> "Give labels, or pass units=\"degrees\"";
            case "levels" -> "For the data's own labels pass units=\"labels\"";
            default -> "If they are " + own.kind() + ", pass units=\"" + own.kind() + "\"";
        };
        return List.of(new Notice(Notice.Category.DATA, "The directions were read as sector indices from 0 to "
                + (own.m() - 1) + ", so that 1 is " + own.describe(1) + ", but the data had " + own + ". " + remedy
                + "; if they are indices, pass units=\"index\"."));
    }

    /** Puts sectors into a reply in the units that were asked for: as text for labels, and by default as indices. */
    public Message put(Message reply, String name, int[] sectors) {
        Units angles = units == null || units.equals(LABELS) ? Units.INDEX : Units.parse(units);
        if (angles != Units.INDEX) {
            double[] values = UnitConversion.values(own, angles);
            return reply.put(name, Arrays.stream(sectors).mapToDouble(k -> values[k]).toArray());
        }
        reply.put(name, sectors).put(name + ".indices", 1);
        return LABELS.equals(units) ? reply.put(name + ".labels", UnitConversion.labels(own)) : reply;
    }

    /** Tells whether units were named. */
    public boolean stated() {
        return units != null;
    }

    private boolean bare() {
        return !request.has("direction.labels") && !request.has("circular.units");
    }

    /** Chooses who reads labels and circular objects, which say for themselves what they are. */
    private Directions reader() {
        if (request.has("circular.units")) {
            String carried = request.text("circular.units");
            if (units != null && !units.equals(carried)) {
                throw new BadInputException("units is \"" + units + "\", but direction is a circular object in "
                        + carried + ". Leave units out.");
            }
            return UnitConversion.angular(own, Units.parse(carried));
        }
        if (bare() || own.values() == null) {
            return own;
        }
        if (request.texts("direction.labels").stream().filter(Objects::nonNull)
                .allMatch(label -> label.isBlank() || Character.isLetter(label.strip().charAt(0)))) {
            return UnitConversion.angular(own, Units.DEGREES);
        }
        if (units != null && !units.equals(LABELS) && !units.equals(own.kind())) {
            throw new BadInputException("direction holds numbers as text, which are read as the data were, not in \""
                    + units + "\". Convert it to numbers.");
        }
        return own;
    }
}
