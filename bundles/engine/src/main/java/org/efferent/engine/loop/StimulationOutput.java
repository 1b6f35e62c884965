package org.efferent.engine.loop;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.device.Drive;
import org.efferent.api.device.Stimulation;
import org.efferent.engine.loop.CommandMailbox.Command;
import org.efferent.engine.safety.DoseGate;

/** Follows commands with pulses. */
final class StimulationOutput implements ActuatorOutput {
  private static final String RESTING = "a channel must rest, after its longest on-time or a start";

  private final LoopContext context;
  private final DoseGate gate;
  private final double[] amplitudesMa;
  private final double[] widthsUs;
  private volatile boolean inUse;
  private volatile long earlierPulseNanos = LoopContext.NEVER;
  private volatile String grasp = "";
  private boolean begun;

  StimulationOutput(Stimulation stimulation, LoopContext context) {
    this.context = context;
    gate = new DoseGate(stimulation);
    amplitudesMa = new double[stimulation.channels()];
    widthsUs = new double[stimulation.channels()];
  }

  @Override
  public void restart() {
    gate.advance("", context.nanos() / 1e6);
  }

  /** Changing a stimulator's settings must not be a way round the rest that is owed. */
  @Override
  public void putInUse() {
    if (!inUse) {
      earlierPulseNanos = context.lastPulseNanos().get();
      inUse = true;
    }
  }

  @Override
  public boolean follow(Drive drive, Command command, boolean fresh) throws IOException {
    if (!begun && inUse) {
      begun = true;
      // An earlier process may have given pulses until the moment that this one got the device.
      gate.oweRestFrom(
          (earlierPulseNanos == LoopContext.NEVER ? context.nanos() : earlierPulseNanos) / 1e6);
    }
    long nanos = context.nanos();
    boolean pulsing =
        gate.advance(begun && context.mayFollow(command) ? command.grasp : "", nanos / 1e6);
    grasp = pulsing ? command.grasp : "";
    if (pulsing) {
      context.lastPulseNanos().set(nanos);
      System.arraycopy(gate.amplitudesMa(), 0, amplitudesMa, 0, amplitudesMa.length);
      System.arraycopy(gate.widthsUs(), 0, widthsUs, 0, widthsUs.length);
      drive.stimulate(amplitudesMa, widthsUs, gate.frequencyHz());
    }
    return pulsing;
  }

  @Override
  public Map<String, Object> details() {
    return Map.of("grasp", grasp, "withheld", gate.isWithholding() ? RESTING : "");
  }
}
