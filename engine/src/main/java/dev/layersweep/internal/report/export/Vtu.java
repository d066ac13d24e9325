package dev.layersweep.internal.report.export;

import dev.layersweep.internal.solve.Drawable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.zip.DeflaterOutputStream;

/**
 * A VTK unstructured grid in compressed binary XML. Its points are rounded, so the point data "wall" and "offset" give
 * each node's exact position, however thin the layer.
 */
public final class Vtu {
    private static final byte VTK_LINE = 3;
    private static final byte VTK_TRIANGLE = 5;
    private static final byte VTK_QUAD = 9;
    private static final int BLOCK_BYTES = 1 << 20;

    private final Drawable solution;
    private final List<Drawable> unknowns;
    private final Writer out;

    private Vtu(List<Drawable> unknowns, Writer out) {
        this.unknowns = unknowns;
        solution = unknowns.get(0);
        this.out = out;
    }

    public static void write(List<Drawable> unknowns, Writer out) throws IOException {
        new Vtu(unknowns, out).write();
    }

    /** One value of a vector at a node. */
    private interface Component {
        double at(int axis, int node);
    }

    private void write() throws IOException {
        int corners = solution.corners();
        int[] ends = new int[solution.cells().length / corners];
        Arrays.setAll(ends, cell -> corners * (cell + 1));
        byte[] types = new byte[ends.length];
        Arrays.fill(types, corners == 2 ? VTK_LINE : corners == 3 ? VTK_TRIANGLE : VTK_QUAD);

        out.write("<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" "
                + "byte_order=\"LittleEndian\" header_type=\"UInt32\" compressor=\"vtkZLibDataCompressor\">\n"
                + "<UnstructuredGrid>\n<Piece NumberOfPoints=\"" + solution.values().length + "\" NumberOfCells=\""
                + ends.length + "\">\n<Points>\n");
        vectors("Points", solution::coordinate);
        out.write("</Points>\n<Cells>\n");
        integers("connectivity", solution.cells());
        integers("offsets", ends);
        array("type=\"UInt8\" Name=\"types\"", ByteBuffer.wrap(types));
        out.write("</Cells>\n<PointData Scalars=\"" + solution.name() + "\">\n");
        for (Drawable unknown : unknowns) {
            ByteBuffer values = buffer(unknown.values().length, Double.BYTES);
            values.asDoubleBuffer().put(unknown.values());
            array("type=\"Float64\" Name=\"" + unknown.name() + "\"", values);
        }
        vectors("wall", (axis, node) -> solution.anchors()[axis][node]);
        vectors("offset", (axis, node) -> solution.offsets()[axis][node]);
        out.write("</PointData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    private void vectors(String name, Component component) throws IOException {
        ByteBuffer bytes = buffer(solution.values().length, 3 * Double.BYTES);
        for (int node = 0; node < solution.values().length; node++) {
            for (int axis = 0; axis < 3; axis++) {
                bytes.putDouble(axis < solution.dimension() ? component.at(axis, node) : 0);
            }
        }
        array("type=\"Float64\" NumberOfComponents=\"3\" Name=\"" + name + "\"", bytes);
    }

    private void integers(String name, int[] values) throws IOException {
        ByteBuffer bytes = buffer(values.length, Integer.BYTES);
        bytes.asIntBuffer().put(values);
        array("type=\"Int32\" Name=\"" + name + "\"", bytes);
    }

    /** The header counts the blocks, and gives their full size, the last one's, and each one's compressed size. */
    private void array(String attributes, ByteBuffer data) throws IOException {
        byte[] bytes = contents(data);
        int blocks = (bytes.length - 1) / BLOCK_BYTES + 1;
        ByteBuffer header = buffer(3 + blocks, Integer.BYTES)
                .putInt(blocks)
                .putInt(BLOCK_BYTES)
                .putInt(bytes.length - (blocks - 1) * BLOCK_BYTES);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (int from = 0; from < bytes.length; from += BLOCK_BYTES) {
            int before = packed.size();
            try (OutputStream block = new DeflaterOutputStream(packed)) {
                block.write(bytes, from, Math.min(BLOCK_BYTES, bytes.length - from));
            }
            header.putInt(packed.size() - before);
        }
        out.write("<DataArray " + attributes + " format=\"binary\">");
        out.write(Base64.getEncoder().encodeToString(contents(header)));
        out.write(Base64.getEncoder().encodeToString(packed.toByteArray()));
        out.write("</DataArray>\n");
    }

    private static byte[] contents(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.capacity()];
        buffer.get(0, bytes);
        return bytes;
    }

    private static ByteBuffer buffer(int count, int bytesEach) {
        return ByteBuffer.allocate(Math.multiplyExact(count, bytesEach)).order(ByteOrder.LITTLE_ENDIAN);
    }
}
