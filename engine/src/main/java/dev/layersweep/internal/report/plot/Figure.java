package dev.layersweep.internal.report.plot;

import dev.layersweep.internal.report.text.Format;
import dev.layersweep.internal.report.text.Text;

/**
 * A finished plot.
 *
 * @param name the name of its files, without the extension
 * @param title the title of the sweep
 * @param heading says briefly which cases are shown
 */
public record Figure(String name, Canvas canvas, String title, Text caption, Text heading) {
    /** One element with no ids, scripts or links, so that it serves as a file and inside a page alike. */
    public String svg() {
        return Svg.of(canvas, description(), heading);
    }

    /** For a file's properties, which hold no markup. */
    String description() {
        return Format.TERMINAL.escape(title.isEmpty() ? "" : title + ": ") + caption.in(Format.TERMINAL);
    }
}
