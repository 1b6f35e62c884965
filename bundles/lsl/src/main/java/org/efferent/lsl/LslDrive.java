package org.efferent.lsl;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.efferent.api.device.Drive;
import org.efferent.engine.Engine;
import org.efferent.engine.Tap;

/** The open outlets. While the actuator is held, no positions are sent. */
final class LslDrive implements Drive {
  private final Liblsl lsl;
  private final StreamOutlet positions;
  private final EventOutlets events;
  private final Tap tap;
  private final AtomicLong sent = new AtomicLong();

  LslDrive(Liblsl lsl, String name, List<String> joints, Engine engine) throws IOException {
    this.lsl = lsl;
    positions = new StreamOutlet(lsl, name, "Control", Liblsl.FLOAT32, joints);
    try {
      events = new EventOutlets(lsl, name);
    } catch (IOException | RuntimeException failed) {
      positions.close();
      throw failed;
    }
    tap = engine.observe(events);
  }

  @Override
  public void move(float[] values, String grasp) throws IOException {
    if (!positions.push(values, lsl.localClock())) {
      throw new IOException("liblsl takes no more samples; check the network");
    }
    sent.incrementAndGet();
  }

  @Override
  public void hold() {}

  @Override
  public Map<String, Object> details() {
    String problem = events.problem();
    return problem.isEmpty()
        ? Map.of("sent", sent.get())
        : Map.of("sent", sent.get(), "warning", problem);
  }

  @Override
  public void close() {
    positions.close();
    tap.close();
  }
}
