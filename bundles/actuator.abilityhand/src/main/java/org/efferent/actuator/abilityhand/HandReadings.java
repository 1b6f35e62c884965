package org.efferent.actuator.abilityhand;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A reply as the status shows it, by the joints' names. */
final class HandReadings {
  private static final int FINGERS = 5;

  private HandReadings() {}

  static Map<String, Object> of(HandReply reply, List<JointTarget> joints) {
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

  private static List<Integer> touch(HandReply reply, JointTarget finger) {
    int first = finger.motor * HandReply.SENSORS_A_FINGER;
    return IntStream.range(first, first + HandReply.SENSORS_A_FINGER)
        .mapToObj(reply::touch)
        .toList();
  }

  private static Map<String, Double> byJoint(
      List<JointTarget> joints, IntToDoubleFunction byMotor) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (JointTarget joint : joints) {
      values.put(
          joint.name, Math.round(joint.signed(byMotor.applyAsDouble(joint.motor)) * 100) / 100.0);
    }
    return values;
  }
}
