package org.efferent.decoder.classic.forest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Progress;
import org.efferent.api.training.Tensor;
import org.efferent.decoder.classic.FloatTensors;
import org.efferent.decoder.classic.StandardisedSample;
import org.tribuo.Example;
import org.tribuo.MutableDataset;
import org.tribuo.common.tree.LeafNode;
import org.tribuo.common.tree.Node;
import org.tribuo.common.tree.SplitNode;
import org.tribuo.common.tree.TreeModel;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.SimpleDataSourceProvenance;
import org.tribuo.regression.RegressionFactory;
import org.tribuo.regression.Regressor;
import org.tribuo.regression.rtree.CARTJointRegressionTrainer;
import org.tribuo.regression.rtree.impurity.MeanSquaredError;

/**
 * Has Tribuo grow the trees, and lays them out for {@link ForestDecoding}. Classes need no trainer
 * of their own: the squared error of one-hot labels is their Gini impurity.
 */
final class ForestTrainer {
  private final Forest.Config settings;
  private final StandardisedSample sample;
  private final String[] featureNames;
  private final String[] targetNames;
  private final List<float[]> nodes = new ArrayList<>();
  private final List<double[]> leaves = new ArrayList<>();

  ForestTrainer(Forest.Config settings, StandardisedSample sample) {
    this.settings = settings;
    this.sample = sample;
    featureNames = numbered(sample.features()[0].length);
    targetNames = numbered(sample.targets()[0].length);
  }

  Parameters fit(Progress progress) {
    double[] roots = new double[settings.trees()];
    for (int t = 0; t < roots.length; t++) {
      roots[t] = layOut(grow(t).getRoot());
      progress.advance("Growing the forest", t + 1L, roots.length, "");
    }
    return sample
        .scalings()
        .with("roots", FloatTensors.of(roots))
        .with("nodes", Tensor.of(nodes.toArray(float[][]::new)))
        .with("leaves", FloatTensors.of(leaves.toArray(double[][]::new), targetNames.length));
  }

  /** The same seed gives the same tree. */
  TreeModel<Regressor> grow(int seed) {
    RegressionFactory factory = new RegressionFactory();
    MutableDataset<Regressor> data =
        new MutableDataset<>(new SimpleDataSourceProvenance("sample", factory), factory);
    List<Integer> rows =
        new ArrayList<>(IntStream.range(0, sample.features().length).boxed().toList());
    Collections.shuffle(rows, new Random(seed));
    rows.stream().limit(settings.examples()).forEach(row -> data.add(example(row)));
    float share = (float) Math.min(1, Math.max(settings.share(), 1.0 / featureNames.length));
    return new CARTJointRegressionTrainer(
            settings.depth(), settings.leaf(), 0, share, true, new MeanSquaredError(), false, seed)
        .train(data);
  }

  Example<Regressor> example(int row) {
    return new ArrayExample<>(
        new Regressor(targetNames, sample.targets()[row]), featureNames, sample.features()[row]);
  }

  /** Adds a node after its children, and gives its place. */
  private int layOut(Node<Regressor> node) {
    if (node instanceof SplitNode<Regressor> split) {
      int low = layOut(split.getLessThanOrEqual());
      int high = layOut(split.getGreaterThan());
      nodes.add(new float[] {split.getFeatureID(), floor(split.splitValue()), low, high});
    } else {
      nodes.add(new float[] {ForestDecoding.LEAF, 0, leaves.size(), 0});
      leaves.add(((LeafNode<Regressor>) node).getOutput().getValues());
    }
    return nodes.size() - 1;
  }

  /** Features are floats, so they fall on the same side of this as of the cut itself. */
  private static float floor(double cut) {
    float nearest = (float) cut;
    return nearest > cut ? Math.nextDown(nearest) : nearest;
  }

  /** Tribuo orders columns by name, so these names keep them in place. */
  private static String[] numbered(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> String.format(Locale.ROOT, "%05d", i))
        .toArray(String[]::new);
  }
}
