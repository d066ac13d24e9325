package dev.layersweep.internal.report;

import dev.layersweep.internal.report.plot.Figure;
import dev.layersweep.internal.report.plot.SweepFigures;
import dev.layersweep.internal.report.table.Layout;
import dev.layersweep.internal.report.table.Table;
import dev.layersweep.internal.store.OutputFolder;
import dev.layersweep.internal.task.Parallel;
import java.nio.file.Path;
import java.util.List;

/** Writes the tables, the plots and the page of a sweep. */
public final class Reports {
    private static final int CASE_LIMIT = 3000;

    private Reports() {}

    /**
     * Replaces each file atomically, and returns their paths.
     *
     * @throws java.io.UncheckedIOException with a message that names the file
     */
    public static List<Path> write(Findings findings, Path folder) {
        ReportFolder files = new ReportFolder(folder);
        List<Figure> figures = SweepFigures.of(findings.study);
        Parallel.each(2, part -> {
            if (part == 0) {
                files.writePdfs(OutputFolder.PLOTS + "/", figures);
            } else {
                writeTexts(findings, figures, files);
            }
        });
        return files.written();
    }

    private static void writeTexts(Findings findings, List<Figure> figures, ReportFolder files) {
        List<Table> tables = findings.layout.tables(findings.study, CASE_LIMIT, true);
        LatexReport latex = new LatexReport(findings.study.sweep().title(), files);
        latex.writeTables(tables);
        latex.writeFigures(figures);
        files.write("tables.md", MarkdownReport.write(findings, tables));
        for (Figure figure : figures) {
            files.write(OutputFolder.PLOTS + "/" + figure.name() + ".svg", figure.svg());
        }
        // Tables that options have asked of a large sweep would keep the page from opening at once.
        boolean large =
                findings.study.counts().cases() > CASE_LIMIT && !findings.layout.summarises(findings.study, CASE_LIMIT);
        List<Table> onPage = large ? Layout.DEFAULT.tables(findings.study, CASE_LIMIT, true) : tables;
        files.write("report.html", HtmlReport.write(findings, onPage, figures));
    }
}
