package org.efferent.recording.edf;

/** The fields that the header holds for each signal, in their order. */
enum SignalField {
  LABEL(16),
  TRANSDUCER(80),
  UNIT(8),
  PHYSICAL_MINIMUM(8),
  PHYSICAL_MAXIMUM(8),
  DIGITAL_MINIMUM(8),
  DIGITAL_MAXIMUM(8),
  PREFILTER(80),
  SAMPLES_PER_RECORD(8),
  RESERVED(32);

  private final int width;

  SignalField(int width) {
    this.width = width;
  }

  int width() {
    return width;
  }
}
