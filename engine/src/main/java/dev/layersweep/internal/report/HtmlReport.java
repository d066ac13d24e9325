package dev.layersweep.internal.report;

import dev.layersweep.internal.report.plot.Figure;
import dev.layersweep.internal.report.study.Axis;
import dev.layersweep.internal.report.study.GridCase;
import dev.layersweep.internal.report.study.Study;
import dev.layersweep.internal.report.study.Verdict;
import dev.layersweep.internal.report.table.HtmlTable;
import dev.layersweep.internal.report.table.Table;
import dev.layersweep.internal.report.text.Format;
import dev.layersweep.internal.report.text.Numbers;
import dev.layersweep.internal.report.text.Text;
import dev.layersweep.internal.solve.Status;
import dev.layersweep.internal.store.Row;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The text of report.html: one page that loads nothing and runs nothing. */
final class HtmlReport {
    private static final int LISTED_CASES = 10;
    private static final int LISTED_CAUSES = 20;

    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <style>
            body { font: 16px/1.45 system-ui, sans-serif; color: #222; background: #fff; max-width: 76rem;
                   margin: 2rem auto; padding: 0 1.5rem; overflow-wrap: break-word }
            h1 { font-size: 1.6rem; margin-bottom: .2rem }
            h2 { font-size: 1.2rem; margin-top: 2.2rem; border-bottom: 1px solid #ddd }
            h3 { font-size: 1rem; margin-bottom: 0 }
            sup { line-height: 0 }
            pre { white-space: pre-wrap; margin: .2rem 0; font-size: .9rem }
            figure { margin: 1.4rem 0; break-inside: avoid; overflow-x: auto }
            figcaption, .note { color: #555; font-size: .9rem }
            .plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(30rem, 100%), 1fr)); gap: 0 2rem }
            svg { max-width: 100%; height: auto }
            table { border-collapse: collapse; border-block: 2px solid #222; margin-top: .4rem; white-space: nowrap;
                    font-variant-numeric: tabular-nums }
            tbody + tbody { border-top: 1px solid #222 }
            th, td { padding: .2rem .8rem; text-align: right }
            .label, .heading { text-align: left }
            .heading { font-style: italic }
            .detail td { color: #555; font-size: .85rem; padding-top: 0 }
            .warning { background: #fdf0cf }
            .failed { background: #fbdccb; font-weight: 600 }
            .verdict { border-left: 4px solid #999; padding-left: 1rem; margin: 1rem 0 }
            .verdict p, .verdict ul, .verdict h3 { margin: .2rem 0 }
            .robust { border-color: #0072b2 }
            .not-robust { border-color: #d55e00 }
            dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: .15rem 1.5rem }
            dt { color: #555 }
            dd { margin: 0; font-family: ui-monospace, monospace; font-size: .9rem; align-self: center }
            </style>
            """;

    private final Study study;
    private final StringBuilder out = new StringBuilder(HEAD);

    private HtmlReport(Study study) {
        this.study = study;
    }

    static String write(Findings findings, List<Table> tables, List<Figure> figures) {
        HtmlReport page = new HtmlReport(findings.study);
        page.element("title", findings.title());
        page.out.append("</head><body>\n");
        page.element("h1", findings.title());
        page.element("p", findings.study.counts().summary() + ". Every finished case is in results.csv.");
        page.verdicts(findings);
        page.casesByCause(Status.FAILED, "Failures", findings.study.counts().failed());
        page.casesByCause(Status.WARNING, "Warnings", findings.study.counts().warned());
        page.figures(figures);
        page.element("h2", "Tables");
        for (Table table : tables) {
            HtmlTable.write(table, page.out);
        }
        page.problem();
        page.element("h2", "Provenance");
        page.terms(findings.study.provenance());
        return page.out.append("</body></html>\n").toString();
    }

    private void verdicts(Findings findings) {
        element("h2", "Robustness");
        element("p", findings.verdictCount);
        for (Verdict verdict : findings.verdicts) {
            out.append(
                    switch (verdict.grade()) {
                        case ROBUST -> "<div class=\"verdict robust\">";
                        case NOT_ROBUST -> "<div class=\"verdict not-robust\">";
                        case NONE -> "<div class=\"verdict\">";
                    });
            element("h3", verdict.variant());
            element("p", verdict.headline());
            list(verdict.figures());
            out.append("</div>\n");
        }
    }

    private void figures(List<Figure> figures) {
        element("h2", figures.isEmpty() ? "" : "Plots");
        out.append("<div class=\"plots\">\n");
        for (Figure figure : figures) {
            out.append("<figure>").append(figure.svg());
            element("figcaption", Text.of(figure.caption(), " (plots/" + figure.name() + ".svg and .pdf)."));
            out.append("</figure>\n");
        }
        out.append("</div>\n");
    }

    /** The cases with a status by cause, and the first few of each in full. */
    private void casesByCause(Status status, String heading, long count) {
        if (count == 0) {
            return;
        }
        Map<String, List<GridCase>> byCause = new LinkedHashMap<>();
        for (GridCase gridCase : Study.cases(study.tracks())) {
            Row row = gridCase.row();
            if (row != null && gridCase.is(status)) {
                byCause.computeIfAbsent(row.outcome().cause(), unused -> new ArrayList<>())
                        .add(gridCase);
            }
        }
        element("h2", heading);
        List<Axis> place = study.axesBut(List.of());
        byCause.entrySet().stream().limit(LISTED_CAUSES).forEach(cause -> {
            List<GridCase> cases = cause.getValue();
            element("h3", cause.getKey() + ": " + Numbers.count(cases.size(), "case"));
            List<Text> items = new ArrayList<>();
            for (GridCase gridCase : cases.subList(0, Math.min(cases.size(), LISTED_CASES))) {
                items.add(Text.of(Axis.describe(place, gridCase), ": ", gridCase.message()));
            }
            if (cases.size() > LISTED_CASES) {
                items.add(Text.of("and " + Numbers.whole(cases.size() - LISTED_CASES) + " more"));
            }
            list(items);
        });
        if (byCause.size() > LISTED_CAUSES) {
            element("p", "And " + Numbers.count(byCause.size() - LISTED_CAUSES, "other cause") + ".");
        }
    }

    private void problem() {
        Description description = new Description(study);
        element("h2", "Problem");
        for (String line : description.equations()) {
            element("pre", line);
        }
        terms(study.sweep().definition());
        Map<String, String> settings = description.settings();
        element("p", settings.isEmpty() ? "" : "In every case, with the defaults for other keys of the method:");
        terms(settings);
        description.typed().forEach((name, definition) -> {
            element("h3", name);
            element("pre", definition);
        });
    }

    private void terms(Map<String, String> terms) {
        out.append("<dl>\n");
        for (Map.Entry<String, String> term : terms.entrySet()) {
            if (!term.getValue().isEmpty()) {
                element("dt", term.getKey());
                element("dd", term.getValue());
            }
        }
        out.append("</dl>\n");
    }

    private void list(List<Text> items) {
        out.append("<ul>");
        for (Text item : items) {
            element("li", item);
        }
        out.append("</ul>\n");
    }

    /** Left out if it is empty. */
    private void element(String tag, Object content) {
        String html = Text.of(content).in(Format.HTML);
        if (!html.isEmpty()) {
            out.append("<" + tag + ">" + html + "</" + tag + ">\n");
        }
    }
}
