package org.efferent.recording.c3d;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Marker;
import org.efferent.recording.array.SeekableInput;

/**
 * A file's first block and its parameters.
 *
 * @param block the first block
 * @param fileBytes the file's length
 */
record C3dHeader(
    Path file, C3dProcessor processor, ByteBuffer block, C3dParameters parameters, long fileBytes) {
  private static final int BLOCK_BYTES = 512;
  private static final int MAX_PARAMETER_BYTES = 1 << 20;
  private static final int WORD = 0xffff;

  // The places of the first block's fields, in bytes.
  private static final int POINTS = 2;
  private static final int ANALOG_VALUES = 4;
  private static final int FIRST_FRAME = 6;
  private static final int LAST_FRAME = 8;
  private static final int POINT_SCALE = 12;
  private static final int DATA_BLOCK = 16;
  private static final int FRAME_RATE = 20;
  private static final int EVENT_COUNT = 300;
  private static final int EVENT_TIMES = 304;
  private static final int EVENT_LABELS = 396;
  private static final int MAX_BLOCK_EVENTS = 18;

  /** The processor that a file's first bytes name, if they are those of a C3D file. */
  static Optional<C3dProcessor> processorOf(byte[] head) {
    int at = head.length > 1 && head[1] == 'P' ? (head[0] - 1) * BLOCK_BYTES + 3 : -1;
    return at > BLOCK_BYTES && at < head.length ? C3dProcessor.of(head[at]) : Optional.empty();
  }

  static C3dHeader read(Path file) {
    long size = SeekableInput.size(file);
    byte[] head = new byte[(int) Math.min(size, MAX_PARAMETER_BYTES)];
    try (SeekableInput in = new SeekableInput(file, ByteOrder.LITTLE_ENDIAN)) {
      in.next(head.length).get(head);
    }
    C3dProcessor processor =
        processorOf(head)
            .orElseThrow(() -> new RefusedException("%s is no C3D file; export it again", file));
    ByteBuffer all = ByteBuffer.wrap(head).order(processor.order());
    ByteBuffer block =
        ByteBuffer.allocate(BLOCK_BYTES).order(all.order()).put(head, 0, BLOCK_BYTES);
    all.position((head[0] - 1) * BLOCK_BYTES + 4);
    return new C3dHeader(file, processor, block, new C3dParameters(file, all, processor), size);
  }

  private int word(int at) {
    return Short.toUnsignedInt(block.getShort(at));
  }

  boolean holdsFloats() {
    return processor.toFloat(block.getInt(POINT_SCALE)) < 0;
  }

  int valueBytes() {
    return holdsFloats() ? Float.BYTES : Short.BYTES;
  }

  /** The bytes of marker positions with which each frame begins. */
  int pointBytes() {
    return word(POINTS) * 4 * valueBytes();
  }

  /** The analog values in a frame. */
  int analogValues() {
    return word(ANALOG_VALUES);
  }

  long dataStart() {
    if (word(DATA_BLOCK) <= block.get(0)) {
      throw new RefusedException("%s does not say where its samples begin; export it again", file);
    }
    return (word(DATA_BLOCK) - 1L) * BLOCK_BYTES;
  }

  double frameHz() {
    return decimal(processor.toFloat(block.getInt(FRAME_RATE)));
  }

  /** The number that a float was most likely written from, such as 59.94. */
  static double decimal(double stored) {
    return Double.parseDouble(Float.toString((float) stored));
  }

  double startSeconds() {
    return Math.max(0, frame("TRIAL:ACTUAL_START_FIELD", FIRST_FRAME) - 1) / frameHz();
  }

  /** How many frames it claims. The first block counts only to 65,535; past that, all it holds. */
  long statedFrames(long held) {
    long last = frame("TRIAL:ACTUAL_END_FIELD", LAST_FRAME);
    return last == WORD
        ? (long) parameters.number("POINT:LONG_FRAMES", (double) held)
        : last - frame("TRIAL:ACTUAL_START_FIELD", FIRST_FRAME) + 1;
  }

  private long frame(String parameter, int field) {
    List<Double> words = parameters.numbers(parameter);
    return word(LAST_FRAME) == WORD && words.size() == 2
        ? (words.get(0).longValue() & WORD) | ((words.get(1).longValue() & WORD) << Short.SIZE)
        : word(field);
  }

  /** The events of the parameters, or else of the first block. Their times count from frame 1. */
  List<Marker> events() {
    List<Marker> events = new ArrayList<>();
    List<Double> times = parameters.numbers("EVENT:TIMES");
    int count = times.size() / 2;
    for (int e = 0; e < Math.min(count, parameters.number("EVENT:USED", count)); e++) {
      String context = parameters.text("EVENT:CONTEXTS", e).replaceFirst("(?i)^general$", "");
      String text = (context + " " + parameters.text("EVENT:LABELS", e)).strip();
      events.add(event(times.get(2 * e) * 60 + decimal(times.get(2 * e + 1)), text));
    }
    int inBlock = events.isEmpty() && word(EVENT_COUNT) <= MAX_BLOCK_EVENTS ? word(EVENT_COUNT) : 0;
    for (int e = 0; e < inBlock; e++) {
      double seconds = decimal(processor.toFloat(block.getInt(EVENT_TIMES + 4 * e)));
      events.add(event(seconds, C3dParameters.text(block.slice(EVENT_LABELS + 4 * e, 4), 4)));
    }
    events.sort(Comparator.comparingDouble(Marker::seconds));
    return List.copyOf(events);
  }

  private Marker event(double seconds, String text) {
    if (!Double.isFinite(seconds)) {
      throw new RefusedException("%s has an event with no time; export it again", file);
    }
    return new Marker(seconds - startSeconds(), Double.NaN, text);
  }
}
