package org.efferent.api.device;

import java.util.Map;

/**
 * A stream that announces itself on the network.
 *
 * @param name what its sender calls it
 * @param type its content, such as {@code EMG}
 * @param host the computer that sends it
 * @param channels the values in a sample
 * @param rateHz zero if its samples come irregularly
 * @param settings those that make a source take it; empty if it cannot be one, as with markers
 */
public record FoundStream(
    String name,
    String type,
    String host,
    int channels,
    double rateHz,
    Map<String, Object> settings) {

  /** Copies the map. */
  public FoundStream {
    settings = Map.copyOf(settings);
  }
}
