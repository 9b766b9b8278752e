package org.plumecast.app.internal.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckOptionsTest {
    private static final Path STORED = Path.of("src/test/resources/org/plumecast/app/release-0.1.0");

    @TempDir
    Path folder;

    private static void assertSays(int status, String words, Object... command) {
        String printed = Commands.run(status, command);
        assertTrue(printed.contains(words), printed);
    }

    @Test
    void aDeckIsCheckedWithTheFilesThatItWouldBeRunWith() throws IOException {
        String text = Files.readString(STORED.resolve("tiny.dat"));
        Path deck = Files.writeString(folder.resolve("bare.dat"), text.substring(0, text.indexOf("ELEME")) + "ENDCY\n");
        Commands.run(ExitStatus.BAD_INPUT, "check", deck);
        Path run = STORED.resolve("run");
        String printed = Commands.run(
                ExitStatus.DONE,
                "check",
                deck,
                "--mesh",
                run.resolve("MESH"),
                "--gener",
                run.resolve("GENER"),
                "--incon",
                run.resolve("SAVE"),
                "--reset-clock");
        assertTrue(printed.contains("5 elements") && printed.contains("WAT 1") && printed.contains("SAVE"), printed);
        assertSays(ExitStatus.BAD_INPUT, "are for a deck", "check", STORED.resolve("study.yaml"), "--mesh", deck);
    }

    @Test
    void aDeckOfWaterAndAirIsToldHowToConvertAndThatWorks() throws IOException {
        String text = Files.readString(STORED.resolve("tiny.dat"))
                .replaceAll("(?s)CHEMP.*MULTI", "MULTI")
                .replaceAll("AAA 1VOC.*\n", "")
                .replace("    3    3    3    6", "    2    2    2    6")
                .replace("                 50.                  0.", "                10.2");
        Path deck = Files.writeString(folder.resolve("eos3.dat"), text);
        assertSays(ExitStatus.BAD_INPUT, "(EOS3), set NPH = 3", "check", deck);
        Files.writeString(
                deck, text.replace("    2    2    2", "    2    2    3").replace("10.2", " 0.8"));
        Commands.run(ExitStatus.DONE, "check", deck);
    }
}
