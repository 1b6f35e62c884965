package org.efferent.lab.monitor;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.engine.Cue;
import org.efferent.engine.Observer;
import org.efferent.engine.electrodes.ElectrodeQualityMeter;
import org.efferent.lab.monitor.Monitor.Electrode;
import org.efferent.lab.monitor.Monitor.Outputs;
import org.efferent.lab.monitor.Monitor.Spectrum;
import org.efferent.lab.monitor.Monitor.Traces;
import org.jspecify.annotations.Nullable;

/** Summarises what passes through the pipeline as it comes, so that a request only copies. */
final class MonitorObserver implements Observer {
  private static final double RECENT_SECONDS = 2;

  private final Runnable onCaughtUp;
  private volatile @Nullable Analyses analyses;
  private volatile Outputs outputs = Outputs.NONE;
  private volatile Cue cue = Cue.NONE;
  private volatile @Nullable Outputs recentChoice;
  private long choiceIndex;
  private double sourceHz;

  private record Analyses(
      TraceDecimator traces, ElectrodeQualityMeter quality, ChannelSpectra spectra) {}

  MonitorObserver(Runnable onCaughtUp) {
    this.onCaughtUp = onCaughtUp;
  }

  @Override
  public void source(Signal signal) {
    List<Channel> channels = signal.channels().stream().limit(Monitor.MAX_CHANNELS).toList();
    double rateHz = signal.rateHz();
    analyses =
        new Analyses(
            new TraceDecimator(channels, rateHz),
            new ElectrodeQualityMeter(channels, rateHz),
            new ChannelSpectra(channels.size(), rateHz));
    outputs = Outputs.NONE;
    recentChoice = null;
    sourceHz = rateHz;
  }

  @Override
  public void sample(long index, float[] values) {
    Analyses now = analyses;
    if (now != null) {
      now.traces().add(index, values);
      now.quality().add(index, values);
      now.spectra().add(values);
    }
  }

  @Override
  public void decision(Signal signal, long index, float[] frame) {
    List<String> names = signal.names();
    outputs =
        new Outputs(
            signal.kind().name().toLowerCase(Locale.ROOT),
            names,
            IntStream.range(0, names.size()).mapToObj(i -> frame[i]).toList(),
            signal.channels().stream()
                .filter(MonitorObserver::isSigned)
                .map(Channel::name)
                .toList());
    if (signal.kind() == Kind.CLASSES && outputs.values().stream().anyMatch(value -> value > 0)) {
      recentChoice = outputs;
      choiceIndex = index;
    } else if (index - choiceIndex > RECENT_SECONDS * sourceHz) {
      recentChoice = null;
    }
  }

  private static boolean isSigned(Channel output) {
    return output.low() < 0 && output.low() == -output.high() && Float.isFinite(output.high());
  }

  @Override
  public void cue(long index, Cue next) {
    cue = next;
  }

  @Override
  public void caughtUp() {
    onCaughtUp.run();
  }

  Cue latestCue() {
    return cue;
  }

  /** The last outputs that chose a class, for two seconds of signal. */
  Optional<Outputs> recentChoice() {
    return Optional.ofNullable(recentChoice);
  }

  Outputs outputs() {
    return outputs;
  }

  Traces traces(int first, long since) {
    Analyses now = analyses;
    return now == null ? new Traces("", 0, 0, 0, 0, List.of()) : now.traces().read(first, since);
  }

  List<Electrode> electrodes() {
    Analyses now = analyses;
    return now == null
        ? List.of()
        : now.quality().latest().stream().map(MonitorObserver::shown).toList();
  }

  Spectrum spectrum(int channel) {
    Analyses now = analyses;
    return now == null ? Spectrum.NONE : now.spectra().of(channel);
  }

  private static Monitor.Electrode shown(ElectrodeQualityMeter.Reading read) {
    return new Monitor.Electrode(
        read.name(),
        read.unit(),
        read.quality(),
        read.rms(),
        read.offset(),
        read.humHz(),
        read.humShare());
  }
}
