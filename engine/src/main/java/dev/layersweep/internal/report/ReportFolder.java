package dev.layersweep.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.layersweep.internal.report.plot.Figure;
import dev.layersweep.internal.report.plot.Pdf;
import dev.layersweep.internal.store.AtomicFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Writes the files of a report, each in one step, and keeps a list of them. Threads may share it. */
final class ReportFolder {
    private final Path folder;
    private final List<Path> written = Collections.synchronizedList(new ArrayList<>());

    ReportFolder(Path folder) {
        this.folder = folder;
    }

    /** Produces a file's text. */
    @FunctionalInterface
    interface Content {
        void writeTo(Writer out) throws IOException;
    }

    void write(String name, String text) {
        replace(name, out -> out.write(text.getBytes(UTF_8)));
    }

    void write(String name, Content content) {
        replace(name, out -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
            content.writeTo(text);
            text.flush();
        });
    }

    /** Writes each figure as a PDF file, whose name starts with the prefix. */
    void writePdfs(String prefix, List<Figure> figures) {
        if (!figures.isEmpty()) {
            Pdf pdf = new Pdf(figures);
            figures.forEach(figure -> replace(prefix + figure.name() + ".pdf", out -> out.write(pdf.of(figure))));
        }
    }

    private void replace(String name, AtomicFile.Content content) {
        AtomicFile.write(folder.resolve(name), content);
        written.add(folder.resolve(name));
    }

    /** Removes the files with matching names that an earlier report left, so that they cannot pass for new. */
    void removeStale(String names) {
        String[] found = folder.resolve(".").toFile().list();
        for (String name : found == null ? new String[0] : found) {
            if (name.matches(names) && !written.contains(folder.resolve(name))) {
                AtomicFile.remove(folder.resolve(name));
            }
        }
    }

    List<Path> written() {
        return List.copyOf(written);
    }
}
