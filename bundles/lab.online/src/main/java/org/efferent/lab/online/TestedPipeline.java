package org.efferent.lab.online;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.Limb;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;

/**
 * What is being tested: all of a profile that shapes its outputs. Shadows, spares and actuators do
 * not, so they may change during a test.
 *
 * @param decoder the id of the decoder or branch in use
 * @param model its model's file
 * @param stages the settings of each stage from source to control, by its name in a profile
 */
record TestedPipeline(String decoder, String model, Map<String, Object> stages) {
  static final TestedPipeline NONE = new TestedPipeline("", "", Map.of());

  static TestedPipeline of(Profile profile) {
    Map<String, Object> wiring = profile.pipeline().settings();
    Map<String, Object> path = new LinkedHashMap<>();
    path.put("source", wiring.getOrDefault("source", "source"));
    for (String key : List.of("dsp", "decoder", "control")) {
      path.put(key, wiring.getOrDefault(key, List.of()));
    }
    Map<String, Object> stages = new LinkedHashMap<>();
    gather(profile, path.values(), stages);
    if (wiring.get(Limb.SETTING) instanceof List<?> limb && !limb.isEmpty()) {
      path.put(Limb.SETTING, limb);
    }
    stages.put(profile.pipeline().pid(), path);
    String decoder = Branches.inUse(profile);
    String own =
        profile
            .find(decoder)
            .filter(entry -> entry.type().equals(Branches.TYPE))
            .map(entry -> model(entry.settings()))
            .orElse("");
    return new TestedPipeline(
        Branches.nameInUse(profile), own.isBlank() ? model(wiring) : own, stages);
  }

  private static String model(Map<String, Object> settings) {
    return settings.getOrDefault("model", "").toString();
  }

  /** Adds the stages that some values name, and those that they name, as a combiner does. */
  private static void gather(Profile profile, Collection<?> values, Map<String, Object> stages) {
    for (Object value : values) {
      if (value instanceof Collection<?> items) {
        gather(profile, items, stages);
        continue;
      }
      for (String id : value.toString().split(",", -1)) {
        Entry entry = profile.find(id.strip()).orElse(null);
        if (entry != null && stages.putIfAbsent(entry.pid(), entry.settings()) == null) {
          gather(profile, entry.settings().values(), stages);
        }
      }
    }
  }

  /** What differs in another, in words; empty if nothing does. */
  String changeTo(TestedPipeline next) {
    if (!decoder.equals(next.decoder)) {
      return "the decoder changed";
    }
    if (!model.equals(next.model)) {
      return "the model changed";
    }
    return stages.equals(next.stages) ? "" : "the pipeline changed";
  }
}
