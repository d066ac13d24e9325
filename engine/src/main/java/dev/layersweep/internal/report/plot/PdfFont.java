package dev.layersweep.internal.report.plot;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.zip.DeflaterOutputStream;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TTFSubsetter;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSDocument;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/**
 * Liberation Sans, which PDFBox ships and which has the widths of Helvetica, cut down to some characters. PDFBox's own
 * font classes would cut it anew for each file, and first load glyph lists that nothing here needs.
 */
final class PdfFont {
    private static final String RESOURCE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
    /** The font tables that draw glyphs and measure them. */
    private static final List<String> TABLES =
            List.of("head", "hhea", "loca", "maxp", "cvt ", "prep", "glyf", "hmtx", "fpgm");

    private static final int UNITS = 1000;
    private static final HexFormat HEX = HexFormat.of();

    /** The glyph of each character in the cut. */
    private final Map<Integer, Integer> glyphs = new TreeMap<>();

    private final int[] widths;
    private final int[] box;
    private final byte[] deflated;
    private final int length;
    private final String name;

    PdfFont(String text) {
        try (InputStream in = Objects.requireNonNull(PdfFont.class.getResourceAsStream(RESOURCE));
                TrueTypeFont whole =
                        new TTFParser(true).parse(new RandomAccessReadBuffer(essentials(in.readAllBytes())))) {
            CmapLookup lookup = whole.getUnicodeCmapLookup();
            TTFSubsetter cut = new TTFSubsetter(whole, TABLES);
            (text + "?")
                    .codePoints()
                    .distinct()
                    .filter(point -> lookup.getGlyphId(point) != 0)
                    .forEach(point -> {
                        glyphs.put(point, lookup.getGlyphId(point));
                        cut.add(point);
                    });
            double scale = (double) UNITS / whole.getUnitsPerEm();
            Map<Integer, Integer> renumbered = new HashMap<>();
            Map<Integer, Integer> origins = cut.getGIDMap();
            widths = new int[origins.size()];
            for (Map.Entry<Integer, Integer> glyph : origins.entrySet()) {
                renumbered.put(glyph.getValue(), glyph.getKey());
                widths[glyph.getKey()] = (int) Math.round(scale * whole.getAdvanceWidth(glyph.getValue()));
            }
            glyphs.replaceAll((point, glyph) -> Objects.requireNonNull(renumbered.get(glyph)));
            var head = whole.getHeader();
            box = new int[] {head.getXMin(), head.getYMin(), head.getXMax(), head.getYMax()};
            for (int i = 0; i < box.length; i++) {
                box[i] = (int) Math.round(scale * box[i]);
            }
            ByteArrayOutputStream program = new ByteArrayOutputStream();
            cut.writeToStream(program);
            length = program.size();
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (OutputStream out = new DeflaterOutputStream(packed)) {
                program.writeTo(out);
            }
            deflated = packed.toByteArray();
        } catch (IOException failure) {
            throw new UncheckedIOException("cannot read the font for PDF files: " + failure.getMessage(), failure);
        }
        name = tag(glyphs.toString().hashCode()) + "+LiberationSans";
    }

    double ems(String words) {
        return words.codePoints().map(point -> widths[glyph(point)]).sum() / (double) UNITS;
    }

    /** As a string of a page's contents. A character that the font lacks becomes a question mark. */
    String encode(String words) {
        StringBuilder out = new StringBuilder("<");
        words.codePoints().forEach(point -> out.append(HEX.toHexDigits((short) glyph(point))));
        return out.append('>').toString();
    }

    /** As a composite font whose codes are the numbers of the glyphs. */
    COSDictionary embedIn(COSDocument document) throws IOException {
        COSStream program = stream(document, deflated);
        program.setItem(COSName.FILTER, COSName.FLATE_DECODE);
        program.setInt(COSName.LENGTH1, length);

        COSDictionary descriptor = new COSDictionary();
        descriptor.setItem(COSName.TYPE, COSName.FONT_DESC);
        descriptor.setName(COSName.FONT_NAME, name);
        descriptor.setInt(COSName.FLAGS, 4); // symbolic: it has letters beyond Latin
        descriptor.setItem(COSName.FONT_BBOX, array(box));
        descriptor.setInt(COSName.ITALIC_ANGLE, 0);
        descriptor.setInt(COSName.ASCENT, 905);
        descriptor.setInt(COSName.DESCENT, -212);
        descriptor.setInt(COSName.CAP_HEIGHT, 688);
        descriptor.setInt(COSName.STEM_V, 80);
        descriptor.setItem(COSName.FONT_FILE2, program);

        COSDictionary collection = new COSDictionary();
        collection.setString(COSName.REGISTRY, "Adobe");
        collection.setString(COSName.ORDERING, "Identity");
        collection.setInt(COSName.SUPPLEMENT, 0);

        COSDictionary descendant = font(COSName.CID_FONT_TYPE2);
        descendant.setItem(COSName.CIDSYSTEMINFO, collection);
        descendant.setItem(COSName.FONT_DESC, descriptor);
        descendant.setItem(COSName.CID_TO_GID_MAP, COSName.IDENTITY);
        descendant.setItem(COSName.W, new COSArray(List.of(COSInteger.ZERO, array(widths))));

        COSDictionary composite = font(COSName.TYPE0);
        composite.setItem(COSName.ENCODING, COSName.IDENTITY_H);
        composite.setItem(COSName.DESCENDANT_FONTS, new COSArray(List.of(descendant)));
        composite.setItem(COSName.TO_UNICODE, stream(document, unicodeMap().getBytes(US_ASCII)));
        return composite;
    }

    /** The parser reads every table that it knows, so the others are struck from the directory of the font. */
    private static byte[] essentials(byte[] font) {
        int count = ByteBuffer.wrap(font).getShort(4);
        for (int at = 12; at < 12 + 16 * count; at += 16) {
            String tag = new String(font, at, 4, US_ASCII);
            if (!TABLES.contains(tag) && !tag.equals("cmap")) {
                font[at] = '_';
            }
        }
        return font;
    }

    private int glyph(int point) {
        return Objects.requireNonNull(glyphs.get(glyphs.containsKey(point) ? point : (int) '?'));
    }

    /** Lets a reader search and copy the text. */
    private String unicodeMap() {
        StringBuilder out = new StringBuilder("""
                /CIDInit /ProcSet findresource begin 12 dict begin begincmap
                /CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
                /CMapName /Adobe-Identity-UCS def /CMapType 2 def
                1 begincodespacerange <0000> <ffff> endcodespacerange
                """);
        glyphs.forEach((point, glyph) -> out.append("1 beginbfchar <")
                .append(HEX.toHexDigits(glyph.shortValue()))
                .append("> <")
                .append(HEX.toHexDigits(point.shortValue()))
                .append("> endbfchar\n"));
        return out.append("endcmap CMapName currentdict /CMap defineresource pop end end\n")
                .toString();
    }

    private COSDictionary font(COSName subtype) {
        COSDictionary font = new COSDictionary();
        font.setItem(COSName.TYPE, COSName.FONT);
        font.setItem(COSName.SUBTYPE, subtype);
        font.setName(COSName.BASE_FONT, name);
        return font;
    }

    private static COSStream stream(COSDocument document, byte[] bytes) throws IOException {
        COSStream stream = document.createCOSStream();
        try (OutputStream out = stream.createRawOutputStream()) {
            out.write(bytes);
        }
        return stream;
    }

    private static COSArray array(int[] values) {
        COSArray array = new COSArray();
        for (int value : values) {
            array.add(COSInteger.get(value));
        }
        return array;
    }

    /** Six capitals, by which a paper tells different cuts apart. */
    private static String tag(int hash) {
        StringBuilder tag = new StringBuilder();
        for (long rest = Integer.toUnsignedLong(hash); tag.length() < 6; rest /= 26) {
            tag.append((char) ('A' + rest % 26));
        }
        return tag.toString();
    }
}
