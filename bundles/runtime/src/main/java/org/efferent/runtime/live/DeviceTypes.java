package org.efferent.runtime.live;

import java.util.List;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.api.device.Actuator;
import org.efferent.api.device.Source;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.StageType;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.editing.Edits;
import org.efferent.support.Messages;

/** Gives a profile another type of source or actuator, by its full name or that name's end. */
public final class DeviceTypes {
  private static final String ACTUATOR = "actuator";
  private static final String SIMULATION = "org.efferent.simulation.";

  private final Catalog catalog;

  /** Chooses among the installed types. */
  public DeviceTypes(Catalog catalog) {
    this.catalog = catalog;
  }

  /** With a source of this type. */
  public Profile withSource(Profile profile, String name) {
    return retype(profile, Edits.sourceId(profile), find("source", Source.class, name));
  }

  /** With this type for the only actuator, or among several for the one with the id actuator. */
  public Profile withActuator(Profile profile, String name) {
    List<String> ids = Edits.places(profile).getOrDefault("actuators", List.of());
    if (ids.size() != 1 && !ids.contains(ACTUATOR)) {
      throw new RefusedException(
          "the pipeline has %d actuators and none has the id actuator; give that id to the one"
              + " that --actuator should replace",
          ids.size());
    }
    String id = ids.size() == 1 ? ids.get(0) : ACTUATOR;
    return retype(profile, id, find(ACTUATOR, Actuator.class, name));
  }

  /** Whether the source makes its signal up. */
  public boolean hasSimulatedSource(Profile profile) {
    return profile
        .find(Edits.sourceId(profile))
        .flatMap(source -> catalog.find(source.type()))
        .filter(type -> type.service().getClass().getName().startsWith(SIMULATION))
        .isPresent();
  }

  /** One device's settings mean nothing to another, so they stay only if the type does. */
  private static Profile retype(Profile profile, String id, String type) {
    boolean same = profile.find(id).filter(entry -> entry.type().equals(type)).isPresent();
    return same ? profile : profile.with(new Entry(type, id, Map.of()));
  }

  private String find(String kind, Class<?> service, String name) {
    String prefix = "efferent." + kind + ".";
    List<String> types =
        catalog.types().stream()
            .filter(type -> service.isInstance(type.service()))
            .map(StageType::name)
            .toList();
    for (String exact : List.of(name, prefix + name)) {
      if (types.contains(exact)) {
        return exact;
      }
    }
    List<String> matches = types.stream().filter(type -> type.endsWith("." + name)).toList();
    if (matches.size() > 1) {
      throw new RefusedException(
          "--%s %s may mean %s; give the whole name", kind, name, String.join(" or ", matches));
    }
    if (matches.isEmpty()) {
      List<String> names = types.stream().map(type -> type.replace(prefix, "")).toList();
      throw new RefusedException(
          "there is no %s of type %s; %s",
          kind, Messages.quote(name), Messages.suggest(name, names));
    }
    return matches.get(0);
  }
}
