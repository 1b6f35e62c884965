package org.efferent.campaign;

import java.util.Arrays;
import org.efferent.api.FrameProcessor;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Transform;

/** A stage that passes its frames on, until it is told to misbehave. */
final class MisbehavingStage implements Transform<MisbehavingStage.Config> {
  Runnable onFrame = () -> {};
  boolean givesNan;

  private int opened;
  private int lastToBlock;
  private Runnable onClose;
  private boolean closed;

  @interface Config {}

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config config, Signal input) {
    int number = ++opened;
    return new FrameProcessor(input) {
      @Override
      public void close() {
        Runnable action = onClose;
        if (action != null && number <= lastToBlock) {
          onClose = null;
          action.run();
          closed = true;
        }
      }

      @Override
      protected void compute(float[] in, float[] out) {
        onFrame.run();
        System.arraycopy(in, 0, out, 0, out.length);
        if (givesNan) {
          Arrays.fill(out, Float.NaN);
        }
      }
    };
  }

  /** Does something in the next close() of a stage that is open now. */
  void onClosingThoseOpen(Runnable action) {
    lastToBlock = opened;
    onClose = action;
    closed = false;
  }

  boolean hasClosedThose() {
    return closed;
  }

  void behave() {
    onFrame = () -> {};
    givesNan = false;
  }
}
