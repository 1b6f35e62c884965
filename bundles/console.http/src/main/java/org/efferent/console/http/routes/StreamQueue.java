package org.efferent.console.http.routes;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.efferent.api.Signal;
import org.efferent.console.http.EventWriter;
import org.efferent.engine.Cue;
import org.efferent.engine.Event;
import org.efferent.engine.Observer;
import org.efferent.engine.State;
import org.efferent.engine.assembly.ShadowAgreement;
import org.efferent.runtime.LoggedEvent;

/** What one client has yet to be sent. Nothing waits for the client: the excess is counted. */
final class StreamQueue implements Observer {
  private static final int CAPACITY = 1024;

  private record Item(String kind, Map<String, Object> data) {}

  private final Set<String> kinds;
  private final BlockingQueue<Item> items = new ArrayBlockingQueue<>(CAPACITY);
  private final AtomicLong overflow = new AtomicLong();
  private volatile boolean open = true;
  private double rateHz = Double.POSITIVE_INFINITY;
  private long droppedTold;

  StreamQueue(Set<String> kinds) {
    this.kinds = kinds;
  }

  @Override
  public void source(Signal signal) {
    rateHz = signal.rateHz();
  }

  @Override
  public void decision(Signal signal, long index, float[] frame) {
    offer("decision", () -> decided(signal, index, frame));
  }

  @Override
  public void shadow(String id, Signal signal, long index, float[] frame) {
    offer("shadow", () -> with(decided(signal, index, frame), "id", id));
  }

  @Override
  public void command(Signal signal, long index, float[] frame) {
    offer("command", () -> values(signal, index, frame));
  }

  @Override
  public void state(long index, State state, String reason) {
    offer("state", () -> with(with(at(index), "state", state.word()), "reason", reason));
  }

  @Override
  public void cue(long index, Cue cue) {
    offer("cue", () -> with(with(at(index), "label", cue.label()), "targets", cue.targets()));
  }

  void log(Event event) {
    offer(
        "log",
        () -> new LoggedEvent(event.time(), event.event(), event.text(), event.fields()).toJson());
  }

  @Override
  public void ended() {
    open = false;
  }

  boolean isOpen() {
    return open || !items.isEmpty();
  }

  /**
   * Sends what waits, or a comment if nothing comes in a second.
   *
   * @param droppedEarlier how many frames have been lost before they reached this queue
   */
  void sendTo(EventWriter out, long droppedEarlier) throws IOException, InterruptedException {
    Item first = items.poll(1, TimeUnit.SECONDS);
    if (first == null) {
      out.keepAlive();
      return;
    }
    List<Item> batch = new ArrayList<>(List.of(first));
    items.drainTo(batch);
    for (Item item : batch) {
      out.write(item.kind, item.data);
    }
    long dropped = droppedEarlier + overflow.get();
    if (dropped > droppedTold) {
      out.write("dropped", Map.of("count", dropped - droppedTold));
      droppedTold = dropped;
    }
    out.flush();
  }

  private void offer(String kind, Supplier<Map<String, Object>> data) {
    if (kinds.contains(kind) && !items.offer(new Item(kind, data.get()))) {
      overflow.incrementAndGet();
    }
  }

  private Map<String, Object> decided(Signal signal, long index, float[] frame) {
    return with(values(signal, index, frame), "label", ShadowAgreement.chosen(signal, frame));
  }

  private Map<String, Object> values(Signal signal, long index, float[] frame) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (int c = 0; c < signal.channels().size(); c++) {
      values.put(signal.channels().get(c).name(), frame[c]);
    }
    return with(at(index), "values", values);
  }

  private Map<String, Object> at(long index) {
    return with(with(new LinkedHashMap<>(), "sample", index), "seconds", index / rateHz);
  }

  private static Map<String, Object> with(Map<String, Object> data, String key, Object value) {
    data.put(key, value);
    return data;
  }
}
