package org.efferent.lab.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.assembly.Wiring;
import org.efferent.engine.profile.Profile;

/** What putting a shadow in use would cost, so that a page can ask first. */
final class PromotionWarnings {
  private static final String STRENGTH = "efferent.dsp.strength";
  private static final String SPEED = "efferent.control.speed";

  private PromotionWarnings() {}

  /** A sentence for each cost. The activity is the one that is giving cues, if any. */
  static List<String> of(Profile profile, String id, String activity) {
    List<String> warnings = new ArrayList<>();
    if (activity.equals("a test")) {
      warnings.add("The test under way will end, and be saved as incomplete.");
    }
    if (followsStrength(profile) && !followsStrength(Branches.using(profile, id))) {
      warnings.add(
          "Speed will no longer follow the strength of a contraction, since this decoder's stages"
              + " do not measure it. Joints will move at the least speed.");
    }
    return warnings;
  }

  private static boolean followsStrength(Profile profile) {
    Wiring wiring = Branches.wiring(profile);
    return has(profile, wiring.dsp(), STRENGTH) && has(profile, wiring.control(), SPEED);
  }

  private static boolean has(Profile profile, String[] ids, String type) {
    return Stream.of(ids)
        .flatMap(id -> profile.find(id).stream())
        .anyMatch(entry -> entry.type().equals(type));
  }
}
