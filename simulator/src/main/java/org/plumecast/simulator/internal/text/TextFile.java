package org.plumecast.simulator.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decodes a user's file, however it was saved, to text whose lines end in a line feed. */
public final class TextFile {
    private static final int MEGABYTE = 1 << 20;
    private static final char CONTROL_Z = 0x1a;
    private static final char BYTE_ORDER_MARK = 0xfeff;

    /** The signs of units are the same in all the usual code pages. */
    private static final Pattern FOREIGN_LETTER = Pattern.compile("[^\\p{ASCII}\\u00a0µ°²³]{1,20}");

    private TextFile() {}

    /** @throws BadInput where the file is unreadable, not text, or larger than the limit */
    public static String read(Path file, int limitInMegabytes) {
        String name = file.toString();
        if (Files.isDirectory(file)) {
            throw refused(name, "this is a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > (long) limitInMegabytes * MEGABYTE) {
                throw tooLarge(name, limitInMegabytes);
            }
            String plain = Files.isRegularFile(file) ? asUtf8(file) : null;
            return plain != null ? tidy(plain, name) : read(in, name, limitInMegabytes);
        } catch (NoSuchFileException e) {
            throw refused(name, "no such file");
        } catch (AccessDeniedException e) {
            throw refused(name, "no permission to read it");
        } catch (IOException e) {
            throw refused(name, "cannot be read: " + e.getMessage());
        }
    }

    /** This way holds an ASCII file in memory once, where decoding it takes four times as much. Null for any other. */
    private static @Nullable String asUtf8(Path file) throws IOException {
        try {
            String text = Files.readString(file);
            return text.indexOf(0) < 0 ? text : null;
        } catch (CharacterCodingException anotherEncoding) {
            return null;
        }
    }

    public static String read(InputStream in, String name, int limitInMegabytes) throws IOException {
        byte[] bytes = in.readNBytes(limitInMegabytes * MEGABYTE + 1);
        if (bytes.length > limitInMegabytes * MEGABYTE) {
            throw tooLarge(name, limitInMegabytes);
        }
        return tidy(decode(bytes), name);
    }

    /**
     * A file that is not Unicode does not say which code page it is in, so its letters beyond ASCII may have been misread.
     *
     * @param file one that {@link #read} has accepted
     * @return a warning at the first such letters
     */
    public static Optional<Problem> codePageDoubt(Path file) {
        try {
            if (!Files.isRegularFile(file) || asUtf8(file) != null) {
                return Optional.empty();
            }
            byte[] bytes = Files.readAllBytes(file);
            String text = tidy(decode(bytes), file.toString());
            Matcher letter = FOREIGN_LETTER.matcher(text);
            if (sixteenBit(bytes) != null || !letter.find()) {
                return Optional.empty();
            }
            int line = 1
                    + (int) text.chars()
                            .limit(letter.start())
                            .filter(c -> c == '\n')
                            .count();
            return Optional.of(new Problem(
                    file.toString(),
                    line,
                    letter.start() - text.lastIndexOf('\n', letter.start()),
                    "the file is not UTF-8, so \"" + letter.group()
                            + "\" was read as Windows-1252; if that is wrong, save it as UTF-8"));
        } catch (IOException e) {
            throw refused(file.toString(), "cannot be read: " + e.getMessage());
        }
    }

    private static String tidy(String text, String name) {
        if (text.indexOf(0) >= 0) {
            throw refused(name, "this is not a text file (it holds zero bytes); save it as plain text");
        }
        int start = 0;
        while (start < text.length() && text.charAt(start) == BYTE_ORDER_MARK) {
            start++;
        }
        int last = text.length() - 1;
        while (last >= start && Character.isWhitespace(text.charAt(last))) {
            last--;
        }
        int end = last >= start && text.charAt(last) == CONTROL_Z ? last : text.length();
        return text.substring(start, end)
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    private static String decode(byte[] bytes) {
        Charset wide = sixteenBit(bytes);
        if (wide != null) {
            return new String(bytes, wide);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    /** Knows UTF-16 by its mark, or by the zero half of a first Latin character. */
    private static @Nullable Charset sixteenBit(byte[] bytes) {
        if (bytes.length < 2) {
            return null;
        }
        int first = bytes[0] & 0xff;
        int second = bytes[1] & 0xff;
        if ((first == 0xff && second == 0xfe) || (first != 0 && second == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return (first == 0xfe && second == 0xff) || (first == 0 && second != 0) ? StandardCharsets.UTF_16BE : null;
    }

    private static BadInput tooLarge(String name, int limitInMegabytes) {
        return refused(name, "larger than the limit of " + limitInMegabytes + " MB");
    }

    private static BadInput refused(String name, String cause) {
        return new BadInput(new Problem(name, 0, 0, cause));
    }
}
