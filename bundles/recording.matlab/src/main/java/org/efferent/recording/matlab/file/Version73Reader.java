package org.efferent.recording.matlab.file;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.efferent.support.recording.NumberType;

/** Walks a v7.3 file: HDF5 in which a struct is a group, and a cell array holds references. */
final class Version73Reader {
  private static final Set<String> NUMERIC =
      Set.of(
          "", "double", "single", "logical", "int8", "uint8", "int16", "uint16", "int32", "uint32",
          "int64", "uint64");

  private final MatFile file;
  private final BoundedHdf5File hdf;
  private final MatVariables variables;

  private Version73Reader(MatFile file, BoundedHdf5File hdf, MatVariables variables) {
    this.file = file;
    this.hdf = hdf;
    this.variables = variables;
  }

  static void scan(MatFile file, MatVariables variables) throws IOException {
    BoundedHdf5File.read(
        file.path(),
        hdf -> new Version73Reader(file, hdf, variables).group((Group) hdf.root(), "", 0));
  }

  private void group(Group group, String name, int depth) throws IOException {
    for (Map.Entry<String, Node> entry : new TreeMap<>(group.getChildren()).entrySet()) {
      String field = entry.getKey();
      Node child = entry.getValue();
      if (child.isLink() || field.startsWith("#")) {
        continue;
      }
      if (child instanceof Dataset array && holdsReferences(array) && kind(array).isEmpty()) {
        // A struct array keeps each field as a reference an element.
        long[] elements = references(array);
        for (int e = 0; e < elements.length; e++) {
          visit(hdf.node(elements[e]), name + "(" + (e + 1) + ")." + field, depth + 1);
        }
      } else {
        visit(child, name.isEmpty() ? field : name + "." + field, depth + 1);
      }
    }
  }

  private void visit(Node node, String name, int depth) throws IOException {
    variables.enter(name, depth);
    String kind = kind(node);
    if (node.getAttribute("MATLAB_empty") != null) {
      variables.addText(name, 0, "");
    } else if (node instanceof Group group && (kind.isEmpty() || kind.equals("struct"))) {
      group(group, name, depth);
    } else if (node instanceof Dataset cells && holdsReferences(cells)) {
      long[] elements = references(cells);
      for (int e = 0; e < elements.length; e++) {
        visit(hdf.node(elements[e]), MatVariables.cell(name, e), depth + 1);
      }
    } else if (node instanceof Dataset array && Hdf5Values.element(array).isPresent()) {
      array(array, name, kind);
    }
  }

  private void array(Dataset array, String name, String kind) throws IOException {
    long[] sizes = sizes(array);
    long count = variables.count(sizes);
    Hdf5Values values = new Hdf5Values(hdf, array, Hdf5Values.element(array).orElseThrow());
    variables.unpacks(values.unpackedBytes());
    if (kind.equals("char") && count <= MatVariables.MAX_TEXT_BYTES / 2) {
      StringBuilder text = new StringBuilder();
      for (float unit : values.all()) {
        text.append((char) unit);
      }
      variables.addText(name, sizes[0], text.toString());
    } else if (NUMERIC.contains(kind) && count > 0) {
      double scalar = count == 1 ? values.scalar() : Double.NaN;
      variables.add(
          new MatArray(file, name, sizes, scalar, Hdf5Values.at(file.path(), array.getAddress())));
    }
  }

  /** HDF5 lists the fastest axis last. */
  private static long[] sizes(Dataset array) {
    long[] stored = array.getDimensionsAsLong();
    long[] sizes = new long[Math.max(2, stored.length)];
    Arrays.setAll(sizes, axis -> axis < stored.length ? stored[stored.length - 1 - axis] : 1);
    return sizes;
  }

  private static String kind(Node node) {
    Attribute kind = node.getAttribute("MATLAB_class");
    return kind == null
        ? ""
        : StandardCharsets.US_ASCII.decode(kind.getBuffer().duplicate()).toString().trim();
  }

  private static boolean holdsReferences(Dataset array) {
    return array.getDataType() instanceof Reference;
  }

  private long[] references(Dataset array) throws IOException {
    variables.expect(variables.count(sizes(array)));
    Hdf5Values values = new Hdf5Values(hdf, array, NumberType.INT64);
    variables.unpacks(values.unpackedBytes());
    return values.addresses();
  }
}
