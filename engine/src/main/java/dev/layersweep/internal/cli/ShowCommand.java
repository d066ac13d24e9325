package dev.layersweep.internal.cli;

import dev.layersweep.internal.equation.BuiltInSchemes;
import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.sweep.BadInput;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints a built-in scheme or mesh in the notation of sweep files. */
@Command(name = "show", description = "Print a built-in difference scheme or S-type mesh as a table to start from.")
final class ShowCommand implements Callable<Integer> {
    private static final String MESH = """
            # The mesh %s for one layer exp(-rate*(1 - x)), at the right wall of the unit interval, and an even N.
            [meshes.my-%1$s]
            rate = "1/eps"
            width = "(degree + 1.5)/rate"
            tau = "min(1/2, width*%s)"
            z = "2*(1 - s)"
            x = "if(width >= 1/2, s, if(s <= 1/2, 2*(1 - tau)*s, 1 %s))"
            """;

    private static final String LOGARITHMIC = "+ width*ln(1 - z + z*exp(-tau/width))";

    /** By family, τ over the layer's width, and the step from the boundary to a node in the layer. */
    private static final Map<Method.Mesh, List<String>> MESHES = new EnumMap<>(Map.of(
            Method.Mesh.SHISHKIN, List.of("ln(N)", "- tau*z"),
            Method.Mesh.BAKHVALOV_SHISHKIN, List.of("ln(min(N, rate))", LOGARITHMIC),
            Method.Mesh.VULANOVIC, List.of("ln(N)", "- width*z/(1 + width/tau - z)"),
            Method.Mesh.BAKHVALOV_TYPE, List.of("ln(rate)", LOGARITHMIC)));

    @Parameters(paramLabel = "NAME", description = "Such as upwind, hybrid or shishkin.")
    String name = "";

    @Option(names = "--dimension", paramLabel = "D", description = "1 (default) or 2.")
    int dimension = 1;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        if (dimension != 1 && dimension != 2) {
            throw new BadInput("--dimension must be 1 or 2, not " + dimension);
        }
        Map<String, Supplier<String>> texts = new LinkedHashMap<>();
        for (Method.Scheme scheme : EnumSet.range(Method.Scheme.UPWIND, Method.Scheme.FITTED)) {
            String known = MethodKey.text(scheme);
            texts.put(known, () -> "[schemes.my-" + known + "]\n" + BuiltInSchemes.text(known, dimension));
        }
        MESHES.forEach((family, parts) -> texts.put(MethodKey.text(family), () -> mesh(family, parts)));
        String found = Spelling.match(name, texts.keySet())
                .orElseThrow(() -> new BadInput("\"" + name + "\" is not given by formulas; those that are: "
                        + String.join(", ", texts.keySet())));
        spec.commandLine()
                .getOut()
                .print(Objects.requireNonNull(texts.get(found)).get());
        return ExitStatus.OK;
    }

    private String mesh(Method.Mesh family, List<String> parts) {
        String table = MESH.formatted(MethodKey.text(family), parts.get(0), parts.get(1));
        return dimension == 1 ? table : table + "y = \"x\"\n";
    }
}
