package org.efferent.lsl;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.FoundStream;
import org.efferent.api.device.Source;
import org.efferent.engine.Engine;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The source that receives a Lab Streaming Layer stream. */
@Component
public final class LslSource implements Source<LslSource.Config> {
  private static final int SEARCHES = 3;

  /** Longer than the engine takes between two tries at a lost stream. */
  private static final long KEPT_NANOS = 5_000_000_000L;

  private final EngineLookup engines;
  private final Map<StreamQuery, KnownStream> known = new ConcurrentHashMap<>();

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.source.lsl",
      name = "Efferent: Lab Streaming Layer source",
      description = "Receives an LSL stream, with its rate, channel names and units.")
  public @interface Config {
    @AttributeDefinition(description = "The stream's name; empty for any.", required = false)
    String name() default "";

    @AttributeDefinition(
        description = "The stream's type. With neither name nor type, it is EMG.",
        required = false)
    String type() default "";

    @AttributeDefinition(
        description = "The name of the computer that sends it; empty for any.",
        required = false)
    String host() default "";

    @AttributeDefinition(
        description = "The name of a marker stream whose markers become cues.",
        required = false)
    String markers() default "";

    @AttributeDefinition(
        description = "Where time stamps jitter, the least jump in them that counts as a gap.",
        min = "1",
        max = "5000")
    double gap_ms() default 250;
  }

  /** The stream that a query has found. While it is in use, no other takes its place. */
  private static final class KnownStream {
    final StreamHeader header;
    final Signal signal;
    volatile long usedNanos = System.nanoTime();
    volatile @Nullable StreamInlet inlet;

    KnownStream(StreamHeader header, Signal signal) {
      this.header = header;
      this.signal = signal;
    }

    boolean isInUse() {
      StreamInlet last = inlet;
      return System.nanoTime() - usedNanos < KEPT_NANOS
          || (last != null && last.wasOpenWithin(KEPT_NANOS));
    }
  }

  /** Called by the framework. */
  @Activate
  public LslSource(BundleContext context) {
    engines = new EngineLookup(context);
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  /** Only the stream knows its signal, so this asks its sender, without subscribing. */
  @Override
  public Signal describe(Config settings) {
    StreamQuery query = query(settings);
    known.values().removeIf(stream -> !stream.isInUse());
    KnownStream stream = known.get(query);
    for (int search = 1; stream == null; search++) {
      try {
        stream = find(query);
      } catch (IOException missing) {
        if (search == SEARCHES) {
          throw new RefusedException("%s", Messages.cause(missing));
        }
      }
    }
    return stream.signal;
  }

  private KnownStream find(StreamQuery query) throws IOException {
    try (StreamInlet inlet = StreamInlet.find(LiblslLoader.library(), query)) {
      KnownStream stream = new KnownStream(inlet.header, inlet.signal());
      known.put(query, stream);
      return stream;
    }
  }

  @Override
  public Acquisition open(Config settings, Clock clock) throws IOException {
    Liblsl lsl = LiblslLoader.library();
    KnownStream stream = known.get(query(settings));
    stream = stream == null ? find(query(settings)) : stream;
    Engine engine = settings.markers().isBlank() ? null : engines.engine();
    StreamInlet inlet = subscribe(lsl, stream);
    MarkerCues markers =
        engine == null ? null : MarkerCues.start(lsl, settings.markers().strip(), engine::cue);
    return new LslAcquisition(inlet, settings.gap_ms(), markers, clock);
  }

  private static StreamInlet subscribe(Liblsl lsl, KnownStream stream) throws IOException {
    stream.usedNanos = System.nanoTime();
    StreamHeader header = stream.header;
    StreamInlet inlet =
        StreamInlet.find(lsl, new StreamQuery(header.name(), header.type(), header.host()));
    stream.inlet = inlet;
    try {
      if (!inlet.signal().equals(stream.signal)) {
        throw inlet.problem(
            "has changed its rate or its channels; set it back to the %s that it had, or start again"
                .formatted(header.content()));
      }
      inlet.subscribe();
      return inlet;
    } catch (IOException | RuntimeException failed) {
      inlet.close();
      throw failed;
    }
  }

  @Override
  public List<FoundStream> discover() {
    try (StreamSearch search = new StreamSearch(LiblslLoader.library())) {
      return search.streams().stream()
          .map(LslSource::found)
          .sorted(Comparator.comparing(FoundStream::name))
          .toList();
    }
  }

  private static FoundStream found(StreamHeader stream) {
    return new FoundStream(
        stream.name(),
        stream.type(),
        stream.host(),
        stream.channels(),
        stream.rateHz(),
        stream.isSignal() ? Map.of("name", stream.name()) : Map.of());
  }

  private static StreamQuery query(Config settings) {
    String name = settings.name().strip();
    String type = settings.type().strip();
    return new StreamQuery(
        name, name.isEmpty() && type.isEmpty() ? "EMG" : type, settings.host().strip());
  }
}
