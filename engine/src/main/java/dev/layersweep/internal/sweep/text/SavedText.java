package dev.layersweep.internal.sweep.text;

import dev.layersweep.internal.sweep.BadInput;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Collection;

/** Decodes a text file however an editor or spreadsheet saved it. */
public final class SavedText {
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    /** The character with which DOS programs end a file. */
    private static final char END_OF_FILE = 0x1A;

    private SavedText() {}

    /** The text has no byte-order mark, and each line ends in a line feed alone. */
    public static String decode(String name, byte[] bytes, Collection<String> notes) {
        Charset charset = wideCharset(bytes);
        if (charset.equals(StandardCharsets.UTF_8) && !isUtf8(bytes) && !startsWith(bytes, 0xEF, 0xBB)) {
            charset = Charset.forName("windows-1252");
            notes.add(name + " is not UTF-8, and was read as Windows-1252");
        }
        String text = new String(bytes, charset);
        int end = text.length();
        while (end > 0 && (text.charAt(end - 1) == END_OF_FILE || text.charAt(end - 1) == 0)) {
            end--;
        }
        int start = 0;
        while (start < end && text.charAt(start) == BYTE_ORDER_MARK) {
            start++;
        }
        text = text.substring(start, end);
        if (text.indexOf(0) >= 0) {
            throw new BadInput(name + " is not a text file; save it as plain text, or from a spreadsheet as CSV");
        }
        return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
    }

    /** By the byte-order mark, or else by where the zero bytes of plain letters fall; UTF-8 if there are none. */
    private static Charset wideCharset(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16;
        }
        int sample = Math.min(bytes.length, 400);
        int[] zeros = new int[2];
        for (int i = 0; i < sample; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= sample / 4) {
            return StandardCharsets.UTF_8;
        }
        return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || bytes[i] != (byte) mark[i]) {
                return false;
            }
        }
        return true;
    }

    private static boolean isUtf8(byte[] bytes) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(8192);
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }
}
