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
 * @param topSpeed that stage's speed at full effort, as a share of the actuator's limit
 * @param isSequential whether that stage moves only the strongest axis
 */
record SteeredLimb(Limb limb, boolean byVelocity, double topSpeed, boolean isSequential) {
  static final SteeredLimb HAND = new SteeredLimb(Limb.HAND, false);
  private static final String VELOCITY = "efferent.control.velocity";

  SteeredLimb(Limb limb, boolean byVelocity) {
    this(limb, byVelocity, 1, false);
  }

  static SteeredLimb of(Profile profile) {
    if (profile.entries().isEmpty()) {
      return HAND;
    }
    Wiring wiring = Settings.bind(Wiring.class, profile.pipeline().settings());
    Limb limb = Limb.of(wiring.limb());
    return Stream.of(wiring.control())
        .flatMap(id -> profile.find(id).stream())
        .filter(entry -> entry.type().equals(VELOCITY))
        .findFirst()
        .map(
            velocity ->
                new SteeredLimb(
                    limb,
                    true,
                    Double.parseDouble(velocity.settings().getOrDefault("speed", 1).toString()),
                    Boolean.parseBoolean(String.valueOf(velocity.settings().get("sequential")))))
        .orElse(new SteeredLimb(limb, false));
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
