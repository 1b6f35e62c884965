package org.efferent.lab.online;

import java.util.Optional;
import java.util.stream.Stream;
import org.efferent.api.Kind;
import org.efferent.api.Limb;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.engine.assembly.Wiring;
import org.efferent.engine.profile.Profile;

/**
 * The limb that a test steers.
 *
 * @param byVelocity whether a control stage turns efforts into the speeds of its joints
 */
record SteeredLimb(Limb limb, boolean byVelocity) {
  static final SteeredLimb HAND = new SteeredLimb(Limb.HAND, false);
  private static final String VELOCITY = "efferent.control.velocity";

  static SteeredLimb of(Profile profile) {
    if (profile.entries().isEmpty()) {
      return HAND;
    }
    Wiring wiring = Settings.bind(Wiring.class, profile.pipeline().settings());
    return new SteeredLimb(
        Limb.of(wiring.limb()),
        Stream.of(wiring.control())
            .flatMap(id -> profile.find(id).stream())
            .anyMatch(entry -> entry.type().equals(VELOCITY)));
  }

  /** Whether each of a decoder's outputs is a signed effort along one of the limb's axes. */
  boolean isDrivenBy(Signal decisions) {
    return decisions.kind() == Kind.TRAJECTORY
        && decisions.channels().stream().anyMatch(output -> output.low() < 0)
        && decisions.names().stream().allMatch(name -> limb.movement(name).isPresent());
  }

  /** The limb's movement of this name, or else the usual meaning of the name. */
  Optional<Limb.Movement> movement(String name) {
    // An orthosis closes with the transverse volar grip.
    String usual = MovementSet.key(name).equals("tvg") ? "close" : name;
    return limb.movement(name).or(() -> Limb.HAND_AND_WRIST.movement(usual));
  }
}
