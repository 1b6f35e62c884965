package org.efferent.engine.loop;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.efferent.engine.assembly.Part;

/** The joints of every actuator that has run, and which of them a new actuator goes on from. */
final class JointMemories {
  private final Map<Key, JointMemory> memories = new ConcurrentHashMap<>();

  /** Entries of one type and id are one device, whatever their settings. */
  private record Key(String type, String id) {
    static Key of(Part part) {
      return new Key(part.type().name(), part.id());
    }

    boolean isIn(List<Part> parts) {
      return parts.stream().map(Key::of).anyMatch(this::equals);
    }
  }

  /** From now on this is what is known of the actuator. */
  void keep(Part part, JointMemory memory) {
    memories.put(Key.of(part), memory);
  }

  /**
   * What a new actuator goes on from: the memory of the one that it replaces, or else its own from
   * before it was taken out.
   *
   * @param physical whether it can touch a person. It then takes nothing from another type, since
   *     an orthosis put on open would jump to where a hand on the screen was.
   * @param before the actuators that run
   * @param after those that are to run
   */
  JointMemory before(Part part, boolean physical, List<Part> before, List<Part> after) {
    Key key = Key.of(part);
    if (!key.isIn(before)) {
      List<Part> replaced =
          before.stream()
              .filter(old -> !Key.of(old).isIn(after))
              .filter(old -> !physical || old.type().name().equals(part.type().name()))
              .toList();
      List<Part> renamed =
          replaced.stream().filter(old -> old.settings().equals(part.settings())).toList();
      long added = after.stream().filter(next -> !Key.of(next).isIn(before)).count();
      if (!renamed.isEmpty()) {
        key = Key.of(renamed.get(0));
      } else if (replaced.size() == 1 && added == 1) {
        key = Key.of(replaced.get(0));
      }
    }
    return memories.getOrDefault(key, new JointMemory());
  }
}
