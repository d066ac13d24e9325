package dev.layersweep.internal.sweep.tables;

import dev.layersweep.internal.equation.MeshFormula;
import dev.layersweep.internal.equation.MeshTable;
import dev.layersweep.internal.equation.NamedFormulas;
import dev.layersweep.internal.equation.SchemeTable;
import dev.layersweep.internal.equation.Typed;
import dev.layersweep.internal.equation.Unknowns;
import dev.layersweep.internal.formula.parser.Scope;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.sweep.Keys;
import dev.layersweep.internal.sweep.text.Entry;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the tables [meshes.NAME] and [schemes.NAME]. */
public final class TypedTables {
    private final Scope scope;
    private final Unknowns unknowns;
    private final boolean inTime;
    private final Map<Typed, Entry> places = new LinkedHashMap<>();
    private final Set<String> namesUsed = new HashSet<>();
    private final List<String> notes = new ArrayList<>();

    public TypedTables(Scope scope, Unknowns unknowns, boolean inTime) {
        this.inTime = inTime;
        this.scope = scope;
        this.unknowns = unknowns;
    }

    public Map<MethodKey, Map<String, Typed>> read(Map<String, Entry> tables) {
        Map<MethodKey, Map<String, Typed>> typed = new EnumMap<>(MethodKey.class);
        for (MethodKey key : List.of(MethodKey.MESH, MethodKey.SCHEME)) {
            Entry all = tables.get(Keys.table(key));
            Map<String, Typed> byName = new LinkedHashMap<>();
            for (Entry one : all == null ? List.<Entry>of() : all.members()) {
                if (!one.isTable()) {
                    throw one.refusal(
                            "each " + key.key() + " needs a name; head its table [" + Keys.table(key) + ".mine]");
                }
                if (!one.key().matches("[\\p{L}\\d][-\\p{L}\\d_]*")
                        || key.choices()
                                .contains(one.key().toLowerCase(Locale.ROOT).replace('_', '-'))) {
                    throw one.refusal("\"" + one.key() + "\" cannot name a " + key.key()
                            + "; take a word of letters, digits, - and _" + " that no built-in one has, such as my-"
                            + key.key());
                }
                byName.put(one.key(), key == MethodKey.MESH ? mesh(one) : scheme(one));
                places.put(byName.get(one.key()), one);
            }
            typed.put(key, byName);
        }
        return typed;
    }

    /** Where each was read. */
    public Map<Typed, Entry> places() {
        return places;
    }

    public List<String> notes() {
        return notes;
    }

    public Set<String> namesUsed() {
        return namesUsed;
    }

    private Typed mesh(Entry table) {
        MeshTable mesh = table.blaming(() -> new MeshTable(scope, unknowns, keys(table)));
        fill(mesh.formulas(), table, entry -> mesh.formulas().add(entry.key(), entry.text()));
        noteIdle(mesh.formulas(), table, Set.of());
        List<MeshFormula.Axis> axes = IntStream.range(0, unknowns.dimension())
                .mapToObj(axis -> member(table, mesh.key(axis)).blaming(() -> mesh.axis(axis)))
                .toList();
        return new MeshFormula(table.key(), mesh.formulas().definition(), axes);
    }

    private Typed scheme(Entry table) {
        boolean listed = member(table, SchemeTable.EQUATION).isList();
        SchemeTable scheme =
                table.blaming(() -> new SchemeTable(table.key(), scope, unknowns, inTime, keys(table), listed));
        fill(
                scheme.formulas(),
                table,
                entry -> scheme.addRule(
                        entry.key(), entry.items().stream().map(Entry::text).toList()));
        member(table, SchemeTable.ORDER).blaming(scheme::order);
        noteIdle(scheme.formulas(), table, Set.of(SchemeTable.ORDER));
        return table.blaming(scheme::scheme);
    }

    private static Set<String> keys(Entry table) {
        return table.members().stream().map(Entry::key).collect(Collectors.toSet());
    }

    /** The entry of a key, or the table where it has none. */
    public static Entry member(Entry table, String key) {
        return table.members().stream()
                .filter(entry -> entry.key().equals(key))
                .findFirst()
                .orElse(table);
    }

    private void fill(NamedFormulas formulas, Entry table, Consumer<Entry> readResult) {
        List<Entry> entries = table.members();
        for (Entry entry : entries) {
            if (!formulas.isResult(entry.key())) {
                Definitions.blaming(entry, entries, () -> formulas.declare(entry.key(), entry.text()));
            }
        }
        for (Entry entry : entries) {
            Definitions.blaming(
                    entry,
                    entries,
                    formulas.isResult(entry.key())
                            ? () -> readResult.accept(entry)
                            : () -> formulas.add(entry.key(), entry.text()));
        }
        namesUsed.addAll(formulas.namesUsed());
    }

    private void noteIdle(NamedFormulas formulas, Entry table, Set<String> settings) {
        for (Entry entry : table.members()) {
            if (formulas.isIdle(entry.key()) && !settings.contains(entry.key())) {
                notes.add(entry.place() + "no formula of " + table.key() + " uses " + entry.key());
            }
        }
    }
}
