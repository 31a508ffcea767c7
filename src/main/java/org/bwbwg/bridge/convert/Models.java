package org.bwbwg.bridge.convert;

import org.bwbwg.bridge.wire.Message;
import org.bwbwg.fit.Model;
import org.bwbwg.internal.family.Families;
import org.bwbwg.internal.family.Family;
import org.bwbwg.model.Progress;

/** Makes the model that a request or a stored fit names. */
public final class Models {
    private static final String STORED = "fit.asked.";

    private Models() {
    }

    /** Returns the family of a request's {@code model}. With the flag {@code rival} it must be one of the rivals. */
    public static Family family(Message request) {
        String name = request.text("model", "bwbwg");
        return request.flag("rival") ? Families.rival(name) : Families.named(name);
    }

    /** Returns the model of this name, with the options that a request gives it. */
    public static Model read(String name, Message options, Progress progress) {
        return Families.named(name).model(options, progress);
    }

    /** Copies the options that were asked for to a fit's stored entries, so that it can be refitted alike. */
    static void store(Family family, Message request, Message reply) {
        for (String option : family.options()) {
            if (request.numbers.containsKey(option)) {
                reply.put(STORED + option, request.numbers(option));
            }
        }
    }

    static Model restore(Message stored) {
        return read(stored.text("fit.model"), stored.under(STORED), Progress.NONE);
    }
}
