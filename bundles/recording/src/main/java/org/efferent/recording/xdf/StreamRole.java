package org.efferent.recording.xdf;

import java.util.Locale;

/** What a stream of Efferent's own files holds. The stream's name says which. */
enum StreamRole {
  SIGNAL("EMG"),
  AUXILIARIES("Misc"),
  TARGETS("Targets"),
  DECISIONS("Control"),
  COMMANDS("Control"),
  CUES("Markers"),
  LABELS("Markers"),
  MARKERS("Markers"),
  STATES("Log"),
  CONFIGURATION("Log"),
  CLOCK("Log");

  private final String type;

  StreamRole(String type) {
    this.type = type;
  }

  /** The content type that other programs see. */
  String type() {
    return type;
  }

  String streamName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
