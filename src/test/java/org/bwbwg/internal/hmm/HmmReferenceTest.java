package org.bwbwg.internal.hmm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.HiddenMarkovModel;
import org.bwbwg.model.Bwbwg;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against an independent program's best of eight EM runs on two real records. */
class HmmReferenceTest {
    private record State(int alpha, int epsilon, double q, String d, double mu, double beta, double gamma, double calm) {
        Bwbwg law(int m) {
            return Bwbwg.of(m, alpha, epsilon, q, Double.parseDouble(d.replace("inf", "Infinity")), mu, beta, gamma);
        }
    }

    private record Maximum(double loglik, List<State> states, double[][] transitions) {
    }

    private static Maximum reference(String name) throws IOException {
        try (InputStream file = HmmReferenceTest.class.getResourceAsStream("hmm.json")) {
            JsonObject all = JsonParser.parseString(new String(file.readAllBytes(), StandardCharsets.UTF_8))
                    .getAsJsonObject();
            return new Gson().fromJson(all.get(name), Maximum.class);
        }
    }

    @ParameterizedTest
    @CsvSource({"jfk,2", "jfk,3", "jfk,4", "dongsi,2", "dongsi,3", "dongsi,4"})
    void theLikelihoodMatchesAndTheMaximumIsReached(String record, int states) throws IOException {
        Sample sample = WindRecords.named(record);
        Maximum known = reference(record + "/" + states);
        HmmLaw law = new HmmLaw(known.states().stream().map(state -> state.law(sample.directions().m())).toList(),
                known.states().stream().mapToDouble(State::calm).toArray(),
                Arrays.stream(known.transitions()).flatMapToDouble(Arrays::stream).toArray());
        assertEquals(known.loglik(), law.score(sample), 1e-6);

        Fit fit = HiddenMarkovModel.of(states).fit(sample);
        assertTrue(fit.logLikelihood() >= known.loglik(), fit.logLikelihood() + " is below " + known.loglik());
        assertTrue(fit.converged());
        assertEquals(List.of(), fit.estimate().notices());
        assertEquals(fit.logLikelihood(), HmmLaw.of(fit).score(sample), 1e-6);
    }
}
