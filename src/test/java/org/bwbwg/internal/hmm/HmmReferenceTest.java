package org.bwbwg.internal.hmm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonParser;
import java.util.Arrays;
import java.util.List;
import org.bwbwg.Reference;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.HiddenMarkovModel;
import org.bwbwg.model.Bwbwg;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against an independent program's best of eight EM runs on two real records. */
class HmmReferenceTest {
    private record State(int alpha, int epsilon, double q, String d, double mu, double beta, double gamma,
            double calm) {
        Bwbwg law(int m) {
            return Bwbwg.of(m, alpha, epsilon, q, Double.parseDouble(d.replace("inf", "Infinity")), mu, beta, gamma);
        }
    }

    private record Maximum(double loglik, List<State> states, double[][] transitions) {
    }

    private static Maximum reference(String name) {
        return new Gson().fromJson(JsonParser.parseString(String.join("\n", Reference.lines("reference/hmm.json")))
                .getAsJsonObject().get(name), Maximum.class);
    }

    private static double scoreAbove(double threshold, HmmLaw law, Sample sample) {
        double[] logSeen = law.laws.stream().mapToDouble(state -> state.magnitude().logSurvival(threshold)
                - state.magnitude().logSurvival(sample.tally().cells().truncation())).toArray();
        StepSequence steps = StepSequence.observed(sample);
        double[][] logFactors = law.logFactors(steps.cells);
        Arrays.setAll(logFactors, j -> Arrays.stream(logFactors[j]).map(log -> log - logSeen[j]).toArray());
        ForwardBackward recursions = new ForwardBackward(steps, law.size());
        recursions.tabulate(logFactors, law.calm);
        return recursions.forward(law.chain);
    }

    @ParameterizedTest
    @CsvSource({"jfk,2", "jfk,3", "jfk,4", "dongsi,2", "dongsi,3", "dongsi,4"})
    void theLikelihoodMatchesAndTheMaximumIsReached(String record, int states) {
        Sample sample = WindRecords.named(record);
        Maximum known = reference(record + "/" + states);
        HmmLaw law = new HmmLaw(known.states().stream().map(state -> state.law(sample.directions().m())).toList(),
                known.states().stream().mapToDouble(State::calm).toArray(),
                Arrays.stream(known.transitions()).flatMapToDouble(Arrays::stream).toArray());
        // At JFK the reference conditions on 2.5 knots, and we on the edge of the lowest step, 2e-6 m/s above that.
        double threshold = record.equals("jfk") ? 2.5 * WindRecords.KNOT : 0.05;
        assertEquals(threshold, sample.tally().cells().truncation(), 3e-6);
        assertEquals(known.loglik(), scoreAbove(threshold, law, sample), 1e-6);

        Fit fit = HiddenMarkovModel.of(states).fit(sample);
        assertTrue(fit.logLikelihood() >= Math.max(known.loglik(), law.score(sample)),
                fit.logLikelihood() + " is below " + known.loglik());
        assertTrue(fit.converged());
        assertEquals(List.of(), fit.estimate().notices());
        assertEquals(fit.logLikelihood(), HmmLaw.of(fit).score(sample), 1e-6);
    }
}
