package org.bwbwg.bridge.convert;

import java.util.ArrayList;
import java.util.List;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Table;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Interval;
import org.bwbwg.internal.family.Families;
import org.bwbwg.internal.family.Family;
import org.bwbwg.internal.family.ResultTable;
import org.bwbwg.internal.report.Report;

/** All that a wrapper needs to make a fit's result object. */
public final class FitReply {
    /** The level of intervals where the user gives none. */
    public static final double USUAL_LEVEL = 0.95;

    private FitReply() {
    }

    /** Writes a fit, given the request that holds its model's options. The caller adds the warnings. */
    public static Message of(Fit fit, Message request) {
        Family family = Families.of(fit.model());
        Message reply = StoredFit.write(fit, new Message()).put("result", family.result())
                .put("conditional", fit.model().conditional() ? 1 : 0);
        Models.store(family, request, reply);
        Distributions.write(fit.distribution(), reply);
        List<String> tables = new ArrayList<>();
        for (ResultTable table : family.tables(fit)) {
            Table.write(table, reply);
            tables.add(table.name());
        }
        Message ends = ends(fit.intervals(USUAL_LEVEL));
        new Table<>(reply, "coefficients", fit.parameters()).texts("term", reply.texts("fit.names"))
                .numbers("estimate", reply.numbers("fit.estimates")).numbers("std_error", reply.numbers("fit.se"))
                .numbers("lower", ends.numbers("lower")).numbers("upper", ends.numbers("upper"));
        Report report = new Report(fit);
        return reply.put("tables", tables).put("print", report.brief()).put("summary", report.full());
    }

    /** Returns the ends of intervals as the entries {@code lower} and {@code upper}. */
    public static Message ends(List<Interval> intervals) {
        double[] lower = new double[intervals.size()];
        double[] upper = new double[intervals.size()];
        for (int i = 0; i < lower.length; i++) {
            lower[i] = intervals.get(i).lower();
            upper[i] = intervals.get(i).upper();
        }
        return new Message().put("lower", lower).put("upper", upper);
    }
}
