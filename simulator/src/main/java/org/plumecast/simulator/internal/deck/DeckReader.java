package org.plumecast.simulator.internal.deck;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Grid;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.mesh.Minc;
import org.plumecast.simulator.internal.model.Clock;
import org.plumecast.simulator.internal.model.ElementState;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.model.Timing;
import org.plumecast.simulator.internal.rock.Rock;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Problem;
import org.plumecast.simulator.internal.text.Refusal;
import org.plumecast.simulator.internal.text.TextFile;

/** Reads a T2VOC deck and the files that go with it. Every method throws {@link BadInput} with all errors found. */
public final class DeckReader {
    public static final int LIMIT_IN_MEGABYTES = 512;

    private final Remarks remarks = new Remarks();
    private final List<Path> files = new ArrayList<>();
    private final DeckBlocks blocks;
    private final Path folder;
    private final DeckOptions options;

    private DeckReader(String text, String name, Path folder, DeckOptions options) {
        blocks = new DeckBlocks(new Lines(name, text, remarks), remarks);
        this.folder = folder;
        this.options = options;
    }

    public static Deck read(Path file) {
        return read(file, DeckOptions.NONE);
    }

    /** Refuses a deck that only makes a mesh. */
    public static Deck read(Path file, DeckOptions options) {
        if (readJob(file, options) instanceof Deck deck) {
            return deck;
        }
        throw new BadInput(new Problem(
                file.toString(), 0, 0, "the deck ends in ENDFI, so it only makes a mesh; a run needs ENDCY"));
    }

    public static Job readJob(Path file, DeckOptions options) {
        DeckReader reader = new DeckReader(
                TextFile.read(file, LIMIT_IN_MEGABYTES), file.toString(), file.resolveSibling(""), options);
        reader.files.add(file);
        return reader.job();
    }

    /**
     * @param name of the text in messages
     * @param folder where MESH, MINC, GENER and INCON are looked for
     */
    public static Job readJob(String text, String name, Path folder, DeckOptions options) {
        return new DeckReader(text, name, folder, options).job();
    }

    private Job job() {
        blocks.readDeck();
        ParameterBlock parameters = blocks.parameters;
        if (blocks.has(Keyword.ENDFI)) {
            Geometry geometry = geometry(1);
            if (options.cellFactors() != null) {
                blocks.refuse("the deck ends in ENDFI and only makes a mesh, so it takes no cell factors");
            }
            remarks.throwIfAnyError();
            return new MeshJob(blocks.title, geometry, reading());
        }
        if (blocks.rocks.count() == 0) {
            blocks.refuse("the deck has no rock: block ROCKS is missing or empty");
        }
        Chemical chemical = chemical();
        Geometry geometry = geometry(parameters == null ? 1 : parameters.scale());
        if (parameters == null) {
            blocks.refuse("block PARAM is missing");
            throw remarks.failure();
        }
        return deck(parameters, chemical, geometry);
    }

    private Deck deck(ParameterBlock parameters, @Nullable Chemical chemical, Geometry geometry) {
        Mesh mesh = geometry.unscaled().scaled(geometry.scale()).mesh();
        ElementIndex index = new ElementIndex(mesh.elements());
        BitSet used = new BitSet();
        mesh.elements().forEach(element -> used.set(element.rock()));
        List<Rock> rocks = blocks.rocks.resolve(used);
        SourceBlock generation = sources();
        List<Source> sources =
                generation.resolve(index, mesh.countActive(), blocks.equations, parameters.interpolation());
        readInitialFile();
        InitialBlocks.Rules rules = new InitialBlocks.Rules(
                blocks.equations,
                chemical,
                parameters.statesLackVoc(),
                blocks.has(Keyword.START),
                options.laterStage());
        List<ElementState> initial =
                blocks.initial.resolve(mesh, index, blocks.rocks, parameters.defaultState(), rules);
        Clock restart = options.resetClock() ? null : blocks.initial.restart();
        Timing timing = parameters.timing(blocks.times, restart);
        Line accurate =
                chemical == null ? null : blocks.rocks.accurateTransport().orElse(null);
        Model model = new Model(
                accurate == null ? mesh : onLattice(mesh, accurate),
                rocks,
                chemical,
                sources,
                initial,
                parameters.physics(blocks.equations, accurate != null),
                timing,
                parameters.convergence());
        Printout printout = parameters.printout(
                index, !blocks.has(Keyword.NOVER), blocks.series.resolve(index, mesh.connections(), sources));
        checkActiveElements(model);
        remarks.throwIfAnyError();
        parameters.noteIdleFields(remarks);
        generation.warnOfShortTables(timing);
        if (restart != null) {
            remarks.note("The clock goes on from the +++ record: " + FortranNumber.brief(restart.time()) + " s, after "
                    + restart.steps() + " steps");
        }
        Model varied = withCellFactors(model);
        return new Deck(
                blocks.title, accurate == null ? varied : varied.withExactTables(), geometry, printout, reading());
    }

    private Model withCellFactors(Model model) {
        Path file = options.cellFactors();
        if (file == null && blocks.needsFactors) {
            blocks.refuse(
                    "the deck was written with a file of cell factors; give that by --cell-factors, or in a study by cell_factors, or remove the comment that says so");
            throw remarks.failure();
        }
        if (file == null) {
            return model;
        }
        files.add(file);
        remarks.note("The elements' factors are taken from " + file);
        return CellFactorFile.applyTo(model, file, 1, doubt -> remarks.warn("doubts of the factors", () -> doubt));
    }

    private Mesh onLattice(Mesh mesh, Line scheme) {
        try {
            return remarks.errorCount() > 0 ? mesh : mesh.withLattice();
        } catch (Refusal noGrid) {
            scheme.refuse(
                    Field.SCHEME,
                    "accurate transport needs element centres on a rectilinear or radial grid, but " + noGrid.reason());
            return mesh;
        }
    }

    private Reading reading() {
        return new Reading(
                List.copyOf(files),
                remarks.warnings(),
                remarks.notes(),
                blocks.has(Keyword.GENER) && options.gener() == null,
                blocks.has(Keyword.INCON) && options.incon() == null,
                blocks.parameters != null && blocks.parameters.statesLackVoc());
    }

    /** Null for water and air alone, and after an error. */
    private @Nullable Chemical chemical() {
        if (!blocks.equations.voc()) {
            Stream.of(Keyword.CHEMP, Keyword.DISPE)
                    .filter(blocks::has)
                    .forEach(keyword ->
                            remarks.note("Block " + keyword + " concerns the VOC, and with NK = 2 there is none"));
            return null;
        }
        if (blocks.chemical == null) {
            if (blocks.has(Keyword.MULTI)) {
                blocks.refuse("block CHEMP is missing, which NK = 3 needs; 'plumecast chemicals' prints one");
            } else {
                remarks.foreign(new Problem(
                        blocks.file(),
                        0,
                        0,
                        "this is no T2VOC input: it has neither block CHEMP "
                                + "nor NK = 2 in a block MULTI, like a deck of another TOUGH module such as EOS1"));
            }
            return null;
        }
        int errors = remarks.errorCount();
        Chemical chemical = blocks.chemical.resolve(blocks.rocks.aqueousDiffusivity());
        return remarks.errorCount() == errors
                        && chemical.fault(Chemical.Constant.CRITICAL_TEMPERATURE)
                                .isEmpty()
                ? chemical
                : null;
    }

    private Geometry geometry(double scale) {
        MeshMakerBlock maker = blocks.meshMaker;
        Grid primary = primaryGrid();
        Line line = maker.mincLine();
        Minc minc = maker.minc();
        Grid partitioned = null;
        if (primary.shape() != Grid.Shape.IRREGULAR || (line != null && !Minc.isPartitioned(primary.mesh()))) {
            blocks.rocks
                    .seed()
                    .ifPresent(
                            seed -> seed.refuse(
                                    Field.MAT,
                                    "it needs PMX in block ELEME, which a mesh that MESHMAKER makes or partitions lacks; run on the file MESH or MINC with PMX added"));
        }
        if (line != null && Minc.isPartitioned(primary.mesh())) {
            remarks.note("The mesh is already partitioned, so MINC is not applied again");
        } else if (line != null) {
            // After an error the mesh is left empty, or every use of a new name would be reported too.
            partitioned = Grid.irregular(new Mesh(List.of(), List.of()));
            try {
                partitioned = minc == null ? partitioned : checkRocks(minc.partition(primary), line);
            } catch (Refusal refusal) {
                line.refuse(1, "MINC: " + refusal.reason());
            }
        }
        List<String> recipe = primary.shape() == Grid.Shape.IRREGULAR ? List.of() : maker.text();
        Geometry geometry = new Geometry(primary, partitioned, scale, recipe, blocks.rocks.names());
        if (!isFinite(geometry.unscaled().scaled(scale).mesh())) {
            blocks.refuse("the mesh's volumes or areas are too large to compute with");
        }
        return geometry;
    }

    private static boolean isFinite(Mesh mesh) {
        return mesh.elements().stream().allMatch(e -> Double.isFinite(e.volume() + e.x() + e.y() + e.z()))
                && mesh.connections().stream()
                        .allMatch(c -> Double.isFinite(c.area() + c.firstDistance() + c.secondDistance()));
    }

    private Grid checkRocks(Grid partitioned, Line line) {
        int needed = partitioned.mesh().elements().stream()
                        .mapToInt(Element::rock)
                        .max()
                        .orElse(0)
                + 1;
        if (needed > blocks.rocks.count() && !blocks.has(Keyword.ENDFI)) {
            line.refuse(
                    1,
                    "MINC gives the fractures the rock after an element's own, and the matrix the one after that, "
                            + "so block ROCKS needs " + needed + " rocks; it has " + blocks.rocks.count());
        }
        return partitioned;
    }

    private Grid primaryGrid() {
        Line generated = blocks.meshMaker.gridLine();
        Grid none = Grid.irregular(new Mesh(List.of(), List.of()));
        MeshBlocks records = blocks.mesh;
        int errors = remarks.errorCount();
        if (options.mesh() == null && !blocks.has(Keyword.ELEME) && blocks.has(Keyword.CONNE)) {
            blocks.heading(Keyword.CONNE).refuse(1, "block CONNE needs a block ELEME in the same file");
        }
        if (options.mesh() == null && generated != null) {
            if (blocks.has(Keyword.ELEME)) {
                generated.refuse(1, "the deck has both a generated grid and block ELEME; keep one");
            }
            return Objects.requireNonNullElse(blocks.meshMaker.grid(), none);
        }
        if (options.mesh() != null || !blocks.has(Keyword.ELEME)) {
            Path file = options.mesh() != null ? options.mesh() : meshBeside();
            if (file == null) {
                blocks.refuse("the deck has no mesh: no block ELEME or MESHMAKER, and no file MESH or MINC beside it");
                return none;
            }
            records = blocksOf(file, Keyword.ELEME).mesh;
        }
        Mesh mesh = records.resolve(blocks.rocks, blocks.has(Keyword.ENDFI));
        if (mesh.elements().isEmpty() && remarks.errorCount() == errors) {
            blocks.refuse("the mesh has no element");
        }
        return Grid.irregular(mesh);
    }

    private @Nullable Path meshBeside() {
        Path mesh = beside("MESH");
        Path minc = beside("MINC");
        if (mesh != null && minc != null && blocks.meshMaker.mincLine() == null) {
            remarks.warn(
                    "meshes",
                    () -> new Problem(minc.toString(), 0, 0, "not used, since MESH is there too; --mesh chooses it"));
        }
        return mesh != null ? mesh : minc;
    }

    private @Nullable Path beside(String name) {
        return Stream.of(name, name.toLowerCase(Locale.ROOT))
                .map(folder::resolve)
                .filter(Files::isRegularFile)
                .findFirst()
                .orElse(null);
    }

    private SourceBlock sources() {
        Path file = options.gener() != null || blocks.has(Keyword.GENER) ? options.gener() : beside("GENER");
        return file == null ? blocks.sources : blocksOf(file, Keyword.GENER).sources;
    }

    private void readInitialFile() {
        boolean settled = options.incon() != null || blocks.has(Keyword.INCON) || options.laterStage();
        Path file = settled ? options.incon() : beside("INCON");
        if (file == null && !options.laterStage() && !blocks.initial.listsElements() && beside("INCON") != null) {
            blocks.heading(Keyword.INCON)
                    .warn("INCON files", "this empty block hides the file INCON; remove the block to start from it");
        }
        Lines lines = file == null ? null : open(file, Keyword.INCON);
        if (lines != null) {
            blocks.initial.readElements(lines, true);
            while (!lines.atKeyword() && lines.peek().isBlank()) {
                lines.next();
            }
            if (lines.peek().text().startsWith(SavedDaughters.HEADING)) {
                remarks.note(
                        file
                                + " holds daughters too. A deck has the parent alone; a study with daughters goes on from them");
            } else if (!lines.atKeyword()) {
                lines.peek()
                        .warn(Remarks.SKIPPED, "the rest of the file is skipped: a blank line or +++ has closed INCON");
            }
        }
    }

    private DeckBlocks blocksOf(Path file, Keyword first) {
        Lines lines = open(file, first);
        DeckBlocks part = new DeckBlocks(lines != null ? lines : new Lines(file.toString(), "", remarks), remarks);
        if (lines != null) {
            part.readFrom(first);
        }
        return part;
    }

    /** The lines of a file after its keyword, or null after an error. */
    private @Nullable Lines open(Path file, Keyword keyword) {
        files.add(file);
        remarks.note("Block " + keyword + " is taken from " + file);
        Lines lines;
        try {
            lines = new Lines(file.toString(), TextFile.read(file, LIMIT_IN_MEGABYTES), remarks);
        } catch (BadInput unreadable) {
            unreadable.problems().forEach(remarks::error);
            return null;
        }
        while (!lines.atEnd() && lines.peek().isBlank()) {
            lines.next();
        }
        // T2VOC leaves an empty GENER and INCON behind where it had nothing to put in them.
        if (lines.atEnd() && keyword != Keyword.ELEME && !file.equals(options.incon())) {
            return lines;
        }
        while (!lines.atEnd()) {
            if (Keyword.opening(lines.next().text()) == keyword) {
                return lines;
            }
        }
        remarks.error(
                new Problem(file.toString(), 0, 0, "no line begins with " + keyword + ", so this is not such a file"));
        return null;
    }

    private void checkActiveElements(Model model) {
        List<Element> elements = model.mesh().elements();
        int active = model.mesh().countActive();
        if (active == 0 && !elements.isEmpty()) {
            blocks.refuse("no element is active: the first, \""
                    + elements.get(0).name() + "\", has no volume, which makes it and all after it inactive");
        }
        for (int i = 0; i < active; i++) {
            Element element = elements.get(i);
            if (element.rock() < model.rocks().size() && model.initialPorosity(i) <= 0) {
                blocks.rocks
                        .lineOf(element.rock())
                        .refuse(
                                Field.POR,
                                "must be above zero, since the active element \"" + element.name() + "\" uses it");
            }
        }
    }
}
