package org.efferent.engine.combined;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;
import org.efferent.api.Block;
import org.efferent.api.RefusedException;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.SampleClock;
import org.efferent.engine.MemberSamples;
import org.efferent.engine.Status.StageStatus;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.buffer.SampleRing;
import org.efferent.engine.clock.Scheduler;
import org.efferent.engine.combined.MemberLoop.Timing;
import org.efferent.engine.safety.Fault;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/**
 * Open sources, of which the first leads: each of its samples gets the others' values beside it. If
 * it fails, all are opened again. Another that fails is opened again by itself.
 */
public final class CombinedAcquisition implements Acquisition {
  private static final long OPEN_MS = 9000;
  private static final long CLOSE_MS = 1500;

  /** How long the start waits for every member's first sample. */
  private static final long START_NANOS = 2_000_000_000;

  private final Scheduler scheduler;
  private final List<MemberLoop> loops;
  private final List<Scheduler.Worker> workers;
  private final MemberLoop lead;
  private final List<AlignedMember> others = new ArrayList<>();
  private final long waitNanos;
  private final long openedNanos;
  private final Block sample;
  private long position = -1;
  private long firstIndex;
  private long arrivalNanos;

  private CombinedAcquisition(
      List<Part> members, CombinedSource.Config settings, Scheduler scheduler) {
    this.scheduler = scheduler;
    loops =
        members.stream()
            .map(
                part ->
                    new MemberLoop(
                        part, !part.equals(members.get(0)), settings.late_ms(), scheduler.clock()))
            .toList();
    lead = loops.get(0);
    int offset = lead.signal.width();
    for (MemberLoop loop : loops.subList(1, loops.size())) {
      others.add(new AlignedMember(loop, offset, settings.late_ms()));
      offset += loop.signal.width();
    }
    waitNanos = Math.round(settings.wait_ms() * 1e6);
    sample = new Block(lead.signal, 1);
    openedNanos = scheduler.clock().nanos();
    workers =
        loops.stream().map(loop -> scheduler.start("source-" + loop.part.id(), loop)).toList();
  }

  /** Opens every member, or none. */
  static CombinedAcquisition open(
      List<Part> members, CombinedSource.Config settings, Scheduler scheduler) throws IOException {
    CombinedAcquisition opened = new CombinedAcquisition(members, settings, scheduler);
    try {
      scheduler.await(() -> opened.loops.stream().allMatch(MemberLoop::hasTried), OPEN_MS);
      for (MemberLoop loop : opened.loops) {
        if (!loop.hasTried()) {
          throw new IOException(loop.part.id() + ": it does not open; check the device");
        }
        check(loop);
      }
      return opened;
    } catch (IOException | RuntimeException failed) {
      opened.close();
      throw failed;
    }
  }

  private static void check(MemberLoop loop) throws IOException {
    Throwable failure = loop.failure();
    if (failure instanceof RefusedException refused) {
      throw refused.in(loop.part.id());
    }
    if (failure != null) {
      throw new IOException(loop.part.id() + ": " + Messages.cause(failure), failure);
    }
  }

  @Override
  public boolean read(Block samples) throws IOException {
    boolean ended = lead.hasEnded();
    SampleRing ring = lead.ring;
    long written = ring.written();
    Timing timing = lead.timing();
    check(lead);
    if (timing == null || written == 0 || !hasStarted(written)) {
      return !ended;
    }
    LongToDoubleFunction leadIndex = nanos -> timing.line().indexAt(nanos) - firstIndex;
    for (position = Math.max(position, ring.intact());
        position < written && !samples.isFull();
        position++) {
      long taken = timing.line().nanosAt(ring.index(position));
      if (!seek(taken, leadIndex)
          && scheduler.clock().nanos() - ring.arrival(position) < waitNanos) {
        break;
      }
      ring.read(position, position + 1, sample);
      arrivalNanos = ring.arrival(position);
      float[] frame = samples.add(sample.sample(0) - firstIndex);
      System.arraycopy(sample.frame(0), 0, frame, 0, lead.signal.width());
      others.forEach(other -> other.fill(frame, taken));
    }
    return !ended || position < written;
  }

  private boolean hasStarted(long written) {
    if (position < 0
        && (loops.stream().allMatch(loop -> loop.ring.written() > 0)
            || scheduler.clock().nanos() - openedNanos > START_NANOS)) {
      position = written - 1;
      firstIndex = lead.ring.index(position);
    }
    return position >= 0;
  }

  /** Whether there is nothing to wait for. A member that has failed holds up no other. */
  private boolean seek(long nanos, LongToDoubleFunction leadIndex) {
    boolean ready = true;
    for (AlignedMember other : others) {
      ready &= other.seek(nanos, leadIndex) || other.isMissing();
    }
    return ready;
  }

  /** The fault of a member that is missing from the newest sample and has one of these channels. */
  public @Nullable Fault fault(boolean[] channelsInUse) {
    for (AlignedMember other : others) {
      if (!other.problem().isEmpty() && other.isAmong(channelsInUse)) {
        return new Fault(Fault.Code.SOURCE_FAILED, other.loop.part.id() + ": " + other.problem());
      }
    }
    return null;
  }

  /** Hands over the other members' own samples, with a shift added to their indexes. */
  public void drain(long shift, Consumer<MemberSamples> to) {
    others.forEach(other -> other.drain(shift, to));
  }

  /** How each member stands. Any thread may ask. */
  public List<StageStatus> statuses() {
    return Stream.concat(
            Stream.of(status(lead, lead.problem())),
            others.stream().map(other -> status(other.loop, other.problem())))
        .toList();
  }

  private static StageStatus status(MemberLoop loop, String problem) {
    boolean waits = loop.isClosed() || loop.timing() == null;
    String status = !problem.isEmpty() ? "failed" : waits ? "waiting" : "running";
    Part part = loop.part;
    return new StageStatus(
        part.id(), part.type().name(), status, problem, loop.signal.toString(), loop.details());
  }

  @Override
  public long arrivalNanos(long nowNanos) {
    return arrivalNanos;
  }

  @Override
  public SampleClock sampleClock() {
    Timing timing = lead.timing();
    return timing == null ? SampleClock.UNSTATED : timing.sampleClock();
  }

  /** Each of the leader's streams starts at a position of its own. */
  @Override
  public long streams() {
    Timing timing = lead.timing();
    return timing == null ? 1 : 1 + timing.first();
  }

  @Override
  public void close() {
    loops.forEach(MemberLoop::close);
    workers.forEach(Scheduler.Worker::wake);
    if (!scheduler.await(() -> loops.stream().allMatch(MemberLoop::isClosed), CLOSE_MS)) {
      workers.forEach(Scheduler.Worker::interrupt);
    }
  }
}
