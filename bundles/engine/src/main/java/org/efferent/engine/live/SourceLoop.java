package org.efferent.engine.live;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.efferent.api.Block;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.SampleClock;
import org.efferent.engine.assembly.Intake;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.live.Scheduler.Worker;
import org.efferent.engine.safety.Electrodes;
import org.efferent.engine.safety.Fault;
import org.efferent.engine.safety.Lag;
import org.efferent.engine.safety.Losses;
import org.jspecify.annotations.Nullable;

/** The source thread: reads the device, inspects and mends its samples, and fills the ring. */
final class SourceLoop extends DeviceLoop<Acquisition> {
  static final int BLOCK_FRAMES = 256;
  private static final long PAUSE_NANOS = 1_000_000;
  private static final long STOPPED_NANOS = 1_000_000_000;

  final Signal signal;
  final Ring ring;

  /** The samples as they came, for observers. */
  final Ring raw;

  final Electrodes electrodes;

  private final Block block;
  private final Intake intake;
  private final Losses losses;
  private volatile Worker reader = Worker.NONE;
  private volatile boolean onAir;
  private volatile long arrivalNanos;
  private volatile @Nullable Fault lagFault;
  private volatile long dueNanos;
  private volatile double measuredHz;
  private volatile double lagLimitMs;
  private Lag lag;
  private long streams;
  private long firstIndex;

  SourceLoop(Part part, Signal signal, Shared shared) {
    super(part, shared, Fault.Code.SOURCE_FAILED, Fault.Code.SOURCE_ENDED);
    this.signal = signal;
    ring = new Ring(signal);
    raw = new Ring(signal);
    electrodes = new Electrodes(signal);
    block = new Block(signal, BLOCK_FRAMES);
    losses = new Losses(signal.framesIn(Intake.FILLED_GAP_MS));
    lag = new Lag(signal.rateHz(), SampleClock.UNSTATED);
    intake = new Intake(signal, mended -> ring.write(mended, 0, lag.datedNanos()));
  }

  /** Judges the samples as these stages need: their electrodes, and their pipeline's limits. */
  void watch(Stages stages) {
    electrodes.watch(stages.electrodesInUse(), stages.plan.wiring().flat_ms());
    lagLimitMs = stages.plan.wiring().watchdog_ms();
  }

  /** How far the newest sample that the stages have taken is behind the clock. */
  double lagMs() {
    long written = ring.written();
    if (written == 0) {
      return 0;
    }
    long taken = Math.max(0, Math.min(ring.consumed(), written) - 1);
    long waitedNanos = ring.arrival(written - 1) - ring.arrival(taken);
    long due = dueNanos;
    return Math.round(Math.max(0, shared.nanos() - due + waitedNanos) / 1e5) / 10.0;
  }

  /** Names the loop to wake for new samples. From now on this source's faults count. */
  void feed(Worker control) {
    reader = control;
    onAir = true;
  }

  @Override
  public long silentNanos() {
    long nanos = shared.nanos();
    return ring.written() == 0 ? Long.MAX_VALUE : nanos - arrivalNanos;
  }

  @Override
  Acquisition open() throws IOException {
    Acquisition acquisition = part.acquire(shared.scheduler().clock());
    // The index is the pipeline's time, so it goes on through the time that the device was away.
    long away = intake.next() == 0 ? 0 : signal.framesIn((shared.nanos() - arrivalNanos) / 1e6);
    firstIndex = intake.next() + away;
    streams = -1;
    return acquisition;
  }

  @Override
  long work(Acquisition acquisition) throws IOException {
    if (ring.isCrowded()) {
      return PAUSE_NANOS;
    }
    block.clear();
    boolean more;
    try {
      more = acquisition.read(block);
    } finally {
      take(acquisition);
    }
    return !more ? DONE : block.size() == 0 ? PAUSE_NANOS : 0;
  }

  /** Faults are raised before the samples that show them can become a command. */
  private void take(Acquisition acquisition) {
    if (block.size() == 0) {
      return;
    }
    arrivalNanos = acquisition.arrivalNanos(shared.nanos());
    raw.write(block, firstIndex, arrivalNanos);
    judgeLag(acquisition);
    long lostBefore = intake.lost();
    boolean reported = false;
    for (int i = 0; i < block.size(); i++) {
      long index = firstIndex + block.sample(i);
      if (intake.next() > 0 && losses.areTooMany(index - intake.next()) && !reported) {
        lost(
            new Fault(
                Fault.Code.SAMPLES_LOST,
                part.id() + ": too many of its samples are being lost; check its connection"));
        reported = true;
      }
      int faulty = electrodes.inspect(block.frame(i));
      if (faulty >= 0 && !reported) {
        lost(electrodes.explain(part.id(), faulty));
        reported = true;
      }
      intake.add(index, block.frame(i));
    }
    intake.flush();
    reader.wake();
    if (onAir) {
      shared.counters().samples.addAndGet(block.size());
      shared.counters().lostSamples.addAndGet(intake.lost() - lostBefore);
    }
  }

  private void judgeLag(Acquisition acquisition) {
    long stream = acquisition.streams();
    if (stream != streams) {
      streams = stream;
      lag = new Lag(signal.rateHz(), acquisition.sampleClock());
    }
    lag.observe(block.sample(block.size() - 1), arrivalNanos, lagLimitMs);
    dueNanos = lag.dueNanos();
    measuredHz = lag.measuredHz();
    Fault fault = lag.isFault() ? lag.fault(part.id()) : null;
    lagFault = fault;
    if (fault != null) {
      lost(fault);
    }
  }

  /** A source that lagged and has since stopped is better described as silent. */
  @Override
  public @Nullable Fault lag() {
    return silentNanos() < STOPPED_NANOS + 2e9 / signal.rateHz() ? lagFault : null;
  }

  @Override
  void beforeClosing(Acquisition acquisition) {}

  @Override
  void lost(Fault fault) {
    if (onAir && !isRetired()) {
      shared.safety().fault(fault);
    }
  }

  @Override
  Map<String, Object> details(@Nullable Acquisition acquisition) {
    if (acquisition == null) {
      return Map.of();
    }
    Map<String, Object> details = new LinkedHashMap<>(acquisition.details());
    details.putIfAbsent("measuredHz", measuredHz);
    return details;
  }
}
