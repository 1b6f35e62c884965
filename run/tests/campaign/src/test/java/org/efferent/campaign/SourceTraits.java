package org.efferent.campaign;

/**
 * What a source's protocol means for a fault's deadline and code.
 *
 * @param slow how far below its rate it may run
 * @param packetMs how long it collects samples before it sends them
 * @param findsItsPlace whether it can go on after damaged bytes, or must be opened again
 */
record SourceTraits(double slow, int packetMs, boolean findsItsPlace) {
  static SourceTraits of(String type) {
    return switch (type.replace("efferent.source.", "")) {
      case "cyton" -> new SourceTraits(0.02, 0, true);
      case "myo" -> new SourceTraits(0.02, 10, true);
      case "trigno" -> new SourceTraits(0.001, 14, false);
      case "sessantaquattro", "muovi", "quattrocento" -> new SourceTraits(0.001, 0, false);
      default -> new SourceTraits(0.001, 0, true);
    };
  }
}
