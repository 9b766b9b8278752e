package org.plumecast.app.internal.report.page;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One panel of a figure. Later layers lie on top. */
public final class Chart {
    private static final JsonFactory JSON = new JsonFactory();

    private final String title;
    private final Axis x;
    private final Axis y;
    private boolean wide;
    private final Map<String, Object> traits = new HashMap<>();
    private final List<Map<String, Object>> layers = new ArrayList<>();

    public Chart(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    public String title() {
        return title;
    }

    /** Takes the whole width of the page. */
    public Chart wide() {
        wide = true;
        return this;
    }

    boolean isWide() {
        return wide || layers.stream().anyMatch(layer -> "cells".equals(layer.get("mark")));
    }

    /** Both axes take the scale of the horizontal one, and it is about as high as it is wide. */
    public Chart square() {
        traits.put("square", true);
        return this;
    }

    /** @param map whether it is a {@code plan}, its {@code unit} of length, its colours' {@code key}, and the turn of {@code north} */
    public Chart asMap(Map<String, Object> map) {
        traits.put("map", map);
        return this;
    }

    public Chart with(Layer layer) {
        layers.add(layer.json);
        return this;
    }

    /** Has no {@code <}, so that nothing in it can end the script element that holds it. */
    public String json() {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = JSON.createGenerator(text)) {
            Map<String, Object> all = new HashMap<>(traits);
            all.putAll(Map.of("x", x.json, "y", y.json, "layers", layers));
            write(out, all);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString().replace("<", "\\u003c");
    }

    private static void write(JsonGenerator out, Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            // Sorted, so that the same results give the same bytes.
            for (Map.Entry<?, ?> entry : new TreeMap<Object, Object>(map).entrySet()) {
                out.writeFieldName(entry.getKey().toString());
                write(out, entry.getValue());
            }
            out.writeEndObject();
        } else if (value instanceof List<?> list) {
            out.writeStartArray();
            for (Object item : list) {
                write(out, item);
            }
            out.writeEndArray();
        } else if (value instanceof double[] numbers) {
            DoubleSummaryStatistics range = Selection.finite(numbers).summaryStatistics();
            int digits = 1 + TextFormat.digitsToPart(range.getMin(), range.getMax()) + (numbers.length < 500 ? 2 : 0);
            out.writeStartArray();
            for (double number : numbers) {
                out.writeRawValue(number(number, digits));
            }
            out.writeEndArray();
        } else if (value instanceof Double number) {
            out.writeRawValue(number(number, 9));
        } else {
            out.writeObject(value);
        }
    }

    /** A browser reads a number beyond the range of a double as an infinity, which JSON has no word for. */
    private static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "null" : value > 0 ? "1e999" : "-1e999";
        }
        if (Math.abs(value) < 1e-99) {
            return "0";
        }
        int exponent = (int) Math.floor(Math.log10(Math.abs(value))) - digits + 1;
        long mantissa = Math.round(value / Math.pow(10, exponent));
        for (; mantissa % 10 == 0; mantissa /= 10) {
            exponent++;
        }
        StringBuilder text = new StringBuilder().append(mantissa);
        return (exponent == 0 ? text : text.append('e').append(exponent)).toString();
    }
}
