package dev.layersweep.internal.sweep.grid;

import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.sweep.Series;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The axes other than eps, mu and N, and the combinations of their values that each block asks for. */
public final class Variants {
    private final List<String> axes = new ArrayList<>();
    private final Map<Block, List<Series.Variant>> byBlock = new HashMap<>();

    /**
     * An axis is a key that is given as a list, or that differs between variants.
     *
     * @param defaults sets the keys that a method leaves open
     */
    public Variants(List<Block> blocks, UnaryOperator<Method> defaults) {
        Map<String, Function<Series.Variant, Object>> named = new LinkedHashMap<>();
        Set<String> listed = new HashSet<>();
        for (Block block : blocks) {
            byBlock.put(block, combinations(block, defaults));
            block.settings().forEach((name, setting) -> {
                named.putIfAbsent(name, variant -> valueOf(setting, variant));
                if (setting.listed()) {
                    listed.add(name);
                }
            });
        }
        // The default mesh follows from the scheme, and a table must not hide that two schemes had different ones.
        named.putIfAbsent(MethodKey.MESH.key(), variant -> variant.method().value(MethodKey.MESH));
        List<Function<Series.Variant, Object>> columns = new ArrayList<>();
        named.forEach((name, value) -> {
            Stream<Object> values =
                    byBlock.values().stream().flatMap(List::stream).map(value);
            if (listed.contains(name) || values.distinct().limit(2).count() > 1) {
                axes.add(name);
                columns.add(value);
            }
        });
        Map<List<String>, Series.Variant> byLabels = new HashMap<>();
        for (Block block : blocks) {
            of(block)
                    .replaceAll(variant -> byLabels.computeIfAbsent(
                            columns.stream()
                                    .map(column -> Series.Variant.label(column.apply(variant)))
                                    .toList(),
                            labels -> new Series.Variant(labels, variant.method(), variant.parameters())));
        }
    }

    public List<String> axes() {
        return List.copyOf(axes);
    }

    /** The last key changes fastest. Equal variants of different blocks are one object. */
    public List<Series.Variant> of(Block block) {
        return Objects.requireNonNull(byBlock.get(block));
    }

    /** Every combination of a block's settings. The variants have no labels yet. */
    private static List<Series.Variant> combinations(Block block, UnaryOperator<Method> defaults) {
        List<Series.Variant> variants = new ArrayList<>();
        int count = 1;
        for (Setting setting : block.settings().values()) {
            count *= setting.values().size();
        }
        for (int index = 0; index < count; index++) {
            Method method = Method.DEFAULT;
            Map<String, Double> parameters = new HashMap<>();
            int stride = count;
            for (Setting setting : block.settings().values()) {
                stride /= setting.values().size();
                Object value =
                        setting.values().get(index / stride % setting.values().size());
                if (setting.key() == null) {
                    parameters.put(setting.entry().key(), (Double) value);
                } else {
                    method = method.with(setting.key(), value);
                }
            }
            variants.add(new Series.Variant(List.of(), defaults.apply(method), Map.copyOf(parameters)));
        }
        return variants;
    }

    private static Object valueOf(Setting setting, Series.Variant variant) {
        return setting.key() != null
                ? variant.method().value(setting.key())
                : Objects.requireNonNull(
                        variant.parameters().get(setting.entry().key()));
    }
}
