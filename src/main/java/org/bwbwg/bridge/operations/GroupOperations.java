package org.bwbwg.bridge.operations;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.convert.Models;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Table;
import org.bwbwg.data.Groups;
import org.bwbwg.data.Notice;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Fit;
import org.bwbwg.inference.GroupFit;
import org.bwbwg.inference.SimulationStudy;
import org.bwbwg.model.Progress;
import org.bwbwg.numerics.Text;

/** The joint fit of many groups at once. */
public final class GroupOperations {
    private GroupOperations() {
    }

    public static Message by(Message request, Progress progress) {
        BwbwgModel model = Models.joint(request);
        int[] group = request.integers("group");
        int count = request.integer("groups");
        if (count > group.length) {
            throw new IllegalArgumentException("by has " + count + " groups, but only " + group.length + " rows.");
        }
        Groups groups = Groups.read(Input.columns(request), group, count, Input.options(request));
        List<GroupFit> fits = GroupFit.all(model, groups, progress);
        List<Notice> notices = new ArrayList<>(groups.notices());
        long failed = fits.stream().filter(row -> row.error().isPresent()).count();
        long warned = fits.stream().filter(row -> warning(row) != null).count();
        notices.addAll(overview(failed, warned, fits.size()));
        return table(fits).warn(notices);
    }

    /** Returns one warning that points to the table, in place of one for each group. */
    static List<Notice> overview(long failed, long warned, long groups) {
        List<String> parts = new ArrayList<>();
        if (failed > 0) {
            parts.add(Text.count(failed) + " could not be fitted (see the column \"error\")");
        }
        if (warned > 0) {
            parts.add(Text.count(warned) + " came with a warning (see the column \"warning\")");
        }
        return parts.isEmpty() ? List.of() : List.of(new Notice(Notice.Category.DATA,
                "Of " + Text.count(groups) + " groups, " + String.join(" and ", parts) + "."));
    }

    public static Message table(List<GroupFit> fits) {
        Message reply = new Message();
        Table<GroupFit> table = new Table<>(reply, "table", fits)
                .number("nobs", row -> row.fit().map(Fit::nobs).orElse(0.0)).number("loglik", of(Fit::logLikelihood))
                .integer("alpha", of(fit -> fit.alpha().getAsInt()))
                .integer("epsilon", of(fit -> fit.epsilon().getAsInt()));
        for (String name : SimulationStudy.NAMES) {
            table.number(name, of(fit -> fit.parameter(name).estimate()));
        }
        for (String name : SimulationStudy.NAMES) {
            table.number("se_" + name, of(fit -> fit.parameter(name).standardError()));
        }
        table.text("boundary", row -> row.fit().map(fit -> String.join(", ", fit.boundary())).orElse(""))
                .flag("converged", row -> row.fit().map(Fit::converged).orElse(false))
                .number("missing", row -> row.dropped().missing()).number("calm", row -> row.dropped().calm())
                .number("variable", row -> row.dropped().variable()).text("warning", GroupOperations::warning)
                .text("error", row -> row.error().orElse(null));
        return reply;
    }

    private static String warning(GroupFit row) {
        return row.fit().map(fit -> fit.notices().stream().map(Notice::message).collect(Collectors.joining(" ")))
                .filter(text -> !text.isEmpty()).orElse(null);
    }

    private static ToDoubleFunction<GroupFit> of(ToDoubleFunction<Fit> value) {
        return row -> row.fit().map(value::applyAsDouble).orElse(Double.NaN);
    }
}
