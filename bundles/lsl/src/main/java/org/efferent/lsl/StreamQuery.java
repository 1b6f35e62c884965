package org.efferent.lsl;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.efferent.support.Messages;

/** Which stream is wanted. An empty part matches any. */
record StreamQuery(String name, String type, String host) {
  private static final int MOST_LISTED = 6;

  boolean matches(StreamHeader stream) {
    return (name.isEmpty() || name.equals(stream.name()))
        && (type.isEmpty() || type.equalsIgnoreCase(stream.type()))
        && (host.isEmpty() || host.equalsIgnoreCase(stream.host()));
  }

  /** The place of the one match. Of several, any could be another participant's. */
  int pick(List<StreamHeader> streams) throws IOException {
    List<StreamHeader> matches = streams.stream().filter(this::matches).toList();
    if (matches.size() > 1) {
      throw new IOException(
          "several LSL streams match: %s; set name or host to choose one, or stop the others"
              .formatted(listed(matches)));
    }
    if (matches.isEmpty()) {
      throw new IOException(
          "there is no LSL stream%s; start its sender, %s"
              .formatted(
                  part("named", name) + part("of type", type) + part("on", host),
                  streams.isEmpty()
                      ? "and check that no firewall is in the way"
                      : "or choose among " + listed(streams)));
    }
    return streams.indexOf(matches.get(0));
  }

  private static String part(String words, String value) {
    return value.isEmpty() ? "" : " " + words + " " + Messages.quote(value);
  }

  private static String listed(List<StreamHeader> streams) {
    return streams.stream()
            .limit(MOST_LISTED)
            .map(StreamHeader::toString)
            .collect(Collectors.joining(", "))
        + (streams.size() > MOST_LISTED ? ", ..." : "");
  }
}
