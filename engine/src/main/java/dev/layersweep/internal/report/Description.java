package dev.layersweep.internal.report;

import dev.layersweep.internal.equation.Typed;
import dev.layersweep.internal.problem.FormulaProblem;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.report.study.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The equations and settings of a sweep that its captions do not state. */
final class Description {
    private final Study study;
    private final List<Method> methods;

    Description(Study study) {
        this.study = study;
        methods = Study.methods(study.tracks());
    }

    /** The equations and their conditions as they were understood, a line each. */
    List<String> equations() {
        return study.sweep().problem() instanceof FormulaProblem formulas
                        && !study.sweep().definition().containsKey("diffusion")
                ? formulas.statement().lines()
                : List.of("−diffusion Δu + μ b·∇u + r u = f");
    }

    /** The parameters and keys of the method that hold for every case. */
    Map<String, String> settings() {
        Map<String, String> settings = new LinkedHashMap<>();
        new TreeMap<>(study.tracks().get(0).series().variant().parameters())
                .forEach((name, value) -> settings.put(name, value.toString()));
        for (MethodKey key : MethodKey.values()) {
            Object value = methods.get(0).value(key);
            boolean shared =
                    methods.stream().allMatch(method -> method.value(key).equals(value));
            if (shared && isWorthNaming(key, value)) {
                settings.putIfAbsent(key.key(), MethodKey.text(value));
            }
        }
        settings.keySet().removeAll(study.sweep().axes());
        return settings;
    }

    /** The formulas of the file's own meshes and schemes that are in use, by a heading. */
    Map<String, String> typed() {
        Map<String, String> typed = new TreeMap<>();
        for (Method method : methods) {
            for (MethodKey key : MethodKey.values()) {
                if (method.value(key) instanceof Typed own) {
                    typed.put("The " + key.key() + " " + own.name(), own.definition());
                }
            }
        }
        return typed;
    }

    private boolean isWorthNaming(MethodKey key, Object value) {
        ProblemClass problem = study.sweep().problem().kind();
        boolean elements = methods.stream().anyMatch(method -> !method.scheme().isDifferences());
        return switch (key) {
            case STEPS -> !problem.isSteady();
            case STEPPER -> !problem.isSteady() && !methods.stream().allMatch(Method::isOwnTimeStep);
            case CELLS -> elements && problem.dimension() == 2;
            case DIAGONAL -> problem.dimension() == 2 && methods.stream().anyMatch(method -> !method.hasRectangles());
            default -> key.kind() == MethodKey.Kind.CHOICE || !value.equals(key.defaultValue());
        };
    }
}
