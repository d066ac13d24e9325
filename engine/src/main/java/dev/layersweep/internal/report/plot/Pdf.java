package dev.layersweep.internal.report.plot;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.layersweep.internal.report.text.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSDocument;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdfwriter.COSWriter;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;

/** Figures as PDF files for a paper: with no heading, and with their font embedded. Equal figures give equal bytes. */
public final class Pdf {
    /** Text is then about as large as that of a caption. */
    private static final float POINTS_PER_PIXEL = 0.625f;

    private static final Outline.Syntax PATH = new Outline.Syntax("", " m\n", "", " l\n", " ", "h\n");
    private static final String FONT = "F";

    private final PdfFont font;

    /** A writer for these figures alone. Subsetting the font is most of the work, so they share one subset. */
    public Pdf(List<Figure> figures) {
        StringBuilder text = new StringBuilder();
        for (Figure figure : figures) {
            for (Canvas.Mark mark : figure.canvas().marks) {
                if (mark instanceof Canvas.Label label) {
                    label.text().runs().forEach(run -> text.append(run.words()));
                }
            }
        }
        font = new PdfFont(text.toString());
    }

    public byte[] of(Figure figure) {
        // Not a PDDocument, which starts AWT and its native colour library: that is slow, and a node may lack it.
        try (COSDocument document = new COSDocument()) {
            COSDictionary page = page(figure.canvas(), document);
            COSDictionary pages = dictionary(COSName.TYPE, COSName.PAGES);
            pages.setItem(COSName.KIDS, new COSArray(List.of(page)));
            pages.setInt(COSName.COUNT, 1);
            page.setItem(COSName.PARENT, pages);
            COSDictionary catalog = dictionary(COSName.TYPE, COSName.CATALOG);
            catalog.setItem(COSName.PAGES, pages);
            COSDictionary trailer = dictionary(COSName.ROOT, catalog);
            trailer.setItem(COSName.INFO, dictionary(COSName.TITLE, new COSString(figure.description())));
            document.setTrailer(trailer);
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            document.accept(new COSWriter(file, CompressParameters.NO_COMPRESSION));
            return file.toByteArray();
        } catch (IOException failure) {
            throw new UncheckedIOException("cannot draw " + figure.name() + ".pdf: " + failure.getMessage(), failure);
        }
    }

    private COSDictionary page(Canvas canvas, COSDocument document) throws IOException {
        COSStream contents = document.createCOSStream();
        try (OutputStream out = new DeflaterOutputStream(contents.createRawOutputStream())) {
            out.write(operators(canvas).getBytes(US_ASCII));
        }
        contents.setItem(COSName.FILTER, COSName.FLATE_DECODE);
        COSArray box = new COSArray();
        box.setFloatArray(new float[] {
            0, 0, POINTS_PER_PIXEL * canvas.width, POINTS_PER_PIXEL * (canvas.height - Canvas.HEADING_HEIGHT)
        });
        COSDictionary page = dictionary(COSName.TYPE, COSName.PAGE);
        page.setItem(COSName.MEDIA_BOX, box);
        page.setItem(COSName.CONTENTS, contents);
        page.setItem(
                COSName.RESOURCES,
                dictionary(COSName.FONT, dictionary(COSName.getPDFName(FONT), font.embedIn(document))));
        return page;
    }

    private static COSDictionary dictionary(COSName key, COSBase value) {
        COSDictionary dictionary = new COSDictionary();
        dictionary.setItem(key, value);
        return dictionary;
    }

    private String operators(Canvas canvas) {
        StringBuilder out = new StringBuilder("1 j\n");
        numbers(out, "cm", POINTS_PER_PIXEL, 0, 0, -POINTS_PER_PIXEL, 0, POINTS_PER_PIXEL * canvas.height);
        for (Canvas.Mark mark : canvas.marks) {
            if (mark instanceof Canvas.Shape shape) {
                shape(shape, out);
            } else {
                label((Canvas.Label) mark, out);
            }
        }
        return out.toString();
    }

    private static void shape(Canvas.Shape shape, StringBuilder out) {
        boolean filled = !shape.fill().equals(Canvas.NONE);
        boolean edged = !shape.edge().equals(Canvas.NONE);
        if (filled) {
            colour(out, "rg", shape.fill());
        }
        if (edged) {
            colour(out, "RG", shape.edge());
            numbers(out, "w", shape.thickness());
            out.append('[')
                    .append(shape.dashes().equals(Canvas.NONE) ? "" : shape.dashes())
                    .append("] 0 d\n");
        }
        shape.outline().spell(PATH, out);
        out.append(!edged ? "f\n" : filled ? "B\n" : "S\n");
    }

    private void label(Canvas.Label label, StringBuilder out) {
        List<Text.Run> runs = label.text().runs();
        double width = 0;
        for (Text.Run run : runs) {
            width += size(label, run) * font.ems(run.words());
        }
        colour(out, "rg", Canvas.INK);
        out.append("BT\n");
        int turn = label.turned() ? 1 : 0;
        numbers(out, "Tm", 1 - turn, -turn, -turn, turn - 1, (double) label.x(), (double) label.y());
        double before =
                switch (label.anchor()) {
                    case START -> 0;
                    case MIDDLE -> width / 2;
                    case END -> width;
                };
        numbers(out, "Td", -before, 0);
        for (Text.Run run : runs) {
            numbers(out.append("/" + FONT + " "), "Tf", size(label, run));
            numbers(out, "Ts", run.level() * Canvas.SCRIPT_SHIFT * label.size());
            out.append(font.encode(run.words())).append(" Tj\n");
        }
        out.append("ET\n");
    }

    private static double size(Canvas.Label label, Text.Run run) {
        return label.size() * (run.level() == 0 ? 1 : Canvas.SCRIPT_SIZE);
    }

    private static void colour(StringBuilder out, String operator, String colour) {
        int bits = 4 * (colour.length() - 1) / 3;
        int full = (1 << bits) - 1;
        int value = Integer.parseInt(colour.substring(1), 16);
        double unit = 1.0 / full;
        numbers(out, operator, unit * (value >> (2 * bits)), unit * ((value >> bits) & full), unit * (value & full));
    }

    /** To three decimals, which never take an exponent at the sizes of a drawing. */
    private static void numbers(StringBuilder out, String operator, double... values) {
        for (double value : values) {
            out.append(Math.round(1000 * value) / 1000.0).append(' ');
        }
        out.append(operator).append('\n');
    }
}
