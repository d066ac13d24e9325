package dev.layersweep.internal.sweep.grid;

import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.sweep.BadInput;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.internal.sweep.Vocabulary;
import dev.layersweep.internal.sweep.text.Entry;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The values that a file gives to one parameter or method key.
 *
 * @param key null for a parameter
 * @param values distinct, and as a method or a map of parameters holds them
 * @param listed whether it makes an axis, as a list does even when it holds one value
 */
public record Setting(Entry entry, @Nullable MethodKey key, List<Object> values, boolean listed) {
    public static Setting read(Entry entry, @Nullable MethodKey key, Vocabulary vocabulary) {
        Set<Object> values = new LinkedHashSet<>();
        boolean worded = key != null && (key.kind() == MethodKey.Kind.FORMULA || key.kind() == MethodKey.Kind.CHOICE);
        if (key == null || key.kind() != MethodKey.Kind.CHOICE) {
            requireFewVariants(entry.count(), entry);
        }
        for (Entry item : entry.items()) {
            if (key != null && worded && !(item.isTable() && key.kind() == MethodKey.Kind.FORMULA)) {
                values.add(accepted(item, key, () -> vocabulary.value(key, item.text())));
                continue;
            }
            for (double number : item.numbers()) {
                values.add(
                        key == null
                                ? (Object) number
                                : accepted(item, key, () -> key.accept(worded ? Spelling.number(number) : number)));
            }
        }
        return new Setting(entry, key, List.copyOf(values), entry.isList() || entry.isTable());
    }

    /** The same parameter, at the value that a column of a cases file gives it. */
    public Setting at(double value) {
        return new Setting(entry, key, List.of(value), true);
    }

    public static void requireFewVariants(double count, Entry where) {
        if (count > Sweep.MAX_VARIANTS) {
            throw where.refusal("the parameters and method keys have more combinations than the limit of "
                    + Sweep.MAX_VARIANTS + "; split the sweep");
        }
    }

    /** A key's own refusal names the key already, and a formula's refusal does not. */
    private static Object accepted(Entry item, MethodKey key, Supplier<Object> value) {
        try {
            return value.get();
        } catch (IllegalArgumentException fault) {
            throw key.kind() == MethodKey.Kind.FORMULA
                    ? item.refusal(fault)
                    : new BadInput(item.place() + fault.getMessage(), fault);
        }
    }
}
