package org.efferent.recording.edf;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.support.recording.FilledCursor;

/**
 * The signals of a file that share a rate. Every gap is given the length of one record, the only
 * length that is whole at every rate, so that groups merge in step; {@link EdfRecording} then puts
 * the true lengths back.
 */
record SameRateSignals(
    EdfHeader header, EdfTimeline timeline, List<EdfSignal> columns, double rateHz)
    implements Recording {
  @Override
  public String name() {
    return String.valueOf(header.file().getFileName());
  }

  @Override
  public String format() {
    return header.format();
  }

  @Override
  public Signal signal() {
    return Signal.samples(rateHz, channels(role -> role == SignalRole.ELECTRODE));
  }

  @Override
  public List<String> targets() {
    return channels(role -> role == SignalRole.TARGET).stream().map(Channel::name).toList();
  }

  @Override
  public List<String> auxiliaries() {
    return channels(SignalRole::isAuxiliary).stream().map(Channel::name).toList();
  }

  private List<Channel> channels(Predicate<SignalRole> wanted) {
    return IntStream.of(places(wanted)).mapToObj(c -> columns.get(c).channel()).toList();
  }

  private int[] places(Predicate<SignalRole> wanted) {
    return IntStream.range(0, columns.size())
        .filter(c -> wanted.test(columns.get(c).role()))
        .toArray();
  }

  @Override
  public Cursor read() {
    return new SampleCursor();
  }

  private final class SampleCursor extends FilledCursor {
    private final EdfSignal[] all = columns.toArray(EdfSignal[]::new);
    private final int samples = all[0].samples();
    private final int missing =
        header.extension().isPresent() ? header.flavour().least() : Integer.MIN_VALUE;
    private final int[] electrodePlaces = places(role -> role == SignalRole.ELECTRODE);
    private final int[] targetPlaces = places(role -> role == SignalRole.TARGET);
    private final int[] auxiliaryPlaces = places(SignalRole::isAuxiliary);
    private final DataRecordReader records = new DataRecordReader(header, columns);
    private int row = samples - 1;
    private int gaps;

    SampleCursor() {
      super(
          places(role -> role == SignalRole.ELECTRODE).length,
          places(role -> role == SignalRole.TARGET).length,
          places(SignalRole::isAuxiliary).length);
    }

    @Override
    public boolean next() {
      if (row + 1 < samples) {
        row++;
      } else if (records.next()) {
        row = 0;
        List<EdfTimeline.Stretch> stretches = timeline.stretches();
        if (gaps + 1 < stretches.size() && stretches.get(gaps + 1).record() == records.number()) {
          gaps++;
        }
      } else {
        return false;
      }
      decode(electrodePlaces, sample);
      decode(targetPlaces, targets);
      decode(auxiliaryPlaces, auxiliaries);
      return true;
    }

    private void decode(int[] places, float[] values) {
      for (int i = 0; i < places.length; i++) {
        int digital = records.digital(places[i], row);
        values[i] = digital == missing ? Float.NaN : all[places[i]].value(digital);
      }
    }

    @Override
    public long index() {
      return (records.number() + gaps) * samples + row;
    }

    @Override
    public void close() {
      records.close();
    }
  }
}
