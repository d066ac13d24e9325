package dev.layersweep.internal.simd;

/** Finds the incubating Vector API, or loads it into the running JVM. */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /**
     * The flag --add-modules prints a warning that cannot be switched off, and a jar's manifest cannot set it. So the
     * manifest exports the JDK's own loader of optional modules, and that loads it here without a word.
     */
    static boolean load() {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return true;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException | RuntimeException unavailable) {
            return false;
        }
    }
}
