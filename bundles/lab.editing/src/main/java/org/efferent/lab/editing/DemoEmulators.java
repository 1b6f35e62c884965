package org.efferent.lab.editing;

import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;
import org.efferent.api.RefusedException;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Demos;

/**
 * The emulators of a demo. Edits are made to the plain profile, which knows nothing of them, and
 * the result is then pointed at emulators. Outside a demo both steps change nothing.
 */
final class DemoEmulators {
  private static final String PORT = "port";

  private static final int MAX_REMEMBERED = 1000;

  private final Supplier<Demos> demos;
  private final Catalog catalog;
  private final List<Demos.Emulated> playing = new ArrayList<>();
  private final Set<String> realPorts = new HashSet<>();

  /** Newest first. They outlive their emulators, as the history still holds their ports. */
  private final Deque<Patch> patches = new ConcurrentLinkedDeque<>();

  private volatile boolean demo;

  /** The settings that an emulator gave to a plain entry. */
  private record Patch(Entry plain, Map<String, Object> given) {
    static Patch of(Entry plain, Entry pointed) {
      Map<String, Object> given = new HashMap<>(pointed.settings());
      given.entrySet().removeAll(plain.settings().entrySet());
      return new Patch(plain, given);
    }

    boolean marks(Entry entry) {
      return entry.type().equals(plain.type())
          && given.keySet().stream().anyMatch(key -> key.endsWith(PORT) && holds(entry, key));
    }

    boolean holds(Entry entry, String key) {
      return Objects.equals(given.get(key), entry.settings().get(key));
    }

    Entry undo(Entry entry) {
      Map<String, Object> settings = new LinkedHashMap<>(entry.settings());
      for (String key : given.keySet()) {
        if (holds(entry, key)) {
          settings.compute(key, (same, made) -> plain.settings().get(key));
        }
      }
      return new Entry(entry.type(), entry.id(), settings);
    }
  }

  DemoEmulators(Supplier<Demos> demos, Catalog catalog) {
    this.demos = demos;
    this.catalog = catalog;
  }

  boolean isDemo() {
    return demo;
  }

  /** Starts the demo. Closing the result ends every emulator, later ones too. */
  synchronized Demos.Emulated begin(Profile profile, Set<String> real) {
    Demos.Emulated first = start(profile, real);
    demo = true;
    return new Demos.Emulated() {
      @Override
      public Profile profile() {
        return first.profile();
      }

      @Override
      public List<String> ids() {
        return first.ids();
      }

      @Override
      public boolean isHarmless() {
        return first.isHarmless();
      }

      @Override
      public void close() {
        keepOnlyFor(Profile.EMPTY);
      }
    };
  }

  boolean isEmulated(Entry entry) {
    return patches.stream().anyMatch(patch -> patch.marks(entry) && patch.holds(entry, PORT));
  }

  /** The profile without the ports and limits that emulators made up. */
  Profile plain(Profile profile) {
    return new Profile(profile.entries().stream().map(this::plain).toList());
  }

  private Entry plain(Entry entry) {
    return patches.stream()
        .filter(patch -> patch.marks(entry))
        .findFirst()
        .map(patch -> patch.undo(entry))
        .orElse(entry);
  }

  /**
   * A plain profile made ready to follow the running one. A device that has not changed stays as it
   * is, real or not; any other is emulated unless a person has named its port.
   *
   * @param typed whether a person has just typed whatever differs, rather than chosen a file
   */
  synchronized Profile point(Profile running, Profile next, boolean typed) {
    if (!demo) {
      return next;
    }
    List<Entry> before = Edits.devices(running);
    before.stream().filter(device -> !isEmulated(device)).forEach(this::noteReal);
    Profile pointed = next;
    for (Entry device : Edits.devices(next)) {
      Optional<Entry> old = running.find(device.id());
      if (typed && !old.map(e -> portOf(plain(e))).equals(Optional.of(portOf(device)))) {
        noteReal(device);
      }
      if (old.filter(before::contains).filter(e -> stays(e, running, next)).isPresent()) {
        pointed = pointed.with(old.get());
      } else if (!realPorts.contains(portOf(device))) {
        pointed = pointed.with(emulate(next, device, typed));
      }
    }
    return pointed;
  }

  /** Ends the emulators that a profile does not use. */
  synchronized void keepOnlyFor(Profile running) {
    List<String> used = running.entries().stream().map(DemoEmulators::portOf).toList();
    for (Demos.Emulated emulated : List.copyOf(playing)) {
      if (emulated.ids().stream()
          .noneMatch(id -> used.contains(portOf(emulated.profile().entry(id))))) {
        playing.remove(emulated);
        emulated.close();
      }
    }
  }

  private boolean stays(Entry old, Profile running, Profile next) {
    boolean measuresWearer = isEmulated(old) && old.id().equals(Edits.sourceId(running));
    return complete(plain(old)).equals(complete(next.entry(old.id())))
        && (!measuresWearer
            || running
                .find(Edits.WEARER)
                .map(this::complete)
                .equals(next.find(Edits.WEARER).map(this::complete)));
  }

  private Entry emulate(Profile profile, Entry device, boolean typed) {
    Set<String> others = new HashSet<>(profile.entries().stream().map(Entry::id).toList());
    others.remove(device.id());
    Demos.Emulated emulated = start(profile, others);
    if (emulated.ids().isEmpty() && !typed && complete(device).settings().containsKey(PORT)) {
      throw new RefusedException(
          "%s: a demo has no emulator for %s, and opens no real port unasked; use efferent run",
          device.id(), device.type());
    }
    return emulated.profile().entry(device.id());
  }

  private Demos.Emulated start(Profile profile, Set<String> real) {
    Demos.Emulated emulated = demos.get().emulate(profile, real);
    playing.add(emulated);
    for (String id : emulated.ids()) {
      patches.push(Patch.of(profile.entry(id), emulated.profile().entry(id)));
      if (patches.size() > MAX_REMEMBERED) {
        patches.removeLast();
      }
    }
    return emulated;
  }

  /** From now on, this device is opened at its port rather than emulated. */
  synchronized void noteReal(Entry device) {
    if (!device.settings().getOrDefault(PORT, "").toString().matches("(?i)\\s*(auto)?\\s*")) {
      realPorts.add(portOf(device));
    }
  }

  private static String portOf(Entry device) {
    return device.type() + " " + device.settings().getOrDefault(PORT, "");
  }

  private Entry complete(Entry entry) {
    return catalog.find(entry.type()).isEmpty() ? entry : Part.of(entry, catalog).entry();
  }
}
