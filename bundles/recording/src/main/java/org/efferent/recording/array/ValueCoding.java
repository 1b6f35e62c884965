package org.efferent.recording.array;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.efferent.support.recording.NumberType;

/** How a stored number becomes a value: the offset is taken from it, and then it is scaled. */
record ValueCoding(NumberType type, ByteOrder order, double offset, double scale) {
  float read(ByteBuffer from) {
    return (float) ((type.read(from) - offset) * scale);
  }
}
