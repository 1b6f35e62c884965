package org.efferent.lab.demo;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.Clock;
import org.efferent.api.Limb;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Emulator;
import org.efferent.api.recording.Recording;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Fitted;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.profile.Entry;

/**
 * The source that stands in for the person under a device's electrodes.
 *
 * @param part a simulated wearer, or a replay
 * @param device what the device gives, which it must match
 */
record SubstituteSource(Part part, Signal device) implements Emulator.Wearer {
  private static final Entry DEFAULT = new Entry("efferent.source.simulated", "wearer", Map.of());

  static SubstituteSource of(Plan plan, Catalog catalog) {
    Signal device = plan.source().signal();
    Entry entry = plan.profile().find(DEFAULT.id()).orElse(DEFAULT);
    Part wearer = Part.of(entry, catalog);
    if (!wearer.isSource()) {
      throw new RefusedException("wearer: it is not a source; make it an %s", DEFAULT.type());
    }
    Map<String, Object> fit =
        new HashMap<>(Map.of("rate.hz", device.rateHz(), "channels", device.width()));
    if (!entry.settings().containsKey(Limb.SETTING)) {
      fit.put(Limb.SETTING, List.of(plan.wiring().limb()));
    }
    fit.keySet().retainAll(wearer.settings().keySet());
    return new SubstituteSource(Part.of(entry.merge(fit), catalog), device);
  }

  List<Recording> rehearsals() {
    List<Recording> rehearsals = part.rehearsals();
    if (rehearsals.isEmpty()) {
      throw new RefusedException(
          "wearer: it is not simulated, so it has nothing to train on; train, then pass --model");
    }
    return rehearsals;
  }

  @Override
  public Signal signal() {
    Signal own = part.signal();
    if (own.width() != device.width() || !Fitted.sameRate(own.rateHz(), device.rateHz())) {
      throw new RefusedException(
          "the wearer gives %s, and the device measures %s; make them agree", own, device);
    }
    return own;
  }

  @Override
  public Acquisition open(Clock clock) throws IOException {
    signal();
    return part.acquire(clock);
  }
}
