package org.plumecast.simulator.internal.results;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.plumecast.simulator.internal.deck.Deck;
import org.plumecast.simulator.internal.deck.DeckDescription;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.solve.Outcome;

/** The file summary.json. It is written last, so a folder that has one is complete. */
record RunSummary(
        Deck deck,
        Outcome outcome,
        double seconds,
        OptionalDouble numericalDispersivity,
        String program,
        List<String> warnings) {
    private static final int FORMAT_VERSION = 1;

    void writeTo(Writer out) throws IOException {
        Model model = deck.model();
        try (JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeNumberField("format_version", FORMAT_VERSION);
            json.writeStringField("program", program);
            json.writeStringField("title", deck.title());
            json.writeStringField("status", RecordedRun.status(outcome));
            json.writeBooleanField("steady_state", outcome.steady());
            json.writeStringField("explanation", outcome.explanation());
            json.writeNumberField("start_time", model.timing().start().time());
            json.writeNumberField("time", outcome.clock().time());
            json.writeNumberField("steps", outcome.steps());
            json.writeNumberField("iterations", outcome.iterations());
            json.writeNumberField("failed_steps", outcome.failedSteps());
            json.writeNumberField("total_steps", outcome.clock().steps());
            json.writeNumberField("total_iterations", outcome.clock().iterations());
            json.writeNumberField("elements", model.mesh().elements().size());
            json.writeNumberField("active_elements", model.mesh().countActive());
            json.writeNumberField("connections", model.mesh().connections().size());
            json.writeStringField(
                    "mesh", deck.geometry().primary().shape().name().toLowerCase(Locale.ROOT));
            json.writeBooleanField("voc", model.chemical() != null);
            json.writeBooleanField("isothermal", model.physics().isothermal());
            if (model.physics().accurateTransport()) {
                json.writeStringField("path", outcome.generalBecause().isEmpty() ? "fast" : "general");
            }
            json.writeNumberField("seconds", seconds);
            json.writeNumberField("mass_balance_error", outcome.massBalanceError());
            if (numericalDispersivity.isPresent()) {
                json.writeNumberField("numerical_dispersivity", numericalDispersivity.getAsDouble());
            }
            list(json, "warnings", warnings);
            list(json, "description", DeckDescription.of(deck));
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void list(JsonGenerator json, String name, List<String> texts) throws IOException {
        json.writeFieldName(name);
        json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }
}
