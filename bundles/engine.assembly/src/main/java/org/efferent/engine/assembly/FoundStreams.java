package org.efferent.engine.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.efferent.api.device.FoundStream;
import org.efferent.api.device.Source;
import org.efferent.support.Messages;

/**
 * What the installed sources find on the network.
 *
 * @param streams by the type of the source that takes them
 * @param notices why a source could not look, such as a missing library
 */
public record FoundStreams(Map<String, List<FoundStream>> streams, List<String> notices) {

  /** Has every source look, which may take a second. */
  public static FoundStreams of(Catalog catalog) {
    Map<String, List<FoundStream>> streams = new TreeMap<>();
    List<String> notices = new ArrayList<>();
    for (StageType type : catalog.types()) {
      try {
        List<FoundStream> found =
            type.service() instanceof Source<?> source ? source.discover() : List.of();
        if (!found.isEmpty()) {
          streams.put(type.name(), found);
        }
      } catch (RuntimeException | LinkageError failed) {
        notices.add(Messages.cause(failed));
      }
    }
    return new FoundStreams(streams, notices);
  }
}
