package org.efferent.control;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.efferent.api.Channel;
import org.efferent.api.CommandLayout;
import org.efferent.api.Kind;
import org.efferent.api.Limb;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.support.Messages;

/** Drives each joint from one per-finger or continuous output. */
final class JointCommands extends DecisionProcessor {
  private final CommandLayout layout;
  private final int[] sources;
  private final Channel[] channels;
  private final boolean[] reversed;
  private final boolean continuous;
  private final float threshold;

  private JointCommands(
      Limb limb,
      boolean byMovement,
      Signal input,
      CommandLayout layout,
      int[] sources,
      float threshold) {
    super(layout.signal(input.rateHz()), note(limb, input, layout));
    reversed = new boolean[sources.length];
    for (int joint = 0; joint < sources.length; joint++) {
      reversed[joint] =
          byMovement
              && opposes(limb, input.names().get(sources[joint]), layout.joints().get(joint));
    }
    this.layout = layout;
    this.sources = sources;
    this.threshold = threshold;
    channels = input.channels().toArray(Channel[]::new);
    continuous = input.kind() == Kind.TRAJECTORY;
  }

  static Processor open(String[] limbItems, String[] mapping, float threshold, Signal input) {
    Limb limb = Limb.of(limbItems);
    // A profile that names no limb may have a joint of its own called grasp, say.
    boolean byMovement = limbItems.length > 0 && input.kind() == Kind.TRAJECTORY;
    Map<String, NamedListItem> items = NamedListItem.parse("joints", mapping, "glove3=index");
    List<String> keys = input.names().stream().map(NamedListItem::key).toList();
    Map<String, Integer> sources = new LinkedHashMap<>();
    items.forEach(
        (key, item) -> {
          if (!keys.contains(key)) {
            throw new RefusedException(
                "joints names %s, which the decoder does not give; %s",
                Messages.quote(item.name()), Messages.suggest(item.name(), input.names()));
          }
          for (String joint : item.words()) {
            if (sources.put(jointName(joint), keys.indexOf(key)) != null) {
              throw new RefusedException("joints drives %s twice; keep one", Messages.quote(joint));
            }
          }
        });
    for (int source = 0; source < keys.size(); source++) {
      if (!items.containsKey(keys.get(source))) {
        for (String joint : jointsOf(limb, input.names().get(source), byMovement)) {
          sources.putIfAbsent(joint, source);
        }
      }
    }
    return new JointCommands(
        limb,
        byMovement,
        input,
        new CommandLayout(List.copyOf(sources.keySet()), List.of()),
        sources.values().stream().mapToInt(Integer::intValue).toArray(),
        threshold);
  }

  /** A continuous output named for a movement drives its axis. Any other drives its namesake. */
  private static List<String> jointsOf(Limb limb, String name, boolean byMovement) {
    return limb.movement(name)
        .filter(movement -> byMovement)
        .map(movement -> movement.axis().joints())
        .orElse(List.of(jointName(name)));
  }

  private static boolean opposes(Limb limb, String output, String joint) {
    return limb.movement(output)
        .filter(movement -> movement.sign() < 0 && movement.axis().joints().contains(joint))
        .isPresent();
  }

  /** A colon would let a name pass for one of a command's speeds or grasps. */
  private static String jointName(String name) {
    return name.toLowerCase(Locale.ROOT).replace(':', '.');
  }

  private static String note(Limb limb, Signal input, CommandLayout layout) {
    List<String> notes = new ArrayList<>();
    if (Collections.disjoint(layout.joints(), limb.jointNames())) {
      String example = limb.jointNames().contains("index") ? "index" : limb.jointNames().get(0);
      notes.add(
          "no output drives a joint of the limb (set joints, like %s=%s)"
              .formatted(input.names().get(0), example));
    }
    List<String> unbounded =
        input.channels().stream().filter(c -> !hasTravel(c)).map(Channel::name).toList();
    if (input.kind() == Kind.TRAJECTORY && !unbounded.isEmpty()) {
      notes.add("no known range, so no movement, for " + String.join(", ", unbounded));
    }
    return String.join("; ", notes);
  }

  static boolean hasTravel(Channel channel) {
    return channel.low() < channel.high() && Float.isFinite(channel.high() - channel.low());
  }

  @Override
  void decide(float[] in, float[] out) {
    for (int joint = 0; joint < sources.length; joint++) {
      float value = in[sources[joint]];
      Channel channel = channels[sources[joint]];
      if (!continuous) {
        out[layout.target(joint)] = value >= threshold ? 1 : 0;
        out[layout.speed(joint)] = 1;
      } else if (hasTravel(channel)) {
        float share = (value - channel.low()) / (channel.high() - channel.low());
        out[layout.target(joint)] = Math.max(0, Math.min(1, reversed[joint] ? 1 - share : share));
        out[layout.speed(joint)] = 1;
      }
    }
  }
}
