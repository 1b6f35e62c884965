package org.efferent.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Describes a stream of frames. A frame is a float array laid out as {@code shape x channels}, with
 * the channel varying fastest: a sample has shape {@code []}, a window {@code [samples]}, features
 * {@code [features]}, an image {@code [height, width]} and a sequence {@code [steps, features]}.
 *
 * @param kind what the frames mean
 * @param rateHz frames a second
 * @param shape the dimensions ahead of the channel
 * @param channels the last dimension
 * @param rowRateHz for a {@link Kind#WINDOW}, the rate of the frames inside it; otherwise zero
 */
@SuppressWarnings("deprecation") // Words is deprecated only for use outside this bundle.
public record Signal(
    Kind kind, double rateHz, List<Integer> shape, List<Channel> channels, double rowRateHz) {

  /** The most values that a frame may hold. */
  public static final int MAX_WIDTH = 1 << 24;

  /** Copies the lists, and refuses a frame beyond {@link #MAX_WIDTH}. */
  public Signal {
    shape = List.copyOf(shape);
    channels = List.copyOf(channels);
    double width = channels.size();
    for (int size : shape) {
      width *= size;
    }
    if (width > MAX_WIDTH) {
      throw new RefusedException(
          "a frame of %.0f values is beyond the limit of %d; use a shorter window or fewer channels",
          width, MAX_WIDTH);
    }
  }

  /** Samples of the given channels. */
  public static Signal samples(double rateHz, List<Channel> channels) {
    return new Signal(Kind.SAMPLES, rateHz, List.of(), channels, 0);
  }

  /** Samples of channels named {@code ch1}, {@code ch2} and so on. */
  public static Signal samples(double rateHz, int channels) {
    return samples(
        rateHz, IntStream.rangeClosed(1, channels).mapToObj(c -> new Channel("ch" + c)).toList());
  }

  /** One value for each name. */
  public static Signal named(Kind kind, double rateHz, List<String> names) {
    return new Signal(kind, rateHz, List.of(), names.stream().map(Channel::new).toList(), 0);
  }

  /** The same frames at another rate. */
  public Signal withRate(double newRateHz) {
    return new Signal(kind, newRateHz, shape, channels, rowRateHz);
  }

  /** The same kind, rate and shape with other channels. */
  public Signal withChannels(List<Channel> newChannels) {
    return new Signal(kind, rateHz, shape, newChannels, rowRateHz);
  }

  /** Windows of {@code length} of these frames, one every {@code step} frames. */
  public Signal windows(int length, int step) {
    List<Integer> stacked = new ArrayList<>(List.of(length));
    stacked.addAll(shape);
    return new Signal(Kind.WINDOW, rateHz / step, stacked, channels, rateHz);
  }

  /** Features of the given shape for each channel, one frame for each of this signal's. */
  public Signal features(Integer... newShape) {
    return new Signal(Kind.FEATURES, rateHz, List.of(newShape), channels, 0);
  }

  /** Values in a frame. */
  public int width() {
    return shape.stream().reduce(channels.size(), (a, b) -> a * b);
  }

  /** The size of the first dimension, such as a window's length; 1 for a frame with no shape. */
  public int rows() {
    return shape.isEmpty() ? 1 : shape.get(0);
  }

  /** The channels' names, in order. */
  public List<String> names() {
    return channels.stream().map(Channel::name).toList();
  }

  /** The whole number of frames nearest to a duration. */
  public int framesIn(double ms) {
    return (int) Math.min(Integer.MAX_VALUE, Math.round(ms * rateHz / 1000));
  }

  /**
   * Refuses this signal as a stage's input unless it is of one of the given kinds.
   *
   * @param fix what the user should do, such as "put a window stage before it"
   */
  public void require(String fix, Kind... kinds) {
    if (!List.of(kinds).contains(kind)) {
      String wanted = List.of(kinds).stream().map(Signal::word).collect(Collectors.joining(" or "));
      throw new RefusedException("its input must be %s, not %s; %s", wanted, word(kind), fix);
    }
  }

  /** Such as {@code window 200 x 8 at 20 Hz}. */
  @Override
  public String toString() {
    String sizes = shape.stream().map(size -> size + " x ").collect(Collectors.joining());
    return word(kind) + " " + sizes + channels.size() + " at " + Words.number(rateHz) + " Hz";
  }

  private static String word(Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}
