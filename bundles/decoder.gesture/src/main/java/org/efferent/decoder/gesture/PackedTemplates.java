package org.efferent.decoder.gesture;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import org.efferent.api.RefusedException;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;

/** Keeps templates of different lengths in a model: their rows end to end, and their lengths. */
final class PackedTemplates {
  private static final String ROWS = "templates";
  private static final String LENGTHS = "lengths";

  private PackedTemplates() {}

  static Parameters store(Parameters into, List<float[]> templates, int width) {
    FloatBuffer values = FloatBuffer.allocate(templates.stream().mapToInt(t -> t.length).sum());
    FloatBuffer lengths = FloatBuffer.allocate(templates.size());
    for (float[] template : templates) {
      int rows = template.length / width;
      values.put(template);
      lengths.put((float) rows);
    }
    return into.with(ROWS, new Tensor(List.of(values.capacity() / width, width), values.array()))
        .with(LENGTHS, Tensor.of(lengths.array()));
  }

  static List<float[]> load(Parameters fitted, int width) {
    FloatBuffer values = FloatBuffer.wrap(fitted.tensor(ROWS, Parameters.ANY, width).values());
    List<float[]> templates = new ArrayList<>();
    for (float rows : fitted.tensor(LENGTHS, Parameters.ANY).values()) {
      if (!(rows >= 1 && (long) Math.round(rows) * width <= values.remaining())) {
        throw damaged();
      }
      float[] template = new float[Math.round(rows) * width];
      values.get(template);
      templates.add(template);
    }
    if (templates.isEmpty()) {
      throw damaged();
    }
    return templates;
  }

  private static RefusedException damaged() {
    return new RefusedException("the model's templates are damaged; train it again");
  }
}
