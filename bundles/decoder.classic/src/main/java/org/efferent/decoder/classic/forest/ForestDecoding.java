package org.efferent.decoder.classic.forest;

import java.util.Arrays;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.decoder.classic.StandardisedDecoding;

/**
 * Averages the leaves that the features lead to. A node is a row of its feature, its cut, and its
 * children for values up to and above the cut. A leaf's first child is its row of outputs.
 */
final class ForestDecoding extends StandardisedDecoding {

  /** The feature of a node that is a leaf. */
  static final int LEAF = -1;

  private static final int FEATURE = 0;
  private static final int CUT = 1;
  private static final int LOW = 2;
  private static final int HIGH = 3;

  private final float[] roots;
  private final float[][] nodes;
  private final float[][] leaves;

  ForestDecoding(Signal input, Parameters fitted) {
    super(input, fitted);
    roots = fitted.tensor("roots", Parameters.ANY).values();
    nodes = fitted.tensor("nodes", Parameters.ANY, HIGH + 1).rows();
    leaves = fitted.tensor("leaves", Parameters.ANY, fitted.truth().width()).rows();
    if (!isSound(input.width())) {
      throw new RefusedException("the model's trees are damaged; train it again");
    }
  }

  /** Children come before their parents, so that every walk ends. */
  private boolean isSound(int features) {
    boolean sound = roots.length > 0;
    for (float root : roots) {
      sound &= isBelow(root, nodes.length);
    }
    for (int n = 0; n < nodes.length; n++) {
      float[] node = nodes[n];
      sound &=
          node[FEATURE] == LEAF
              ? isBelow(node[LOW], leaves.length)
              : isBelow(node[FEATURE], features) && isBelow(node[LOW], n) && isBelow(node[HIGH], n);
    }
    return sound;
  }

  private static boolean isBelow(float index, int limit) {
    return index >= 0 && index < limit;
  }

  @Override
  protected void score(double[] features, double[] into) {
    Arrays.fill(into, 0);
    for (float root : roots) {
      float[] node = nodes[(int) root];
      while (node[FEATURE] != LEAF) {
        node = nodes[(int) node[features[(int) node[FEATURE]] > node[CUT] ? HIGH : LOW]];
      }
      float[] leaf = leaves[(int) node[LOW]];
      for (int k = 0; k < into.length; k++) {
        into[k] += (double) leaf[k] / roots.length;
      }
    }
  }
}
