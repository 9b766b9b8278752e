package org.plumecast.simulator.internal.deck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumecast.simulator.internal.deck.TestDeck.assertHas;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.plumecast.simulator.internal.rock.CapillaryLaw;
import org.plumecast.simulator.internal.rock.PermeabilityLaw;
import org.plumecast.simulator.internal.rock.SaturationLaw;

class ManualTest {
    @Test
    void theManualListsEveryFieldWithItsColumns() throws IOException {
        String manual = Files.readString(Path.of("..", "docs", "deck.md"));
        for (Field field : Field.values()) {
            int first = field.offset(0) + 1;
            int last = field.offset(field.count - 1) + field.width;
            assertHas(
                    "| " + field.record + " | " + field.label() + " | " + first + (last == first ? "" : "-" + last)
                            + " |",
                    manual);
        }
    }

    @Test
    void everySaturationLawHasANumberThatTheManualLists() throws IOException {
        String manual = Files.readString(Path.of("..", "docs", "deck.md"));
        assertListed(CurveCodes.PERMEABILITY, PermeabilityLaw.values(), manual);
        assertListed(CurveCodes.CAPILLARY, CapillaryLaw.values(), manual);
    }

    private static <L extends SaturationLaw> void assertListed(CurveCodes<L> codes, L[] laws, String manual) {
        assertEquals(
                Set.of(laws),
                codes.laws().stream().map(Map.Entry::getValue).collect(Collectors.toSet()),
                "each needs a number in CurveCodes");
        List<String> listed = manual.lines()
                .dropWhile(line -> !line.startsWith("| " + codes.code() + " |"))
                .takeWhile(line -> line.startsWith("|"))
                .flatMap(row -> Stream.of(row.split("\\|")[1].split("\\D+")))
                .toList();
        for (Map.Entry<Integer, L> law : codes.laws()) {
            assertTrue(
                    listed.contains(law.getKey().toString()),
                    "docs/deck.md lacks " + codes.code() + " = " + law.getKey());
        }
    }
}
