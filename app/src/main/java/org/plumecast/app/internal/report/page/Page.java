package org.plumecast.app.internal.report.page;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An HTML page in the making. Every method takes plain text, and escapes it. */
public final class Page {
    private static final String LIBRARY = "/META-INF/resources/webjars/echarts/5.3.1/";
    private static final int MOST_ROWS = 100;
    private static final int LONGEST_TEXT = 2_000;
    private static final int LONGEST_LISTING = 40_000;
    private static final Pattern FIGURE =
            Pattern.compile("–|([-+<]? ?\\d|\\[|under |over |beyond |never|unbounded|always |after ).{0,32}(\\n.*)?");
    private static final Pattern LONG_WORD = Pattern.compile("\\S{34}");
    private static final Pattern BEFORE_UNIT = Pattern.compile("(?<=\\d) (?=%|[µmnk]?g\\b|[shdy]\\b|m[²³⁻])");

    private final String title;
    private final String subtitle;
    private final StringBuilder contents = new StringBuilder();
    private final StringBuilder body = new StringBuilder();
    private int contentsAt;
    private int appendices;
    private int tables;
    private int chapters;
    private int figures;

    /**
     * How far some answers can be trusted.
     *
     * @param style gives it its colour
     */
    public record Verdict(String style, String title, List<String> reasons) {}

    public Page(String title, String subtitle) {
        this.title = title;
        this.subtitle = subtitle;
    }

    /** In characters, without the chart library. */
    public int size() {
        return body.length();
    }

    public void chapter(String heading) {
        section(heading, "", String.valueOf(++chapters));
    }

    public void appendix(String heading) {
        section(heading, " class=\"appendix\"", Character.toString('A' + appendices++));
    }

    private void section(String heading, String style, String number) {
        contents.append("<a href=\"#part-" + number + "\"><b>" + number + "</b> " + escape(heading) + "</a> ");
        body.append(body.isEmpty() ? "" : "</section>\n").append("<section id=\"part-" + number + "\"" + style + ">\n");
        element("h2", "", heading);
    }

    /** Lists the chapters at this place, those that are still to come among them. */
    public void contents() {
        contentsAt = body.length();
    }

    public void heading(String text) {
        element("h3", "", text);
    }

    public void paragraph(String text) {
        element("p", "", unbroken(text));
    }

    /** In small type. */
    public void note(String text) {
        element("p", "note", text);
    }

    /** Says what was left out, if anything was. */
    public void shown(int shown, int all, String what, String where) {
        if (shown < all) {
            note("Shown here: " + TextFormat.count(shown) + " of " + TextFormat.count(all) + " " + what
                    + ". All are in " + where + ".");
        }
    }

    /** @param source the analysis that gave them, or empty */
    public void answers(String source, List<Answer> answers) {
        answers(source, answers, null, List.of());
    }

    /** @param caveats what undermines them */
    public void answers(String source, List<Answer> answers, @Nullable Verdict verdict, List<String> caveats) {
        if (answers.isEmpty()) {
            return;
        }
        body.append("<div class=\"answers\">");
        element("p", "source", source);
        for (Answer answer : answers) {
            body.append("<div class=\"answer\">");
            element("p", "headline", unbroken(answer.headline()));
            element("p", "", unbroken(answer.detail()));
            list("", answer.points());
            body.append("</div>\n");
        }
        if (verdict != null) {
            body.append("<p class=\"trust " + verdict.style + "\"><b>" + escape(verdict.title) + ".</b> ")
                    .append(escape(unbroken(String.join(" ", verdict.reasons))) + "</p>\n");
        }
        list("warnings", Selection.first(caveats, MOST_ROWS));
        body.append("</div>\n");
    }

    public void warnings(List<String> warnings, String where) {
        chapter("Warnings");
        paragraph(warnings.isEmpty() ? "None." : "");
        list("warnings", Selection.first(warnings, MOST_ROWS));
        shown(MOST_ROWS, warnings.size(), "warnings", where);
    }

    public void list(String style, List<String> items) {
        if (!items.isEmpty()) {
            body.append("<ul class=\"" + style + "\">\n");
            items.forEach(item -> element("li", "", item));
            body.append("</ul>\n");
        }
    }

    /** Text whose lines and blanks matter. */
    public void listing(String text, String where) {
        int shown = Math.min(text.length(), LONGEST_LISTING);
        body.append("<pre>\n").append(markupFree(text.substring(0, shown))).append("</pre>\n");
        shown(shown, text.length(), "characters", where);
    }

    /**
     * A column of numbers is set flush right. A column that is empty throughout is left out.
     *
     * @param where all its rows are, for a table that is cut short
     */
    public void table(String caption, List<String> header, List<List<String>> rows, String where) {
        table(caption, header, rows, where, MOST_ROWS);
    }

    /** The caption's first sentence is the table's title. */
    public void table(String caption, List<String> header, List<List<String>> rows, String where, int mostRows) {
        List<List<String>> shown = Selection.first(rows, mostRows);
        Map<Integer, String> styles = new LinkedHashMap<>();
        for (int i = 0; i < header.size(); i++) {
            int column = i;
            List<String> cells = shown.stream().map(row -> row.get(column)).toList();
            if (!cells.stream().allMatch(cell -> cell.isEmpty() || cell.equals(TextFormat.NONE))) {
                styles.put(
                        i,
                        i > 0
                                        && cells.stream()
                                                .allMatch(cell -> cell.isEmpty()
                                                        || FIGURE.matcher(cell).matches())
                                ? " class=\"number\""
                                : "");
            }
        }
        if (!styles.isEmpty()) {
            String[] parts = caption.split("(?<=\\.) ", 2);
            body.append("<div class=\"table\"><p class=\"caption\"><b>Table " + ++tables + ". " + escape(parts[0])
                            + (parts[0].endsWith(".") ? "" : ".") + "</b> ")
                    .append(parts.length > 1 ? escape(unbroken(parts[1])) : "")
                    .append("</p><table><thead>");
            row("th", header, styles);
            body.append("</thead><tbody>\n");
            shown.forEach(row -> row("td", row, styles));
            body.append("</tbody></table></div>\n");
            shown(shown.size(), rows.size(), "rows", where);
        }
    }

    /** Names, each followed by its value. */
    public void facts(String... namesAndValues) {
        body.append("<dl>");
        for (int i = 0; i < namesAndValues.length; i += 2) {
            if (!namesAndValues[i + 1].isEmpty() && !namesAndValues[i + 1].equals(TextFormat.NONE)) {
                element("dt", "", namesAndValues[i]);
                element("dd", "", namesAndValues[i + 1]);
            }
        }
        body.append("</dl>\n");
    }

    /** Panels side by side under one legend. With no panel there is no figure. */
    public void figure(String heading, String howToRead, List<Chart> panels) {
        if (panels.isEmpty()) {
            return;
        }
        body.append("<figure><div class=\"head\"><figcaption><b>Figure " + ++figures + ". " + escape(heading)
                        + ".</b> ")
                .append(escape(unbroken(howToRead)) + "</figcaption>\n<div class=\"legend\"></div>\n");
        // Paper breaks only between rows, and the first row stays with the caption.
        for (int first = 0; first < panels.size(); ) {
            boolean wide = panels.size() == 1 || panels.get(first).isWide();
            int end =
                    wide || first + 1 == panels.size() || panels.get(first + 1).isWide() ? first + 1 : first + 2;
            body.append(wide ? "<div class=\"panels wide\">\n" : "<div class=\"panels\">\n");
            panels.subList(first, end).forEach(panel -> panel(heading, panel));
            body.append(first == 0 ? "</div></div>\n" : "</div>\n");
            first = end;
        }
        body.append("</figure>\n");
    }

    private void panel(String heading, Chart panel) {
        body.append("<div class=\"panel\">");
        element("h4", "", panel.title());
        body.append("<div class=\"chart\" role=\"img\" aria-label=\"" + escape(heading + ". " + panel.title()))
                .append("\"></div><script type=\"application/json\">")
                .append(panel.json())
                .append("</script></div>\n");
    }

    /** Picks the frame of every chart that has frames. */
    public void slider(List<String> times, int start) {
        body.append("<label class=\"slider\">Time <output></output><input type=\"range\" min=\"0\" max=\"")
                .append(times.size() - 1)
                .append("\" value=\"" + start + "\" autocomplete=\"off\" data-times=\"")
                .append(escape(String.join("|", times)) + "\"></label>\n");
    }

    /** As UTF-8. The library is copied as bytes: to decode and encode it would double the cost of a small report. */
    public byte[] html() {
        String head = "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                + "script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:\">\n"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                + "<link rel=\"icon\" href=\"data:,\">\n<title>" + escape(title) + "</title>\n"
                + "<style>\n" + resource("report.css") + "</style>\n</head>\n<body>\n"
                + "<header><h1>" + escape(title) + "</h1>\n<p>" + escape(subtitle) + "</p>\n"
                + "<nav>" + contents + "</nav></header>\n"
                + "<noscript><p>The charts need JavaScript. The text and tables do not.</p></noscript>\n"
                + "<main>\n" + body.substring(0, contentsAt)
                + (contentsAt == 0 ? "" : "<nav class=\"contents\"><h3>Contents</h3>" + contents + "</nav>\n")
                + body.substring(contentsAt) + "</section>\n</main>\n"
                + "<footer>Plumecast is an independent implementation of the published T2VOC method."
                + "<details><summary>The charts are drawn by Apache ECharts, under these licences.</summary><pre>"
                + markupFree(resource(LIBRARY + "NOTICE")
                        + resource(LIBRARY + "LICENSE")
                        + resource(LIBRARY + "licenses/LICENSE-d3"))
                + "</pre></details></footer>\n"
                + "<script>\n";
        String tail = "\n</script>\n<script>\n" + resource("scales.js") + resource("marks.js") + resource("maps.js")
                + resource("report.js") + "</script>\n" + "</body>\n</html>\n";
        ByteArrayOutputStream page = new ByteArrayOutputStream();
        page.writeBytes(head.getBytes(StandardCharsets.UTF_8));
        page.writeBytes(bytes(LIBRARY + "dist/echarts.min.js"));
        page.writeBytes(tail.getBytes(StandardCharsets.UTF_8));
        return page.toByteArray();
    }

    private void row(String tag, List<String> cells, Map<Integer, String> styles) {
        body.append("<tr>");
        styles.forEach((i, style) -> {
            String cell = cells.get(i);
            String kind = LONG_WORD.matcher(cell).find() ? " class=\"long\"" : style;
            body.append("<" + tag + kind + ">" + escape(cell) + "</" + tag + ">");
        });
        body.append("</tr>\n");
    }

    /** Empty text makes no element. */
    private void element(String tag, String style, String text) {
        if (!text.isEmpty()) {
            body.append('<').append(tag).append(style.isEmpty() ? ">" : " class=\"" + style + "\">");
            body.append(escape(text)).append("</").append(tag).append(">\n");
        }
    }

    /** Keeps a number on one line with its unit. */
    private static String unbroken(String sentence) {
        return BEFORE_UNIT.matcher(sentence).replaceAll("\u00a0");
    }

    private static String escape(String text) {
        String cut = text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "…" : text;
        return markupFree(cut).replace("\"", "&quot;");
    }

    private static String markupFree(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }

    private static String resource(String name) {
        return new String(bytes(name), StandardCharsets.UTF_8);
    }

    private static byte[] bytes(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
