package org.plumecast.simulator.internal.deck;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.text.Problem;
import org.plumecast.simulator.internal.text.Suggestion;

/** The blocks of a deck as they stand, before any is resolved against another. */
final class DeckBlocks {
    /** The comment in a written deck that is not whole without its {@link CellFactorFile}. */
    static final String NEEDS_FACTORS = "* This deck needs its file of cell factors.";

    final Remarks remarks;
    final RockBlocks rocks = new RockBlocks();
    final MeshBlocks mesh = new MeshBlocks();
    final MeshMakerBlock meshMaker;
    final SourceBlock sources = new SourceBlock();
    final InitialBlocks initial = new InitialBlocks();
    final SeriesBlocks series = new SeriesBlocks();
    String title = "";
    boolean needsFactors;
    Equations equations = Equations.DEFAULT;
    TimesBlock times = TimesBlock.NONE;

    @Nullable
    ChemicalBlock chemical;

    @Nullable
    ParameterBlock parameters;

    private final Lines lines;
    private final Map<Keyword, Line> headings = new EnumMap<>(Keyword.class);

    DeckBlocks(Lines lines, Remarks remarks) {
        this.lines = lines;
        this.remarks = remarks;
        meshMaker = new MeshMakerBlock(remarks);
    }

    boolean has(Keyword keyword) {
        return headings.containsKey(keyword);
    }

    Line heading(Keyword keyword) {
        return Objects.requireNonNull(headings.get(keyword));
    }

    /** Reports a fault of the whole file. */
    void refuse(String cause) {
        remarks.error(new Problem(lines.file(), 0, 0, cause));
    }

    String file() {
        return lines.file();
    }

    /** Reads a deck: its title, and its blocks up to ENDCY or ENDFI. */
    void readDeck() {
        Line first = lines.peek();
        if (lines.atKeyword() && (first.text().contains("----") || first.text().equals(Keyword.ROCKS.name()))) {
            first.warn("missing titles", "the first line is a keyword, so the deck is read as having no title");
        } else {
            title = lines.next().text().strip();
        }
        readBlocks();
        Keyword opening = Keyword.opening(first.text());
        if (!has(Keyword.ROCKS) && !has(Keyword.PARAM) && !has(Keyword.MESHM) && !has(Keyword.ENDFI)) {
            String option = opening == Keyword.INCON ? "--incon" : opening == Keyword.ELEME ? "--mesh" : "--gener";
            boolean part = opening == Keyword.INCON || opening == Keyword.ELEME || opening == Keyword.GENER;
            remarks.foreign(new Problem(
                    file(),
                    0,
                    0,
                    "this is no T2VOC input deck: "
                            + (part
                                    ? "it holds block " + opening
                                            + " and no ROCKS or PARAM; such a file goes with a deck, by " + option
                                    : "no line begins with ROCKS, PARAM or MESHM")));
            throw remarks.failure();
        }
        if (!has(Keyword.ENDCY) && !has(Keyword.ENDFI)) {
            refuse("the deck ends without ENDCY or ENDFI; it may have been cut short");
        }
    }

    /** Reads a file such as MESH, whose first keyword has been passed. */
    void readFrom(Keyword first) {
        read(first, lines.peek());
        readBlocks();
    }

    /** Reads blocks up to ENDCY, ENDFI or the end of the file. */
    private void readBlocks() {
        while (!lines.atEnd() && !has(Keyword.ENDCY) && !has(Keyword.ENDFI)) {
            Line line = lines.next();
            Keyword keyword = Keyword.opening(line.text());
            if (keyword == null) {
                skipUnknown(line);
                continue;
            }
            Line earlier = headings.putIfAbsent(keyword, line);
            if (earlier != null && keyword != Keyword.MESHM && keyword != Keyword.START && keyword != Keyword.NOVER) {
                line.refuse(1, "block " + keyword + " was already given in line " + earlier.number() + "; keep one");
                passOver();
            } else {
                read(keyword, line);
            }
        }
    }

    private void read(Keyword keyword, Line line) {
        switch (keyword) {
            case ROCKS -> rocks.readRocks(lines);
            case RPCAP -> rocks.readDefaultCurves(lines);
            case DISPE -> rocks.readDispersion(lines);
            case CHEMP -> chemical = new ChemicalBlock(lines);
            case MULTI -> equations = Equations.read(lines);
            case PARAM -> parameters = new ParameterBlock(lines);
            case TIMES -> times = TimesBlock.read(lines);
            case ELEME -> mesh.readElements(lines);
            case CONNE -> mesh.readConnections(lines);
            case MESHM -> meshMaker.read(lines);
            case GENER -> sources.read(lines);
            case INCON -> initial.readElements(lines, false);
            case INDOM -> initial.readRocks(lines);
            case FOFT -> series.readElements(lines);
            case COFT -> series.readConnections(lines);
            case GOFT -> series.readSources(lines);
            case SOLVR -> {
                remarks.note("No effect, since it only tuned the Fortran's linear solver: block SOLVR");
                passOver();
            }
            case START, NOVER, ENDCY, ENDFI -> {}
            default -> {
                line.refuseAsForeign("block " + keyword + " belongs to " + keyword.owner);
                passOver();
            }
        }
    }

    /** As in T2VOC, a line that opens no block is reported and skipped. Rulers and marked comments go unreported. */
    private void skipUnknown(Line line) {
        String text = line.text().strip();
        needsFactors |= text.equals(NEEDS_FACTORS);
        if (text.isEmpty() || text.startsWith("--") || "*#!".indexOf(text.charAt(0)) >= 0) {
            return;
        }
        int skipped = passOver();
        String word = text.substring(0, Math.min(text.length(), Field.WORD.width));
        List<String> keywords = Arrays.stream(Keyword.values())
                .filter(keyword -> keyword.owner.isEmpty())
                .map(Keyword::name)
                .toList();
        String cause = Keyword.opening(text) != null
                ? "a keyword must begin in column 1"
                : word.chars().allMatch(Character::isLetter)
                        ? Suggestion.unknown("keyword", word, keywords)
                        : "it belongs to no block (a blank line closes a block)";
        line.warn(
                Remarks.SKIPPED,
                (skipped == 0 ? "this line is" : "this line and the next " + skipped + " are") + " skipped: " + cause);
    }

    /** Goes on to the next keyword, and counts the lines up to the last that is not blank. */
    private int passOver() {
        int start = lines.peek().number();
        int count = 0;
        while (!lines.atEnd() && Keyword.opening(lines.peek().text()) == null) {
            Line line = lines.next();
            count = line.isBlank() ? count : line.number() - start + 1;
        }
        return count;
    }
}
