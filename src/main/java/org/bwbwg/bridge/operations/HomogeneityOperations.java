package org.bwbwg.bridge.operations;

import java.util.List;
import java.util.function.Function;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Table;
import org.bwbwg.data.Groups;
import org.bwbwg.inference.HomogeneityTest;
import org.bwbwg.inference.HomogeneityTest.Figure;
import org.bwbwg.inference.HomogeneityTest.Row;

/** The test that groups share one law. */
public final class HomogeneityOperations {
    private HomogeneityOperations() {
    }

    public static Message test(Message request) {
        Groups groups = GroupOperations.groups(request);
        List<String> labels = request.texts("group.labels");
        double level = request.number("level", FitOperations.USUAL_LEVEL);
        HomogeneityTest test = request.has("block") && !request.auto("block")
                ? HomogeneityTest.of(groups, labels, level, request.integer("block"))
                : HomogeneityTest.of(groups, labels, level);
        Message reply = new Message().put("statistic", test.statistic()).put("df", test.df())
                .put("p_value", test.pValue()).put("method", test.method()).put("print", test.toString());
        Table<Row> table = new Table<>(reply, "table", test.table()).number("nobs", Row::nobs)
                .number("blocks", Row::blocks);
        columns(table, "mean", "mean_difference", Row::mean);
        columns(table, "calm_share", "calm_difference", Row::calmShare);
        table.direction("rose_direction", test.directions(), Row::roseSector);
        columns(table, "rose_share", "rose_difference", Row::roseShare);
        // A wrapper keeps these with the rows, to draw the groups' roses later.
        reply.put("group", request.numbers("group")).put("groups", groups.size()).put("group.labels", labels);
        return reply.warn(test.notices());
    }

    private static void columns(Table<Row> table, String value, String difference, Function<Row, Figure> figure) {
        table.number(value, row -> figure.apply(row).value())
                .number(value + "_lower", row -> figure.apply(row).interval().lower())
                .number(value + "_upper", row -> figure.apply(row).interval().upper())
                .number(difference, row -> figure.apply(row).difference())
                .number(difference + "_lower", row -> figure.apply(row).differenceInterval().lower())
                .number(difference + "_upper", row -> figure.apply(row).differenceInterval().upper());
    }
}
