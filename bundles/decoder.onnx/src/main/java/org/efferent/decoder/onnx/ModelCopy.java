package org.efferent.decoder.onnx;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.efferent.support.onnx.ExternalWeights;

/**
 * A temporary copy of a model whose weights lie beside it. ONNX Runtime maps such weights into
 * memory, so a new export over the original would change or crash a running decoder.
 */
final class ModelCopy implements AutoCloseable {
  private final Deque<Path> made = new ArrayDeque<>();

  /** The file to load: the model itself if it holds its weights. */
  Path of(Path model) throws IOException {
    List<String> weights = ExternalWeights.of(model);
    if (weights.isEmpty()) {
      return model;
    }
    Path folder = Files.createTempDirectory("efferent-onnx");
    made.push(folder);
    for (String name : weights) {
      copy(model.resolveSibling(name), folder);
    }
    return copy(model, folder);
  }

  private Path copy(Path file, Path folder) throws IOException {
    Path copy = folder.resolve(String.valueOf(file.getFileName()));
    made.push(copy);
    return Files.copy(file, copy);
  }

  /** Windows keeps a mapped file, which then goes when Java ends. */
  @Override
  public void close() {
    made.removeIf(path -> path.toFile().delete());
    made.descendingIterator().forEachRemaining(path -> path.toFile().deleteOnExit());
  }
}
