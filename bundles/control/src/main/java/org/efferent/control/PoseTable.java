package org.efferent.control;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.efferent.api.CommandLayout;
import org.efferent.api.Limb;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/**
 * The joint targets for each class name: the user's, else the limb's movement, else a built-in one.
 */
final class PoseTable {
  private static final Pattern TARGET = Pattern.compile("([^:]+):(\\d+\\.?\\d*|\\.\\d+)");

  /** Each line is a pose, then the names that it goes by. */
  private static final String USUAL =
      """
      = hold rest relax neutral none idle nomotion nomovement handrest
      00000 = open oh handopen openhand release
      11111 = fist close closed handclose handclosed closehand power powergrip grasp
      11111 thumb.rotation:1 = tvg cylindrical cylindricalgrasp
      11111 thumb.rotation:0 thumb:0.8 = lp lateral lateralpinch key keygrip sidegrip
      11000 thumb.rotation:1 = pinch finegrip thumbindex
      11100 thumb.rotation:1 = tripod chuck chuckgrip
      10111 = point pointer
      10110 = horns
      01111 = thumbsup thumbup agree
      01111 thumb.rotation:0 = hook
      10000 = thumb
      01000 = index
      00100 = middle
      00010 = ring
      00001 = little pinky
      10100 = thumbmiddle
      10010 = thumbring
      10001 = thumblittle
      wrist.flexion:1 = flexion wristflexion flexhand
      wrist.flexion:0 = extension wristextension extendhand
      wrist.rotation:1 = pronation wristpronation
      wrist.rotation:0 = supination wristsupination
      wrist.deviation:1 = ulnar ulnardeviation
      wrist.deviation:0 = radial radialdeviation
      """;

  private final Map<String, Map<String, Float>> builtIn = new TreeMap<>();
  private final Map<String, Map<String, Float>> own = new LinkedHashMap<>();
  private final Map<String, NamedListItem> items;

  private final Limb limb;

  PoseTable(String[] poses, Limb limb) {
    this.limb = limb;
    for (String line : USUAL.lines().toList()) {
      int equals = line.indexOf('=');
      Map<String, Float> pose = pose("", words(line.substring(0, equals)));
      words(line.substring(equals + 1)).forEach(name -> builtIn.put(name, pose));
    }
    items = NamedListItem.parse("poses", poses, "cup=thumb:0.5 index:1");
    items.forEach((key, item) -> own.put(key, pose(item.name(), item.words())));
  }

  /** A class's targets by joint, of which a pose that holds has none. */
  Optional<Map<String, Float>> find(String className) {
    return Optional.ofNullable(own.get(NamedListItem.key(className)))
        .or(() -> usual(className))
        .or(() -> combined(className));
  }

  private Optional<Map<String, Float>> usual(String name) {
    return limb.movement(name)
        .map(PoseTable::endOf)
        .or(() -> Optional.ofNullable(builtIn.get(NamedListItem.key(name))));
  }

  private static Map<String, Float> endOf(Limb.Movement movement) {
    Map<String, Float> pose = new LinkedHashMap<>();
    movement.axis().joints().forEach(joint -> pose.put(joint, movement.sign() > 0 ? 1f : 0f));
    return pose;
  }

  /** Poses joined by a plus, if each is known and no two move one joint. */
  private Optional<Map<String, Float>> combined(String name) {
    if (!name.contains("+")) {
      return Optional.empty();
    }
    Map<String, Float> whole = new LinkedHashMap<>();
    for (String part : name.split("\\+", -1)) {
      Optional<Map<String, Float>> pose = find(part);
      if (pose.isEmpty() || !Collections.disjoint(whole.keySet(), pose.get().keySet())) {
        return Optional.empty();
      }
      whole.putAll(pose.get());
    }
    return Optional.of(whole);
  }

  Limb limb() {
    return limb;
  }

  /** Whether a class is the open hand, by its targets or by one of the usual names. */
  boolean opens(String className) {
    Map<String, Float> open = fingers("00000");
    return open.equals(builtIn.get(NamedListItem.key(className)))
        || find(className).orElse(Map.of()).entrySet().containsAll(open.entrySet());
  }

  /** The names that the user gave poses to and that match none of these classes. */
  List<String> unusedBy(List<String> classes) {
    Map<String, NamedListItem> unused = new LinkedHashMap<>(items);
    classes.forEach(name -> unused.remove(NamedListItem.key(name)));
    return unused.values().stream().map(NamedListItem::name).toList();
  }

  /** The fingers' targets for five digits, thumb first. */
  static Map<String, Float> fingers(String digits) {
    Map<String, Float> pose = new LinkedHashMap<>();
    for (int finger = 0; finger < digits.length(); finger++) {
      pose.put(CommandLayout.FINGERS.get(finger), digits.charAt(finger) == '1' ? 1f : 0f);
    }
    return pose;
  }

  private Map<String, Float> pose(String name, List<String> words) {
    Map<String, Float> pose = new LinkedHashMap<>();
    for (String word : words) {
      Matcher target = TARGET.matcher(word);
      Map<String, Float> named = name.isEmpty() ? null : usual(word).orElse(null);
      if (word.matches("[01]{5}")) {
        pose.putAll(fingers(word));
      } else if (target.matches() && Float.parseFloat(target.group(2)) <= 1) {
        pose.put(target.group(1), Float.valueOf(target.group(2)));
      } else if (named != null) {
        pose.putAll(named);
      } else {
        throw new RefusedException(
            "poses gives %s the pose %s; %s",
            Messages.quote(name),
            Messages.quote(word),
            word.matches("\\p{L}+")
                ? Messages.suggest(word, builtIn.keySet())
                : "write a target from 0 to 1 like thumb:0.5, or five fingers like 11000");
      }
    }
    return pose;
  }

  private static List<String> words(String text) {
    return Pattern.compile(" ").splitAsStream(text).filter(word -> !word.isEmpty()).toList();
  }
}
