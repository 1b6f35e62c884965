package org.efferent.actuator.abilityhand;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A reply as the status shows it, by the joints' names. */
final class Readings {
  private static final int FINGERS = 5;

  private Readings() {}

  static Map<String, Object> of(Reply reply, List<Joint> joints) {
    Map<String, Object> readings = new LinkedHashMap<>();
    readings.put("anglesDeg", byJoint(joints, reply::degrees));
    if (reply.hasCurrents()) {
      readings.put("currentsA", byJoint(joints, reply::amperes));
    }
    if (reply.hasSpeeds()) {
      readings.put("speedsDegPerS", byJoint(joints, reply::degreesASecond));
    }
    if (reply.hasTouch()) {
      Map<String, Object> touch = new LinkedHashMap<>();
      joints.stream().limit(FINGERS).forEach(joint -> touch.put(joint.name, touch(reply, joint)));
      readings.put("touch", touch);
    }
    readings.put(
        "limited", joints.stream().filter(j -> reply.isLimited(j.motor)).map(j -> j.name).toList());
    return readings;
  }

  private static List<Integer> touch(Reply reply, Joint finger) {
    int first = finger.motor * Reply.SENSORS_A_FINGER;
    return IntStream.range(first, first + Reply.SENSORS_A_FINGER).mapToObj(reply::touch).toList();
  }

  private static Map<String, Double> byJoint(List<Joint> joints, IntToDoubleFunction byMotor) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (Joint joint : joints) {
      values.put(
          joint.name, Math.round(joint.signed(byMotor.applyAsDouble(joint.motor)) * 100) / 100.0);
    }
    return values;
  }
}
