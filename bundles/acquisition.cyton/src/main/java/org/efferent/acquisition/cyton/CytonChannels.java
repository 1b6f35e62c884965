package org.efferent.acquisition.cyton;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;

/** Which of the board's channels are measured, and how. */
final class CytonChannels {
  private static final List<Integer> GAINS = List.of(1, 2, 4, 6, 8, 12, 24);
  private static final String CHANNEL_LETTERS = "12345678QWERTYUI";
  private static final double REFERENCE_UV = 4.5e6;
  private static final int FULL_SCALE = (1 << 23) - 1;

  final boolean daisy;
  final boolean accelerometer;

  /** How many channels the board has, powered or not. */
  final int inputs;

  /** The powered channels, counted from zero and rising. */
  final int[] powered;

  private final double uvPerCount;
  private final int gainCode;
  private final String biasAndReference;

  CytonChannels(Cyton.Config settings) {
    daisy = settings.daisy();
    accelerometer = settings.accelerometer();
    inputs = daisy ? 2 * CytonPacket.CHANNELS : CytonPacket.CHANNELS;
    gainCode = GAINS.indexOf(settings.gain());
    if (gainCode < 0) {
      throw new RefusedException(
          "the Cyton has no gain of %d; use 1, 2, 4, 6, 8, 12 or 24", settings.gain());
    }
    for (int number : settings.powered()) {
      if (number < 1 || number > inputs) {
        throw new RefusedException(
            "powered names channel %d; use 1 to 8, or up to 16 with daisy set to true", number);
      }
    }
    powered =
        settings.powered().length == 0
            ? IntStream.range(0, inputs).toArray()
            : IntStream.of(settings.powered()).map(n -> n - 1).distinct().sorted().toArray();
    uvPerCount = REFERENCE_UV / settings.gain() / FULL_SCALE;
    biasAndReference =
        (settings.bias() ? "1" : "0") + (settings.wiring() == Cyton.Wiring.referenced ? "1" : "0");
  }

  Signal signal() {
    List<Channel> channels = new ArrayList<>();
    for (int input : powered) {
      channels.add(
          new Channel("ch" + (input + 1), "uV", microvolts(-FULL_SCALE), microvolts(FULL_SCALE)));
    }
    if (accelerometer) {
      List.of("ax", "ay", "az").forEach(axis -> channels.add(new Channel(axis, "g")));
    }
    return Signal.samples(daisy ? CytonPacket.RATE_HZ / 2 : CytonPacket.RATE_HZ, channels);
  }

  float microvolts(int counts) {
    return (float) (counts * uvPerCount);
  }

  /** The command that sets a channel up: power, gain, input, bias, SRB2 and SRB1. */
  String command(int input) {
    boolean on = IntStream.of(powered).anyMatch(each -> each == input);
    return "x%c%s%s0%s0X"
        .formatted(
            CHANNEL_LETTERS.charAt(input), on ? "0" : "1", gainCode, on ? biasAndReference : "00");
  }
}
