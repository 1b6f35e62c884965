package org.efferent.dsp.projection;

import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.efferent.dsp.RowProcessor;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Lays each channel's features out as a square image, from the centre outwards. */
@Component
public final class Spiral implements Transform<Spiral.Config> {
  /** There are no settings: the image's size follows from the input. */
  @ObjectClassDefinition(
      factoryPid = "efferent.dsp.spiral",
      name = "Efferent: spiral image",
      description = "Lays each channel's features out as a square, clockwise from the centre.")
  public @interface Config {}

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    input.require("put a pca stage before it", Kind.FEATURES);
    int channels = input.channels().size();
    int features = input.width() / channels;
    int side = (int) Math.sqrt(features);
    if (side * side != features) {
      throw new RefusedException(
          "a channel's %d features do not fill a square; give it %d or %d",
          features, side * side, (side + 1) * (side + 1));
    }
    int[] pixels = pixels(side);
    return new RowProcessor(input.features(side, side)) {
      @Override
      protected void compute(float[] in, int rows, float[] out) {
        for (int f = 0; f < features; f++) {
          System.arraycopy(in, f * channels, out, pixels[f] * channels, channels);
        }
      }
    };
  }

  /**
   * Where each feature lies, by rows. The path goes up 1, right 1, down 2, left 2, up 3, and on.
   */
  private static int[] pixels(int side) {
    int[] moves = {-side, 1, side, -1};
    int[] pixels = new int[side * side];
    pixels[0] = side / 2 * side + (side - 1) / 2;
    int next = 1;
    for (int leg = 0; next < pixels.length; leg++) {
      for (int step = 0; step <= leg / 2 && next < pixels.length; step++, next++) {
        pixels[next] = pixels[next - 1] + moves[leg % moves.length];
      }
    }
    return pixels;
  }
}
