package org.efferent.recording.hint;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.recording.DescribedRecording;
import org.efferent.support.Messages;
import org.efferent.support.recording.ForwardingCursor;

/** Reads a take's class, repetition, person and day from its path. */
final class PathTags {
  private static final String CLASS = "class";
  private static final String REPETITION = "repetition";
  private static final List<String> GROUPS = List.of(CLASS, REPETITION, "person", "day");
  private static final Pattern GROUP = Pattern.compile("(?<!\\\\)\\(\\?<(\\p{Alnum}+)>");

  private final Pattern pattern;
  private final List<String> groups;
  private final List<String> classes;

  PathTags(Hints hints) {
    // Python spells a named group (?P<name>...).
    String text = hints.get(Hints.NAMES).orElse("").replace("(?P<", "(?<");
    try {
      pattern = Pattern.compile(text);
    } catch (PatternSyntaxException malformed) {
      throw new RefusedException(
          "--names %s is no regular expression (%s); write it like '(?<class>[a-z]+)_(?<repetition>[0-9]+)'",
          Messages.quote(text), malformed.getDescription());
    }
    groups = GROUP.matcher(text).results().map(group -> group.group(1)).toList();
    for (String group : groups) {
      if (!GROUPS.contains(group)) {
        throw new RefusedException(
            "--names has a group %s that means nothing; %s",
            Messages.quote(group), Messages.suggest(group, GROUPS));
      }
    }
    classes = hints.list(Hints.CLASSES);
    if (!classes.isEmpty() && !givesClass()) {
      throw new RefusedException(
          "--classes names the numbers that --names finds; add --names with (?<class>[0-9]+)");
    }
  }

  boolean givesClass() {
    return groups.contains(CLASS);
  }

  boolean match(String path) {
    return pattern.matcher(path).find();
  }

  Recording apply(Recording take, String path) {
    Matcher found = pattern.matcher(path);
    if (groups.isEmpty() || !found.find()) {
      return take;
    }
    Map<String, String> tags = new HashMap<>();
    for (String group : groups) {
      String text = found.group(group);
      if (text != null && !text.isEmpty()) {
        tags.put(group, group.equals(CLASS) ? text : text.replaceFirst("^0+(?=[0-9]+$)", ""));
      }
    }
    String label = tags.remove(CLASS);
    if (label != null && !classes.isEmpty()) {
      if (!label.matches("[0-9]{1,9}")) {
        throw new RefusedException(
            "--classes needs a number, and the class of %s is %s; use --rename for words",
            path, Messages.quote(label));
      }
      int number = Integer.parseInt(label);
      tags.putIfAbsent(REPETITION, String.valueOf(number / classes.size() + 1));
      label = classes.get(number % classes.size());
    }
    return DescribedRecording.tagged(label == null ? take : held(take, label), tags);
  }

  private static Recording held(Recording take, String label) {
    return new RelabelledRecording(take, "--names") {
      @Override
      public Cursor read() {
        return new ForwardingCursor(super.read()) {
          @Override
          public String label() {
            return label;
          }
        };
      }
    };
  }
}
