package org.efferent.engine.safety;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.api.Allowance;
import org.efferent.api.Settings;
import org.efferent.api.device.Limits;
import org.efferent.api.device.Limits.Arming;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.assembly.Wiring;
import org.efferent.engine.profile.Entry;

/**
 * All that a plan's stages declare for the arming rules, as plain values, so that judging a change
 * calls no plug-in. Each entry has every setting spelt out.
 *
 * @param pipeline the entry that wires the others
 * @param source where samples come from
 * @param awaitsModel whether nothing is decided yet
 * @param control the stages after the decoder, in order
 * @param actuators those that follow the commands
 * @param allowances what each control stage and actuator declares, by its id
 */
public record SafetySetup(
    Entry pipeline,
    Entry source,
    boolean awaitsModel,
    List<Entry> control,
    List<Device> actuators,
    Map<String, List<Allowance>> allowances) {

  /**
   * An actuator.
   *
   * @param entry its type and settings
   * @param limits what it declares for them
   */
  public record Device(Entry entry, Limits limits) {}

  /** Asks a plan's stages, or refuses. */
  public static SafetySetup of(Plan plan) {
    Entry pipeline = plan.profile().pipeline();
    Map<String, List<Allowance>> allowances = new LinkedHashMap<>();
    Stream.concat(plan.actuators().stream(), plan.control().stream())
        .forEach(part -> allowances.put(part.id(), part.allowances()));
    return new SafetySetup(
        pipeline.merge(Settings.complete(Wiring.class, pipeline.settings())),
        withMembers(plan.source()),
        plan.awaitsModel(),
        plan.control().stream().map(Part::entry).toList(),
        plan.actuators().stream().map(part -> new Device(part.entry(), part.limits())).toList(),
        allowances);
  }

  /** A change to one of a combined source's members is a change of source. */
  private static Entry withMembers(Part source) {
    Map<String, Object> added = new LinkedHashMap<>();
    for (Part member : source.members()) {
      added.put(member.id() + ":type", member.type().name());
      member.settings().forEach((key, value) -> added.put(member.id() + "." + key, value));
    }
    return source.entry().merge(added);
  }

  /** The most cautious actuator's rule. */
  public Arming policy() {
    return actuators.stream()
        .map(device -> device.limits.arming())
        .max(Comparator.naturalOrder())
        .orElse(Arming.AUTOMATIC);
  }

  /** The actuators that touch a person. */
  List<Entry> physical() {
    return actuators.stream()
        .filter(device -> device.limits.arming() != Arming.AUTOMATIC)
        .map(Device::entry)
        .toList();
  }

  boolean stimulates() {
    return actuators.stream().anyMatch(device -> device.limits.stimulation().isPresent());
  }

  List<Allowance> declaredBy(Entry stage) {
    return allowances.getOrDefault(stage.id(), List.of());
  }
}
