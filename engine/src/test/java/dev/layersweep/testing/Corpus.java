package dev.layersweep.testing;

import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.sweep.Sweep;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Problems with known solutions, drawn at random from a seed: classical layers, and the kinds that mislead an estimate. */
public final class Corpus {
    private final Random random;
    private final int dimension;

    /** What makes a problem hard. */
    public enum Kind {
        OUTFLOW_LAYER,
        REACTION_LAYERS,
        /** Two parameters in 1D, and layers along the flow in 2D. */
        MIXED_LAYERS,
        /** A turning point in 1D, and a closed eddy in 2D. */
        TURNING_FLOW,
        PEAK,
        FRONT,
        KINK,
        JUMP,
        SINGULARITY,
        SMOOTH
    }

    /** The text is a [problem] table. */
    public record Entry(Kind kind, int dimension, String text, double eps) {
        public Problem problem() {
            Sweep sweep = Study.read(text + "[grid]\neps = 1\nN = 16\n");
            return sweep.problem().at(Map.of("eps", eps, "mu", 1.0));
        }

        /** With the same data, and no word of its solution. */
        public Problem blind() {
            Problem known = problem();
            Coefficients terms = known.coefficients(Form.STRONG, 0, 0);
            return Problems.of(
                    known.domain(),
                    terms.diffusion(0, 0).constantValue().orElseThrow(),
                    IntStream.range(0, dimension)
                            .mapToObj(axis -> terms.convection(0, 0, axis))
                            .toList(),
                    terms.reaction(0, 0),
                    terms.rhs(0),
                    terms.boundary(Term.BOUNDARY_DATA, 0, 0),
                    null,
                    known.parameters());
        }

        public int[] sizes() {
            return dimension == 1 ? new int[] {32, 128, 512} : new int[] {16, 32, 64};
        }
    }

    private Corpus(long seed, int dimension) {
        random = new Random(new SplittableRandom(seed + dimension).nextLong());
        this.dimension = dimension;
    }

    /** So many problems of each kind. */
    public static List<Entry> of(long seed, int dimension, int each) {
        Corpus corpus = new Corpus(seed, dimension);
        return IntStream.range(0, each * Kind.values().length)
                .mapToObj(n -> corpus.draw(Kind.values()[n % Kind.values().length]))
                .toList();
    }

    private Entry draw(Kind kind) {
        String speed = number(0.5, 3);
        String rate = number(0.5, 3);
        String centre = number(0.15, 0.85);
        return switch (kind) {
            case OUTFLOW_LAYER -> outflow(speed, rate);
            case REACTION_LAYERS -> entry(kind, power(-12, -2), "-eps*Δu + " + rate + "^2*u", reactionLayers(rate));
            case MIXED_LAYERS -> mixed(speed);
            case TURNING_FLOW ->
                dimension == 1
                        ? entry(
                                kind,
                                power(-10, -2),
                                "-eps*u'' - (x - " + centre + ")*u' + " + pick("0", "1") + "*u",
                                smooth() + " + erf((x - " + centre + ")/sqrt(2*eps))")
                        : entry(
                                kind,
                                power(-8, -2),
                                "-eps*Δu + 4*(2*y - 1)*x*(1 - x)*u_x - 4*(2*x - 1)*y*(1 - y)*u_y + " + pick("0", "1")
                                        + "*u",
                                smooth());
            case PEAK ->
                feature(kind, pick("0", smooth()) + " + exp(-(" + squaredDistance(centre) + ")/" + power(-8, -2) + ")");
            case FRONT ->
                feature(
                        kind,
                        pick("atan", "tanh") + "(" + level(centre) + "/" + power(dimension == 1 ? -5 : -2.5, -1) + ")");
            case KINK -> feature(kind, smooth() + " + max(0, " + level(centre) + ")^" + pick("1.5", "2", "2.5"));
            case JUMP -> jump(speed, centre);
            case SINGULARITY ->
                entry(
                        kind,
                        1,
                        "-Δu + " + pick("0", rate) + "*u",
                        smooth() + " + " + pick("x", dimension == 1 ? "(1 - x)" : "sqrt(x^2 + y^2)") + "^"
                                + number(0.7, 1.6));
            case SMOOTH -> feature(kind, smooth());
        };
    }

    private Entry outflow(String speed, String rate) {
        boolean forward = random.nextBoolean();
        String layer = forward ? "exp(" + speed + "*(x - 1)/eps)" : "exp(-" + speed + "*x/eps)";
        String convection =
                (forward ? " + (" : " - (") + speed + " + " + number(0, 1) + (forward ? "*(1 - x))*u_x" : "*x)*u_x");
        String across =
                dimension == 1 ? "" : "*(" + number(1, 2) + " + y - " + height() + "*exp(" + rate + "*(y - 1)/eps))";
        return entry(
                Kind.OUTFLOW_LAYER,
                power(-10, -2),
                "-eps*Δu" + convection + (dimension == 1 ? "" : " + " + rate + "*u_y") + " + "
                        + pick("0", "1", "(1 + x)") + "*u",
                "(" + smooth() + " - " + height() + "*" + layer + ")" + across);
    }

    private String reactionLayers(String rate) {
        String exact = smooth();
        for (String axis : dimension == 1 ? List.of("x") : List.of("x", "y")) {
            exact += " + " + height() + "*exp(-" + rate + "*" + axis + "/sqrt(eps))"
                    + pick("", " - " + height() + "*exp(" + rate + "*(" + axis + " - 1)/sqrt(eps))");
        }
        return exact;
    }

    private Entry mixed(String speed) {
        if (dimension == 2) {
            return entry(
                    Kind.MIXED_LAYERS,
                    power(-10, -2),
                    "-eps*Δu + " + speed + "*u_x + u",
                    "(" + smooth() + " - exp(" + speed + "*(x - 1)/eps))*(1 - " + height() + "*exp(-y/sqrt(eps)))");
        }
        double convection = power(-5, -1);
        String root = "(" + convection + " + sqrt(" + convection + "^2 + 4*eps))";
        return entry(
                Kind.MIXED_LAYERS,
                power(-12, -3),
                "-eps*u'' + " + convection + "*u' + u",
                smooth() + " + " + height() + "*exp(-2*x/" + root + ") - " + height() + "*exp((x - 1)*" + root
                        + "/(2*eps))");
    }

    /** A jump in f that makes a layer, or one in b or r that the solution does not feel. */
    private Entry jump(String speed, String centre) {
        String step = "sign(x - " + centre + ")";
        return switch (random.nextInt(3)) {
            case 0 ->
                entry(
                        Kind.JUMP,
                        power(-8, -1),
                        "-eps*Δu + u",
                        smooth() + " + if(x > " + centre + ", 1 - exp((" + centre + " - x)/sqrt(eps)), exp((x - "
                                + centre + ")/sqrt(eps)) - 1)");
            case 1 -> entry(Kind.JUMP, power(-4, 0), "-eps*Δu + " + speed + "*(2 + " + step + ")*u_x + u", smooth());
            default -> entry(Kind.JUMP, power(-4, 0), "-eps*Δu + (2 + " + step + ")*u", smooth());
        };
    }

    /** A solution that the operator has no part in shaping. */
    private Entry feature(Kind kind, String exact) {
        return switch (random.nextInt(3)) {
            case 0 -> entry(kind, 1, "-Δu", exact);
            case 1 -> entry(kind, power(-8, -2), "-eps*Δu + u", exact);
            default -> entry(kind, power(-6, -1), "-eps*Δu + u_x" + (dimension == 1 ? "" : " + u_y/2") + " + u", exact);
        };
    }

    private Entry entry(Kind kind, double eps, String operator, String exact) {
        String text = "[problem]\ndimension = %d\nequation = \"%s\"\nexact = \"%s*(%s)\"\n"
                .formatted(dimension, operator, pick("1", "1", "1", "0.01", "100"), exact);
        return new Entry(kind, dimension, text, eps);
    }

    private String smooth() {
        String place = number(0.5, 5) + "*x" + (dimension == 1 ? "" : " + " + number(-3, 3) + "*y");
        return pick("cos(" + place + ")", "exp((" + place + ")/4)", "1/(2 + sin(" + place + "))");
    }

    /** A function that vanishes at a point in 1D, and in 2D on a line along an axis, an oblique line or a circle. */
    private String level(String centre) {
        String straight = "(x - " + centre + ")";
        return dimension == 1
                ? straight
                : pick(
                        straight,
                        "(x - " + centre + " + " + number(0.2, 0.8) + "*(y - 0.5))",
                        "(sqrt((x + 0.05)^2 + (y + 0.05)^2) - " + centre + ")");
    }

    private String squaredDistance(String centre) {
        return "(x - " + centre + ")^2" + (dimension == 1 ? "" : " + (y - " + number(0.15, 0.85) + ")^2");
    }

    /** Of a layer: mostly about 1, and at times low. */
    private String height() {
        return pick(number(0.3, 2), number(0.3, 2), Double.toString(power(-3, -1)));
    }

    private String number(double from, double to) {
        return String.format(Locale.ROOT, "%.3f", from + (to - from) * random.nextDouble());
    }

    private double power(double from, double to) {
        return Double.parseDouble(
                String.format(Locale.ROOT, "%.2e", StrictMath.pow(10, from + (to - from) * random.nextDouble())));
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
