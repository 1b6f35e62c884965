package org.efferent.lab.calibration;

import java.util.List;
import java.util.Locale;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Limb;
import org.efferent.api.Signal;

/** What a calibration teaches the decoder to give. */
enum TruthKind {
  /** One gesture at a time. */
  CLASSES(Kind.CLASSES),
  /** Open or closed, for each joint that rests open. */
  ACTIVATIONS(Kind.ACTIVATIONS),
  /** Each joint's position. */
  TRAJECTORY(Kind.TRAJECTORY),
  /** A signed effort along each axis. */
  AXES(Kind.TRAJECTORY);

  final Kind kind;

  TruthKind(Kind kind) {
    this.kind = kind;
  }

  static TruthKind of(Signal truth, Limb limb) {
    return switch (truth.kind()) {
      case CLASSES -> CLASSES;
      case ACTIVATIONS -> ACTIVATIONS;
      default -> AXES.targets(limb).containsAll(truth.names()) ? AXES : TRAJECTORY;
    };
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The names of all the targets that it could have; none if it has labels. */
  List<String> targets(Limb limb) {
    return switch (this) {
      case CLASSES -> List.of();
      case ACTIVATIONS -> limb.jointNames().stream().filter(j -> limb.restOf(j) == 0).toList();
      case TRAJECTORY -> limb.jointNames();
      case AXES -> limb.axes().stream().map(Limb.Dof::positive).toList();
    };
  }

  /** Describes those targets. */
  Signal signal(double rateHz, Limb limb) {
    List<Channel> channels =
        targets(limb).stream()
            .map(name -> new Channel(name, "", this == AXES ? -1 : 0, 1))
            .toList();
    return new Signal(kind, rateHz, List.of(), channels, 0);
  }
}
