package org.efferent.lab.compare;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.efferent.api.Signal;
import org.efferent.lab.compare.Comparison.Outputs;

/** One frame of a decoder, made on the samples up to an index. It owns its values. */
@SuppressWarnings("ArrayRecordComponent") // It is a private copy, and never compared.
record DecoderOutput(Signal signal, long index, float[] frame) {
  /** A value, with zero for one that is not a number. */
  float value(int place) {
    return Float.isFinite(frame[place]) ? frame[place] : 0;
  }

  Outputs describe() {
    List<Float> values = IntStream.range(0, frame.length).mapToObj(this::value).toList();
    return new Outputs(signal.kind().name().toLowerCase(Locale.ROOT), signal.names(), values);
  }
}
