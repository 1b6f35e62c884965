package org.efferent.engine.assembly;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.device.Emulator;
import org.efferent.api.device.Emulator.Emulation;
import org.efferent.api.device.Emulator.Wearer;
import org.efferent.engine.profile.Profile;
import org.efferent.support.Messages;

/** Emulators at work in the place of a plan's devices, until this is closed. */
public final class EmulatedDevices implements AutoCloseable {
  private final Plan plan;
  private final Map<String, Emulation> emulations = new LinkedHashMap<>();

  /**
   * Starts an emulator for each device that has one, or refuses and leaves none running.
   *
   * @param real the ids of devices to leave as they are
   * @param wearer is asked once for each emulator
   */
  public EmulatedDevices(
      Plan plan, List<Emulator> emulators, Set<String> real, Supplier<Wearer> wearer) {
    this.plan = plan;
    try {
      for (Part device : devices().filter(each -> !real.contains(each.id())).toList()) {
        emulators.stream()
            .filter(emulator -> emulator.device().equals(device.type().name()))
            .findFirst()
            .ifPresent(
                emulator -> emulations.put(device.id(), start(emulator, device, wearer.get())));
      }
    } catch (RuntimeException refused) {
      close();
      throw refused;
    }
  }

  private static Emulation start(Emulator emulator, Part device, Wearer wearer) {
    try {
      return emulator.start(device.settings(), wearer);
    } catch (IOException failed) {
      throw new RefusedException(
          "%s: its emulator did not start: %s", device.id(), Messages.cause(failed));
    } catch (RefusedException refused) {
      throw refused.in(device.id());
    }
  }

  private Stream<Part> devices() {
    return Stream.concat(Stream.of(plan.source()), plan.actuators().stream());
  }

  /** The plan's profile, with its drivers pointed at the emulators. */
  public Profile profile() {
    Profile pointed = plan.profile();
    for (Map.Entry<String, Emulation> emulated : emulations.entrySet()) {
      pointed = pointed.merge(emulated.getKey(), emulated.getValue().settings());
    }
    return pointed;
  }

  /** The ids of the devices that are emulated. */
  public List<String> ids() {
    return List.copyOf(emulations.keySet());
  }

  /** The devices that are not. */
  public List<Part> real() {
    return devices().filter(device -> !emulations.containsKey(device.id())).toList();
  }

  @Override
  public void close() {
    emulations.values().forEach(Emulation::close);
  }
}
