package org.efferent.recording.hint;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.support.Messages;
import org.efferent.support.recording.ForwardingCursor;
import org.efferent.support.recording.ForwardingRecording;

/** Notices labels of one command's takes that differ only in case, spacing or a closing mark. */
final class SimilarLabels {
  private static final int MAX_LABELS = 10_000;
  private static final int MAX_NOTICES = 16;
  private static final int MAX_LENGTH = 256;
  private static final Pattern SLIGHT =
      Pattern.compile("(?<=\\p{L})[ _-]++(?=\\p{L})|[.,;:!? ]++$");

  private final Map<String, String> firstSpellings = new ConcurrentHashMap<>();

  Recording watch(Recording take) {
    return new ForwardingRecording(take) {
      @Override
      public Cursor read() {
        return new WatchedCursor(inner.read());
      }
    };
  }

  private final class WatchedCursor extends ForwardingCursor {
    private final Set<String> found = new LinkedHashSet<>();
    private String last = "";

    WatchedCursor(Cursor source) {
      super(source);
    }

    @Override
    public String label() {
      String label = source.label();
      if (!label.equals(last)) {
        last = label;
        if (!label.isEmpty()
            && label.length() <= MAX_LENGTH
            && firstSpellings.size() < MAX_LABELS) {
          compare(label);
        }
      }
      return label;
    }

    private void compare(String label) {
      String key = SLIGHT.matcher(label).replaceAll("").toLowerCase(Locale.ROOT);
      String first = firstSpellings.putIfAbsent(key, label);
      if (first != null && !first.equals(label) && found.size() < MAX_NOTICES) {
        boolean plainer = label.equals(key);
        found.add(
            "the labels "
                + Messages.quote(first)
                + " and "
                + Messages.quote(label)
                + " are two classes; if they are one, give --rename "
                + Messages.quote(plainer ? first + "=" + label : label + "=" + first));
      }
    }

    @Override
    public List<String> notices() {
      return Stream.concat(source.notices().stream(), found.stream()).toList();
    }
  }
}
