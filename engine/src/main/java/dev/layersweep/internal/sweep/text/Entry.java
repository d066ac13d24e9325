package dev.layersweep.internal.sweep.text;

import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.sweep.BadInput;
import dev.layersweep.internal.sweep.Keys;
import dev.layersweep.internal.sweep.Numbers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** A value in a sweep file, with its key and the place where it stands. */
public record Entry(String file, int line, String key, Object value) {

    public BadInput refusal(String reason) {
        return new BadInput(place() + reason);
    }

    /** For a fault that a reader of the value found, and that does not name the key. */
    public BadInput refusal(IllegalArgumentException fault) {
        return new BadInput(place() + key + ": " + fault.getMessage(), fault);
    }

    /** Runs a step that reads this value. If the step finds a fault, it is refused at this entry's line. */
    public <T> T blaming(Supplier<T> step) {
        try {
            return step.get();
        } catch (IllegalArgumentException fault) {
            throw refusal(fault);
        }
    }

    public String place() {
        return file + ":" + line + ": ";
    }

    public boolean isList() {
        return value instanceof TomlArray;
    }

    public boolean isTable() {
        return value instanceof TomlTable;
    }

    /** The items of a list; any other value stands for a list of one. */
    public List<Entry> items() {
        if (!(value instanceof TomlArray array)) {
            return List.of(this);
        }
        if (array.isEmpty()) {
            throw refusal(key + " is an empty list; give it a value");
        }
        List<Entry> items = new ArrayList<>();
        for (int i = 0; i < array.size(); i++) {
            items.add(new Entry(file, array.inputPositionOf(i).line(), key, array.get(i)));
        }
        return items;
    }

    /** The entries of a table, in the order and spelling of the file. */
    public List<Entry> members() {
        if (!(value instanceof TomlTable table)) {
            throw refusal(key + " must be a table, headed [" + key + "], not " + shown());
        }
        List<Entry> members = new ArrayList<>();
        for (Map.Entry<String, Object> member : table.entrySet()) {
            int where = Objects.requireNonNull(table.inputPositionOf(List.of(member.getKey())))
                    .line();
            members.add(new Entry(file, where, member.getKey(), member.getValue()));
        }
        return members;
    }

    /** The entries of a table by their standard keys; any other key is refused. */
    public Map<String, Entry> members(Collection<String> known) {
        Map<String, Entry> members = new LinkedHashMap<>();
        for (Entry member : members()) {
            Optional<String> standard = Keys.match(member.key, known);
            if (standard.isEmpty()) {
                throw member.refusal(Keys.unknown(member.key, key, known));
            }
            String name = standard.get();
            Entry earlier = members.put(name, new Entry(file, member.line, name, member.value));
            if (earlier != null) {
                throw member.refusal(member.key + " repeats " + name + " from line " + earlier.line + "; keep one");
            }
        }
        return members;
    }

    /** A string, or a number in its place. */
    public String text() {
        if (value instanceof String text) {
            return text;
        }
        if (value instanceof Number) {
            return Spelling.number(number());
        }
        throw refusal(key + " must be text in quotes or a number, not " + shown());
    }

    /** The value as a finite number. */
    public double number() {
        if (value instanceof String text) {
            return blaming(() -> Numbers.parse(text));
        }
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            return number.doubleValue() + 0.0;
        }
        throw refusal(key + " must be a finite number, not " + shown());
    }

    /** The numbers that one item of an axis stands for: itself, or those of a range. */
    public double[] numbers() {
        return isTable() ? Range.read(this).values() : new double[] {number()};
    }

    /** How many values its items stand for, found without expanding their ranges. */
    public double count() {
        double count = 0;
        for (Entry item : items()) {
            count += item.isTable() ? Range.read(item).count() : 1;
        }
        return count;
    }

    private String shown() {
        if (isList() || isTable()) {
            return isList() ? "a list" : "a table";
        }
        return value instanceof String ? "\"" + value + "\"" : value.toString();
    }
}
