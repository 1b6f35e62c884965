package org.efferent.engine.loop;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;
import org.efferent.api.Block;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.SampleClock;
import org.efferent.engine.Status.StageStatus;
import org.efferent.engine.assembly.Intake;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.buffer.SampleRing;
import org.efferent.engine.buffer.SourceBuffers;
import org.efferent.engine.clock.Scheduler.Worker;
import org.efferent.engine.combined.CombinedAcquisition;
import org.efferent.engine.safety.Fault;
import org.efferent.engine.safety.SampleLosses;
import org.efferent.engine.safety.SourceLag;
import org.jspecify.annotations.Nullable;

/** The source thread: reads the device, inspects and mends its samples, and fills the ring. */
public final class SourceLoop extends DeviceLoop<Acquisition> {
  private static final long PAUSE_NANOS = 1_000_000;
  private static final long STOPPED_NANOS = 1_000_000_000;

  public final Signal signal;
  public final SampleRing ring;

  /** The samples as they came, for observers. */
  public final SampleRing raw;

  private final Block block;
  private final Intake intake;
  private final SampleLosses losses;
  private volatile Worker reader = Worker.NONE;
  private volatile LongToDoubleFunction samplesToDecision = sample -> Double.NaN;
  private volatile boolean[] channelsInUse;
  private volatile boolean inUse;
  private volatile long arrivalNanos;
  private volatile @Nullable Fault lagFault;
  private volatile @Nullable CombinedAcquisition combined;
  private volatile @Nullable Fault memberFault;
  private volatile long dueNanos;
  private volatile double measuredHz;
  private volatile double lagLimitMs;
  private SourceLag lag;
  private long streams;
  private long firstIndex;

  public SourceLoop(Part part, Signal signal, LoopContext context) {
    super(part, context, Fault.Code.SOURCE_FAILED, Fault.Code.SOURCE_ENDED);
    this.signal = signal;
    ring = new SampleRing(signal);
    raw = new SampleRing(signal);
    channelsInUse = new boolean[signal.width()];
    block = new Block(signal, SourceBuffers.BLOCK_FRAMES);
    losses = new SampleLosses(signal.framesIn(Intake.FILLED_GAP_MS));
    lag = new SourceLag(signal.rateHz(), SampleClock.UNSTATED);
    intake = new Intake(signal, mended -> ring.write(mended, 0, lag.datedNanos()));
  }

  /** Judges the samples as these stages need: their electrodes, and their pipeline's limits. */
  public void watch(StageChains stages) {
    channelsInUse = stages.electrodesInUse();
    lagLimitMs = stages.plan.wiring().watchdog_ms();
  }

  /** Adds the electrodes of stages that are about to take over to those that count. */
  public void watchAlso(StageChains next) {
    boolean[] both = next.electrodesInUse();
    boolean[] old = channelsInUse;
    for (int c = 0; c < both.length; c++) {
      both[c] |= old[c];
    }
    channelsInUse = both;
  }

  /** What observers read. */
  public SourceBuffers buffers() {
    return new SourceBuffers(signal, ring, raw);
  }

  /** How far the newest sample that the stages have taken is behind the clock. */
  public double lagMs() {
    long written = ring.written();
    if (written == 0) {
      return 0;
    }
    long taken = Math.max(0, Math.min(ring.consumed(), written) - 1);
    long waitedNanos = ring.arrival(written - 1) - ring.arrival(taken);
    long due = dueNanos;
    return Math.round(Math.max(0, context.nanos() - due + waitedNanos) / 1e5) / 10.0;
  }

  /** Names the loop to wake for new samples. From now on this source's faults count. */
  public void feed(Worker control, LongToDoubleFunction samplesToDecision) {
    this.samplesToDecision = samplesToDecision;
    reader = control;
    inUse = true;
  }

  @Override
  public long silentNanos() {
    long nanos = context.nanos();
    return ring.written() == 0 ? Long.MAX_VALUE : nanos - arrivalNanos;
  }

  @Override
  Acquisition open() throws IOException {
    Acquisition acquisition = part.acquire(context.scheduler().clock());
    // The index is the pipeline's time, so it goes on through the time that the device was away.
    long away = intake.next() == 0 ? 0 : signal.framesIn((context.nanos() - arrivalNanos) / 1e6);
    firstIndex = intake.next() + away;
    streams = -1;
    memberFault = null;
    combined = acquisition instanceof CombinedAcquisition several ? several : null;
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
    return !more ? DONE : block.size() == 0 ? PAUSE_NANOS : pause(acquisition);
  }

  private long pause(Acquisition acquisition) {
    double ahead = samplesToDecision.applyAsDouble(intake.next() - 1) * 1e9 / signal.rateHz();
    long offered = ReadingPauses.nanos(ahead, context.nanos() - dueNanos, lagLimitMs);
    return offered == 0 ? 0 : Math.min(offered, acquisition.pause(offered));
  }

  /** Faults are raised before the samples that show them can become a command. */
  private void take(Acquisition acquisition) {
    if (block.size() == 0) {
      return;
    }
    arrivalNanos = acquisition.arrivalNanos(context.nanos());
    raw.write(block, firstIndex, arrivalNanos);
    judgeLag(acquisition);
    long lostBefore = intake.lost();
    boolean reported = followMembers();
    for (int i = 0; i < block.size(); i++) {
      long index = firstIndex + block.sample(i);
      if (intake.next() > 0 && losses.areTooMany(index - intake.next()) && !reported) {
        lost(
            new Fault(
                Fault.Code.SAMPLES_LOST,
                part.id() + ": too many of its samples are being lost; check its connection"));
        reported = true;
      }
      reported = reported || reportInvalid(block.frame(i));
      intake.add(index, block.frame(i));
    }
    intake.flush();
    reader.wake();
    if (inUse) {
      context.counters().samples.addAndGet(block.size());
      context.counters().lostSamples.addAndGet(intake.lost() - lostBefore);
    }
  }

  /** Passes on a combined source's own streams, and gives whether one that is in use is missing. */
  private boolean followMembers() {
    CombinedAcquisition several = combined;
    if (several == null) {
      return false;
    }
    several.drain(firstIndex, samples -> context.observers().member(buffers(), samples));
    Fault fault = several.fault(channelsInUse);
    memberFault = fault;
    if (fault != null) {
      lost(fault);
    }
    return fault != null;
  }

  @Override
  public @Nullable Fault fault() {
    Fault fault = super.fault();
    return fault == null ? memberFault : fault;
  }

  /** How each member of a combined source stands. */
  public List<StageStatus> members() {
    CombinedAcquisition several = combined;
    return several == null
        ? part.members().stream().map(member -> member.status("waiting", "", "")).toList()
        : several.statuses();
  }

  /** The intake hides such a value from the stages, and so from the detector ahead of them. */
  private boolean reportInvalid(float[] sample) {
    for (int c = 0; c < sample.length; c++) {
      if (!Float.isFinite(sample[c]) && channelsInUse[c]) {
        String name = part.id() + ": channel " + signal.channels().get(c).name();
        lost(
            new Fault(
                Fault.Code.ELECTRODE_INVALID,
                name + " gave a value that is not a number; check the source"));
        return true;
      }
    }
    return false;
  }

  private void judgeLag(Acquisition acquisition) {
    long stream = acquisition.streams();
    if (stream != streams) {
      streams = stream;
      lag = new SourceLag(signal.rateHz(), acquisition.sampleClock());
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
    if (inUse && !isRetired()) {
      context.safety().fault(fault);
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
