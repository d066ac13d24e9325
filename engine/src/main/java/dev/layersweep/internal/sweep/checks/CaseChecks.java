package dev.layersweep.internal.sweep.checks;

import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.compiler.Program;
import dev.layersweep.internal.problem.FormulaProblem;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Plausibility;
import dev.layersweep.internal.solve.Rules;
import dev.layersweep.internal.sweep.BadInput;
import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.sweep.grid.Block;
import dev.layersweep.internal.sweep.grid.Setting;
import dev.layersweep.internal.sweep.text.Entry;
import dev.layersweep.internal.task.CaseFailure;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Refuses, before any work, the cases that could only fail. */
public final class CaseChecks {
    private final FormulaProblem problem;
    private final Entry stated;
    private final boolean plainDiffusion;

    /** The entry is the one that states the diffusion. */
    public CaseChecks(FormulaProblem problem, Entry stated) {
        this.stated = stated;
        this.problem = problem;
        plainDiffusion = problem.statement().equations().get(0).diffusion(0).equals(Expression.name("eps"));
    }

    public void checkMethod(Block block, Method method) {
        Rules.refuseMethod(problem.kind(), method).ifPresent(refusal -> {
            throw blamed(block, refusal.key()).refusal(refusal.reason());
        });
    }

    /** Checks series of one method that this block has added. */
    public void checkCases(Block block, Method method, List<Series> added) {
        for (MethodKey key : EnumSet.range(MethodKey.DECAY_LEFT, MethodKey.DECAY_TOP)) {
            method.formula(key).ifPresent(rate -> checkDecay(blamed(block, key), key, rate.compile(key.key()), added));
        }
        if (!problem.kind().isHillMadden() && !added.isEmpty()) {
            for (Series end : List.of(added.get(0), added.get(added.size() - 1))) {
                new Plausibility(problem.statement(), end.parameters())
                        .negativeDiffusion()
                        .ifPresent(fault -> {
                            throw stated.refusal(fault + at(end));
                        });
            }
        }
        for (Series series : added) {
            if (!plainDiffusion || method.solver() != Method.Solver.AUTO) {
                checkProblem(block, series);
            }
            for (int position = 0;
                    position < series.sizes().length && !problem.kind().isSteady();
                    position++) {
                try {
                    Rules.steps(method, series.parameters(), series.sizes()[position]);
                } catch (CaseFailure failure) {
                    throw blamed(block, MethodKey.STEPS).refusal(failure.getMessage() + at(series));
                }
            }
        }
    }

    private void checkDecay(Entry entry, MethodKey key, Program formula, List<Series> added) {
        if (problem.dimension() == 1 && (key == MethodKey.DECAY_BOTTOM || key == MethodKey.DECAY_TOP)) {
            throw entry.refusal(key.key() + " is for 2D; the walls in 1D are decay_left and decay_right");
        }
        for (Series series : added) {
            double rate = formula.value(series.parameters());
            if (!(rate >= 0 && rate <= Double.MAX_VALUE)) {
                throw entry.refusal(key.key() + " must be finite and 0 or more, and is " + rate + at(series));
            }
        }
    }

    private void checkProblem(Block block, Series series) {
        Map<String, Double> parameters = series.parameters();
        try {
            if (problem.kind().isHillMadden()) {
                problem.diffusionAt(parameters);
            }
        } catch (CaseFailure failure) {
            throw new BadInput(block.table().place() + failure.getMessage() + at(series), failure);
        }
        Optional<String> fault = refuseSolver(parameters, series.variant().method());
        if (fault.isPresent()) {
            throw blamed(block, MethodKey.SOLVER).refusal(fault.get() + at(series));
        }
    }

    private Optional<String> refuseSolver(Map<String, Double> parameters, Method method) {
        try {
            return Rules.refuseSolver(problem.at(parameters), method);
        } catch (CaseFailure failure) {
            return Optional.empty(); // a coefficient that is not finite fails its own case, and no other
        }
    }

    private static Entry blamed(Block block, MethodKey key) {
        Setting setting = block.settings().get(key.key());
        return setting == null ? block.table() : setting.entry();
    }

    static String at(Series series) {
        List<String> values = new TreeMap<>(series.parameters())
                .entrySet().stream()
                        .map(value -> value.getKey() + " = " + Spelling.number(value.getValue()))
                        .toList();
        return " (at " + String.join(", ", values) + ")";
    }
}
