package dev.layersweep.internal.sweep.file;

import dev.layersweep.internal.equation.Unknowns;
import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.formula.parser.Definition;
import dev.layersweep.internal.formula.parser.Formula;
import dev.layersweep.internal.formula.parser.Scope;
import dev.layersweep.internal.problem.FormulaProblem;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.solve.Column;
import dev.layersweep.internal.solve.Quantity;
import dev.layersweep.internal.sweep.BadInput;
import dev.layersweep.internal.sweep.Keys;
import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.sweep.SeriesSet;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.internal.sweep.Vocabulary;
import dev.layersweep.internal.sweep.checks.CaseChecks;
import dev.layersweep.internal.sweep.checks.IdleSettings;
import dev.layersweep.internal.sweep.checks.Remarks;
import dev.layersweep.internal.sweep.checks.SchemeChecks;
import dev.layersweep.internal.sweep.csv.CasesFile;
import dev.layersweep.internal.sweep.grid.Block;
import dev.layersweep.internal.sweep.grid.GridTable;
import dev.layersweep.internal.sweep.grid.Setting;
import dev.layersweep.internal.sweep.grid.Variants;
import dev.layersweep.internal.sweep.tables.Definitions;
import dev.layersweep.internal.sweep.tables.ProblemTable;
import dev.layersweep.internal.sweep.tables.ReportTable;
import dev.layersweep.internal.sweep.tables.TypedTables;
import dev.layersweep.internal.sweep.text.Entry;
import dev.layersweep.internal.sweep.text.SavedText;
import dev.layersweep.internal.sweep.text.TomlSyntax;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads the tables of one sweep file into a {@link Sweep}. */
final class SweepReader {
    private final Function<String, byte[]> casesFiles;
    private final UnaryOperator<Method> migration;
    private final Set<String> notes = new LinkedHashSet<>();

    /** The settings of [parameters] and [method], which hold for every grid. */
    private final Map<String, Setting> shared = new LinkedHashMap<>();

    /** The parameters, with the first value of each. */
    private final Map<String, Double> parameters = new LinkedHashMap<>();

    private Vocabulary vocabulary = Vocabulary.PLAIN;

    SweepReader(Function<String, byte[]> casesFiles, UnaryOperator<Method> migration) {
        this.casesFiles = casesFiles;
        this.migration = migration;
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    Sweep read(String name, byte[] bytes) {
        Entry root = TomlSyntax.parse(name, SavedText.decode(name, bytes, notes));
        Map<String, Entry> tables = root.members(Keys.TOP);
        Entry problemEntry = tables.get("problem");
        Entry grid = tables.get("grid");
        if (problemEntry == null || grid == null) {
            throw root.refusal("there is no " + (problemEntry == null ? "[problem]" : "[grid]")
                    + " table; \"layersweep new\" writes a file to start from");
        }
        readParameters(tables.get("parameters"));
        ProblemTable problemTable = new ProblemTable(problemEntry);
        List<Definition> definitions = Definitions.read(
                tables.get("define"), parameters.keySet(), problemTable.unknowns(), problemTable.dimension());
        Scope scope = vocabulary.scope().withNames(parameters.keySet()).withDefinitions(definitions);
        TypedTables typed = new TypedTables(
                scope, new Unknowns(problemTable.unknowns(), problemTable.dimension()), problemTable.has("time"));
        Map<String, MethodKey> keys = new LinkedHashMap<>(Keys.METHOD);
        keys.values()
                .removeIf(key ->
                        key.yieldsToParameter() && parameterLike(key.key()).isPresent());
        vocabulary = new Vocabulary(scope, keys, typed.read(tables));
        readMethod(tables.get("method"));
        FormulaProblem problem = problemTable.read(parameters, definitions);
        List<Block> blocks = readBlocks(grid);
        Variants variants = new Variants(blocks, method -> migration.apply(method.settled(problem.kind())));
        Entry title = tables.get("title");
        Sweep sweep = new Sweep(
                title == null ? "" : title.text().strip(),
                problem,
                problem.definition(),
                variants.axes(),
                series(blocks, variants, problem, problemTable.diffusionEntry()),
                vocabulary,
                ReportTable.read(tables.get("report"), problem.kind()));
        requireJudgedColumns(sweep, blocks, variants);
        Remarks remarks = new Remarks(problem, sweep, blocks, notes);
        remarks.onUnusedNames(typed.namesUsed(), tables.get("define"), grid);
        notes.addAll(typed.notes());
        notes.addAll(IdleSettings.notes(blocks, variants, problem.kind()));
        remarks.onProblem(problemEntry, problemTable);
        typed.places().forEach(new SchemeChecks(problem, sweep)::check);
        typed.places().forEach(remarks::onTyped);
        return sweep;
    }

    /** A parameter may take the name of a newer column, but not of one that the tables need. */
    private void requireJudgedColumns(Sweep sweep, List<Block> blocks, Variants variants) {
        if (sweep.axes().isEmpty()) {
            return;
        }
        Set<Column> judged = new LinkedHashSet<>(sweep.report().quantities());
        for (Block block : blocks) {
            for (Series.Variant variant : variants.of(block)) {
                judged.add(Column.of(
                        Quantity.leading(variant.method(), sweep.problem().hasExact())));
            }
        }
        judged.removeAll(sweep.columns());
        for (Column column : judged) {
            Setting clash = shared.getOrDefault(column.name(), shared.get(column.rateName()));
            if (clash != null) {
                throw clash.entry()
                        .refusal(
                                clash.entry().key()
                                        + " is a column of the results here, and also a name in [parameters]; rename the parameter");
            }
        }
    }

    private void readParameters(@Nullable Entry table) {
        for (Entry entry : table == null ? List.<Entry>of() : table.members()) {
            String name = entry.key();
            if (!Formula.isFreeName(name) || isTaken(name)) {
                throw entry.refusal(
                        "\"" + name + "\" cannot name a parameter; take a word of letters, digits and _"
                                + " that is no function, constant, coordinate, key of [grid] or [method], or column of results");
            }
            Setting setting = Setting.read(entry, null, vocabulary);
            shared.put(name, setting);
            parameters.put(name, (Double) setting.values().get(0));
        }
    }

    private static boolean isTaken(String name) {
        boolean column = Set.of("status", "message", "rate").contains(name) || name.endsWith("seconds");
        for (Quantity quantity : Quantity.values()) {
            column |= !quantity.yieldsToParameter() && name.startsWith(quantity.column());
        }
        MethodKey key = Keys.METHOD.get(name);
        return column || Keys.GRID.contains(name) || (key != null && !key.yieldsToParameter());
    }

    private Optional<String> parameterLike(String key) {
        return parameters.keySet().stream()
                .filter(name -> Spelling.fold(name).equals(Spelling.fold(key)))
                .findFirst();
    }

    private void readMethod(@Nullable Entry table) {
        for (Entry entry : table == null
                ? List.<Entry>of()
                : table.members(Keys.METHOD.keySet()).values()) {
            MethodKey key = vocabulary.key(entry.key());
            if (key == null) {
                throw entry.refusal(entry.key()
                        + " is a key of [method] here, and also a name in [parameters]; rename the parameter");
            }
            shared.put(entry.key(), Setting.read(entry, key, vocabulary));
        }
    }

    private List<Block> readBlocks(Entry grid) {
        List<String> settingKeys = new ArrayList<>(parameters.keySet());
        settingKeys.addAll(vocabulary.keys().keySet());
        List<String> known = new ArrayList<>(Keys.GRID);
        known.addAll(settingKeys);
        List<GridTable> tables = new ArrayList<>();
        double cases = 0;
        double variants = 0;
        for (Entry table : grid.items()) {
            Map<String, Entry> keys = table.members(known);
            Map<String, Setting> settings = new LinkedHashMap<>(shared);
            for (Entry entry : keys.values()) {
                if (settingKeys.contains(entry.key())) {
                    settings.put(entry.key(), Setting.read(entry, vocabulary.key(entry.key()), vocabulary));
                }
            }
            Entry listed = keys.get("cases");
            GridTable read = new GridTable(table, keys, settings, listed == null ? null : readCases(listed));
            cases += read.caseCount();
            variants += read.variantCount();
            GridTable.requireFewCases(cases, table);
            Setting.requireFewVariants(variants, table);
            tables.add(read);
        }
        List<Block> blocks = new ArrayList<>();
        for (GridTable table : tables) {
            blocks.addAll(table.blocks());
        }
        return blocks;
    }

    private CasesFile readCases(Entry entry) {
        try {
            return new CasesFile(entry.text(), casesFiles.apply(entry.text()), parameters.keySet(), notes);
        } catch (UncheckedIOException unreadable) {
            throw new BadInput(entry.place() + "cannot read the cases file " + unreadable.getMessage(), unreadable);
        }
    }

    private static List<Series> series(List<Block> blocks, Variants variants, FormulaProblem problem, Entry diffusion) {
        SeriesSet union = new SeriesSet();
        CaseChecks checks = new CaseChecks(problem, diffusion);
        for (Block block : blocks) {
            for (Series.Variant variant : variants.of(block)) {
                checks.checkMethod(block, variant.method());
                int known = union.series().size();
                block.addTo(union, variant, problem.kind());
                checks.checkCases(
                        block,
                        variant.method(),
                        union.series().subList(known, union.series().size()));
            }
        }
        return union.series();
    }
}
