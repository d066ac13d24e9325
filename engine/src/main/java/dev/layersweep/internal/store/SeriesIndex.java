package dev.layersweep.internal.store;

import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.sweep.SeriesSet;
import dev.layersweep.internal.sweep.Sweep;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;

/** The series of a sweep, and their variants by the settings that journals store. */
record SeriesIndex(SeriesSet series, Map<Settings, Series.Variant> variants) {
    static SeriesIndex of(Sweep sweep) {
        SeriesIndex index = new SeriesIndex(new SeriesSet(), new HashMap<>());
        Set<Series.Variant> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Series one : sweep.series()) {
            index.series.add(one);
            Series.Variant variant = one.variant();
            if (seen.add(variant)) {
                index.variants.put(
                        new Settings(Settings.spell(variant.method()), Settings.spell(variant.parameters())), variant);
            }
        }
        return index;
    }
}
