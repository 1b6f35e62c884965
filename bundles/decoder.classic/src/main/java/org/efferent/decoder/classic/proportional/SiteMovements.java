package org.efferent.decoder.classic.proportional;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Limb;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.support.Messages;

/**
 * Which part of the truth means each site's contraction, and which means rest.
 *
 * @param channels for labels, the first site's class, the second's and rest's; for axes, the axis
 */
record SiteMovements(Signal truth, List<Integer> channels) {
  /** The part that {@link #partOf} gives for rest; the sites are 0 and 1. */
  static final int REST = 2;

  static final int NEITHER = -1;

  private static final List<List<String>> USUAL =
      List.of(List.of("flexion", "extension"), List.of("close", "open"));
  private static final String REST_NAMES = "(?i)(hand.?)?rest|relax|neutral|none|idle|no.?mo.*|0";
  private static final float FIRM_SHARE = 0.7f;
  private static final float IDLE = 0.05f;

  /** Finds the movements, or refuses. */
  static SiteMovements of(String[] wanted, Signal truth) {
    boolean labels = truth.kind() == Kind.CLASSES;
    if (wanted.length != 0 && wanted.length != (labels ? 2 : 1)) {
      throw new RefusedException(
          "movements must name %s; the recordings have %s",
          labels ? "two labels" : "one signed target", String.join(", ", truth.names()));
    }
    List<Integer> given = List.of(wanted).stream().map(name -> indexOf(name, truth)).toList();
    if (!labels) {
      return new SiteMovements(truth, given.isEmpty() ? List.of(usualAxis(truth)) : given);
    }
    List<String> names = truth.names();
    int rest =
        IntStream.range(0, names.size())
            .filter(c -> names.get(c).matches(REST_NAMES))
            .findFirst()
            .orElseThrow(
                () -> new RefusedException("no label means rest; record some, and call it rest"));
    List<Integer> pair = given.isEmpty() ? usualPair(truth, rest) : given;
    if (pair.stream().filter(c -> c != rest).distinct().count() < 2) {
      throw new RefusedException(
          "two sites need two movements beside rest; record such as flexion and extension");
    }
    return new SiteMovements(truth, List.of(pair.get(0), pair.get(1), rest));
  }

  /** The decoder's three outputs. */
  List<Channel> outputs() {
    List<String> names = channels.stream().map(truth.names()::get).toList();
    if (truth.kind() == Kind.CLASSES) {
      return names.stream().map(name -> new Channel(name, "", 0, 1)).toList();
    }
    return List.of(
        new Channel("first site", "", 0, 1),
        new Channel("second site", "", 0, 1),
        new Channel(names.get(0), "", -1, 1));
  }

  /** The site that contracts firmly and alone in a frame of the truth, or rest, or neither. */
  int partOf(float[] frame) {
    if (truth.kind() == Kind.CLASSES) {
      return IntStream.rangeClosed(0, REST)
          .filter(part -> frame[channels.get(part)] > 0)
          .findFirst()
          .orElse(NEITHER);
    }
    int axis = channels.get(0);
    if (!IntStream.range(0, frame.length).allMatch(c -> c == axis || Math.abs(frame[c]) < IDLE)) {
      return NEITHER;
    }
    Channel range = truth.channels().get(axis);
    if (Math.abs(frame[axis]) < IDLE) {
      return REST;
    }
    if (frame[axis] > 0 && frame[axis] >= FIRM_SHARE * Math.min(1, range.high())) {
      return 0;
    }
    return frame[axis] < 0 && frame[axis] <= FIRM_SHARE * Math.max(-1, range.low()) ? 1 : NEITHER;
  }

  /** What a user calls a part. */
  String describe(int part) {
    if (truth.kind() == Kind.CLASSES) {
      return truth.names().get(channels.get(part));
    }
    String axis = truth.names().get(channels.get(0));
    return List.of(axis, "the opposite of " + axis, "rest").get(part);
  }

  private static int indexOf(String name, Signal truth) {
    int index = truth.names().indexOf(name);
    if (index < 0) {
      throw new RefusedException(
          "movements names %s, which the recordings do not; %s",
          Messages.quote(name), Messages.suggest(name, truth.names()));
    }
    return index;
  }

  private static int usualAxis(Signal truth) {
    return USUAL.stream().flatMap(pair -> find(pair.get(0), truth).stream()).findFirst().orElse(0);
  }

  private static List<Integer> usualPair(Signal truth, int rest) {
    return USUAL.stream()
        .map(pair -> pair.stream().flatMap(name -> find(name, truth).stream()).toList())
        .filter(found -> found.size() == 2)
        .findFirst()
        .orElse(IntStream.range(0, truth.width()).filter(c -> c != rest).boxed().toList());
  }

  /** The channel that goes by any of a movement's names. */
  private static Optional<Integer> find(String movement, Signal truth) {
    Limb limb = Limb.HAND_AND_WRIST;
    return IntStream.range(0, truth.width())
        .filter(c -> limb.movement(truth.names().get(c)).equals(limb.movement(movement)))
        .boxed()
        .findFirst();
  }
}
