package org.efferent.control;

import java.util.HashMap;
import java.util.Map;
import org.efferent.api.Limb;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** How the effort of one movement becomes a speed. */
record SpeedCurve(double deadZone, double gain, double power, double top) {
  private static final String EXAMPLE = "open=dead.zone:0.4 gain:2";

  /** The curve of each of the limb's movements, by its first name. */
  static Map<String, SpeedCurve> of(Velocity.Config settings, Limb limb) {
    SpeedCurve usual =
        new SpeedCurve(settings.dead_zone(), settings.gain(), settings.curve(), settings.speed());
    Map<String, SpeedCurve> curves = new HashMap<>();
    limb.movementNames().forEach(name -> curves.put(name, usual));
    for (NamedListItem item :
        NamedListItem.parse("directions", settings.directions(), EXAMPLE).values()) {
      Limb.Movement movement =
          limb.movement(item.name())
              .orElseThrow(
                  () ->
                      new RefusedException(
                          "directions names %s, which is no movement of the limb; %s",
                          Messages.quote(item.name()),
                          Messages.suggest(item.name(), limb.movementNames())));
      SpeedCurve curve = usual;
      for (String word : item.words()) {
        curve = curve.with(word);
      }
      curves.put(movement.name(), curve);
    }
    return curves;
  }

  /** The share of the actuator's top speed for an effort from 0 to 1. */
  float speed(float effort) {
    double beyond = gain * (effort - deadZone) / (1 - deadZone);
    return beyond > 0 ? (float) (top * Math.pow(Math.min(1, beyond), power)) : 0;
  }

  private SpeedCurve with(String word) {
    String key = word.substring(0, word.indexOf(':') + 1);
    String value = word.substring(key.length());
    String what = "directions: " + key.replace(":", "");
    return switch (key) {
      case "dead.zone:" ->
          new SpeedCurve(NamedListItem.number(what, value, 0, 0.95), gain, power, top);
      case "gain:" ->
          new SpeedCurve(deadZone, NamedListItem.number(what, value, 0, 20), power, top);
      case "curve:" ->
          new SpeedCurve(deadZone, gain, NamedListItem.number(what, value, 0.2, 5), top);
      case "speed:" ->
          new SpeedCurve(deadZone, gain, power, NamedListItem.number(what, value, 0, 1));
      default ->
          throw new RefusedException(
              "directions has %s; give dead.zone, gain, curve or speed, like %s",
              Messages.quote(word), EXAMPLE);
    };
  }
}
