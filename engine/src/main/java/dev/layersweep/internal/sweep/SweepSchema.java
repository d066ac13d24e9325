package dev.layersweep.internal.sweep;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import dev.layersweep.internal.equation.Unknowns;
import dev.layersweep.internal.formula.parser.Formula;
import dev.layersweep.internal.problem.MethodKey;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The JSON Schema of sweep files, from the reader's own {@link Keys}. It is of draft 4, which editors read in full, and
 * knows each key in its standard spelling only.
 */
public final class SweepSchema {
    /** A formula; or a number, which may be written as one. */
    private static final Map<String, Object> FORMULA = node("type", List.of("string", "number"));

    private static final Map<String, Object> TEXT = node("type", "string");

    /** Wrapped, since a description that stands beside a reference is passed over. */
    private static final Map<String, Object> NUMBERS = node("allOf", List.of(node("$ref", "#/definitions/numbers")));

    private final Properties descriptions = new Properties();

    private SweepSchema() throws IOException {
        try (InputStream in = Objects.requireNonNull(SweepSchema.class.getResourceAsStream("keys.properties"))) {
            descriptions.load(in);
        }
    }

    public static String json() {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
            out.setPrettyPrinter(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
            write(new SweepSchema().root(), out);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return text + "\n";
    }

    private Map<String, Object> root() {
        Map<String, Object> range =
                table(Keys.RANGE, key -> key.equals("spacing") ? node("enum", Keys.SPACINGS) : FORMULA, "from", "to");
        Map<String, Object> root =
                node("$schema", "http://json-schema.org/draft-04/schema#", "title", "layersweep sweep file");
        root.putAll(table(Keys.TOP, this::top, "problem", "grid"));
        root.put("definitions", node("numbers", oneOrList(anyOf(FORMULA, range)), "grid", grid()));
        return root;
    }

    private Map<String, Object> top(String key) {
        return switch (key) {
            case "problem" -> table(Keys.PROBLEM, SweepSchema::problem, "dimension");
            case "grid" -> oneOrList(node("$ref", "#/definitions/grid"));
            case "parameters" -> named(NUMBERS);
            case "method" -> table(Keys.METHOD.keySet(), SweepSchema::method);
            case "define" -> named(FORMULA);
            case "meshes" ->
                named(with(
                        named(FORMULA),
                        "anyOf",
                        Stream.of("x", "density", "density_x")
                                .map(one -> node("required", List.of(one)))
                                .toList()));
            case "schemes" -> named(with(named(oneOrList(FORMULA)), "required", List.of("equation")));
            case "report" -> table(Keys.REPORT, any -> node());
            default -> FORMULA;
        };
    }

    private static Map<String, Object> problem(String key) {
        Map<String, Object> interval = with(list(FORMULA), "minItems", 2, "maxItems", 2);
        return switch (key) {
            case "dimension" -> node("enum", List.of(1, 2));
            case "domain" -> anyOf(interval, list(interval));
            case "time" -> interval;
            case "unknowns" -> anyOf(TEXT, with(list(TEXT), "maxItems", Unknowns.MOST));
            default -> oneOrList(FORMULA);
        };
    }

    /** Any other key of a grid may be a parameter. */
    private Map<String, Object> grid() {
        List<String> keys = new ArrayList<>(Keys.GRID);
        keys.addAll(Keys.METHOD.keySet());
        Map<String, Object> grid =
                table(keys, key -> key.equals("cases") ? TEXT : Keys.GRID.contains(key) ? NUMBERS : method(key));
        return with(grid, "additionalProperties", NUMBERS);
    }

    private static Map<String, Object> method(String name) {
        MethodKey key = Objects.requireNonNull(Keys.METHOD.get(name));
        if (key.kind() != MethodKey.Kind.CHOICE) {
            Object value = key.defaultValue();
            return with(NUMBERS, "default", value instanceof Formula formula ? formula.text() : value);
        }
        Map<String, Object> builtIn = node("enum", key.choices());
        return oneOrList(key == MethodKey.MESH || key == MethodKey.SCHEME ? anyOf(builtIn, TEXT) : builtIn);
    }

    private Map<String, Object> table(
            Collection<String> keys, Function<String, Map<String, Object>> shape, String... required) {
        Map<String, Object> properties = node();
        for (String key : keys) {
            String description = descriptions.getProperty(key);
            Map<String, Object> value = shape.apply(key);
            properties.put(key, description == null ? value : with(value, "description", description));
        }
        Map<String, Object> table = node("type", "object", "properties", properties, "additionalProperties", false);
        return required.length == 0 ? table : with(table, "required", List.of(required));
    }

    /** A table whose keys are the user's to choose. */
    private static Map<String, Object> named(Map<String, Object> value) {
        return node("type", "object", "additionalProperties", value);
    }

    private static Map<String, Object> oneOrList(Map<String, Object> item) {
        return anyOf(item, list(item));
    }

    private static Map<String, Object> list(Map<String, Object> item) {
        return node("type", "array", "items", item, "minItems", 1);
    }

    private static Map<String, Object> anyOf(Object... shapes) {
        return node("anyOf", List.of(shapes));
    }

    private static Map<String, Object> node(Object... keysAndValues) {
        return with(Map.of(), keysAndValues);
    }

    private static Map<String, Object> with(Map<String, Object> base, Object... keysAndValues) {
        Map<String, Object> node = new LinkedHashMap<>(base);
        for (int i = 0; i < keysAndValues.length; i += 2) {
            node.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return node;
    }

    private static void write(Object value, JsonGenerator out) throws IOException {
        if (value instanceof Map<?, ?> node) {
            out.writeStartObject();
            for (Map.Entry<?, ?> member : node.entrySet()) {
                out.writeFieldName((String) member.getKey());
                write(member.getValue(), out);
            }
            out.writeEndObject();
        } else if (value instanceof List<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                write(item, out);
            }
            out.writeEndArray();
        } else {
            out.writeObject(value);
        }
    }
}
