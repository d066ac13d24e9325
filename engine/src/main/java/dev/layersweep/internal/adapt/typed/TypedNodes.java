package dev.layersweep.internal.adapt.typed;

import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.compiler.TwoScales;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.Position;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.task.CaseFailure;
import java.util.Map;

/**
 * The mesh of one axis whose nodes a formula gives.
 *
 * @param name what a failure calls the formula
 */
record TypedNodes(Expression formula, String name, Interval domain) {
    /** How far an end may miss its boundary, as a share of the cell there: rounding, and no more. */
    private static final double END_SLACK = 1e-6;

    /**
     * The nodes at s = i/n.
     *
     * @throws CaseFailure if they do not rise from boundary to boundary
     */
    LineMesh mesh(Map<String, Double> parameters, int n) {
        TwoScales evaluator = new TwoScales(parameters);
        TwoScales.Value[] values = new TwoScales.Value[n + 1];
        for (int i = 0; i <= n; i++) {
            values[i] = evaluator.at(formula, (double) i / n);
            if (!Double.isFinite(values[i].total())) {
                throw failure("is " + values[i].total() + " at " + node(i, n));
            }
        }
        Position[] nodes = positions(values);
        for (int k = 0; k < n; k++) {
            if (!(nodes[k + 1].minus(nodes[k]) > 0)) {
                throw failure(
                        "does not rise at " + node(k + 1, n) + ": it goes from " + nodes[k] + " to " + nodes[k + 1]);
            }
        }
        putOnBoundary(nodes, 0, 1, domain.low());
        putOnBoundary(nodes, n, n - 1, domain.high());
        return LineMesh.ofNodes(domain, nodes);
    }

    /**
     * Two branches of a formula may round the place of a layer differently, as 0.3 and 1 − 0.7 do, and the difference
     * can far exceed the layer's width. So consecutive nodes whose large parts agree to rounding are given the same
     * large part: the boundary if they lie at one, and else that of their middle node.
     */
    private Position[] positions(TwoScales.Value[] values) {
        Position[] nodes = new Position[values.length];
        for (int first = 0, end = 0; first < values.length; first = end) {
            while (end < values.length && values[end].liesAround(values[first].large())) {
                end++;
            }
            TwoScales.Value middle = values[(first + end) / 2];
            double shared = middle.liesAround(domain.low())
                    ? domain.low()
                    : middle.liesAround(domain.high()) ? domain.high() : middle.large();
            for (int i = first; i < end; i++) {
                nodes[i] = Position.of(shared, values[i].small());
            }
        }
        return nodes;
    }

    private void putOnBoundary(Position[] nodes, int end, int neighbour, double boundary) {
        double miss = nodes[end].minus(boundary);
        if (Math.abs(miss) > END_SLACK * Math.abs(nodes[neighbour].minus(nodes[end]))) {
            throw failure("misses the wall " + Spelling.number(boundary) + " by " + Spelling.number(miss) + " at "
                    + node(end, nodes.length - 1));
        }
        nodes[end] = Position.of(boundary);
    }

    private CaseFailure failure(String fault) {
        return new CaseFailure("bad mesh", name + " " + fault);
    }

    private static String node(int i, int n) {
        return "node " + i + " (s = " + i + "/" + n + ")";
    }
}
