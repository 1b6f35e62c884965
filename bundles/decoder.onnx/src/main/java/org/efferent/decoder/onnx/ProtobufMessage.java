package org.efferent.decoder.onnx;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One level of a Protocol Buffers message: enough to read what DJL does not tell of a model. Bytes
 * that are no message give an {@link IllegalArgumentException}.
 */
final class ProtobufMessage {
  private static final int MAX_FIELDS = 1_000_000;

  private record Field(long tag, long number, ByteBuffer bytes) {}

  private final List<Field> fields = new ArrayList<>();

  ProtobufMessage(ByteBuffer bytes) {
    ByteBuffer in = bytes.duplicate();
    while (in.hasRemaining()) {
      long key = varint(in);
      int wireType = (int) key & 7;
      require(key >>> 3 != 0 && fields.size() < MAX_FIELDS);
      long number = wireType == 0 ? varint(in) : 0;
      long length =
          switch (wireType) {
            case 0 -> 0;
            case 1 -> Long.BYTES;
            case 2 -> varint(in);
            case 5 -> Integer.BYTES;
            default -> -1;
          };
      require(length >= 0 && length <= in.remaining());
      fields.add(new Field(key >>> 3, number, in.slice(in.position(), (int) length)));
      in.position(in.position() + (int) length);
    }
  }

  boolean has(int tag) {
    return all(tag).findAny().isPresent();
  }

  /** A number; zero if it is absent. */
  long number(int tag) {
    return all(tag).mapToLong(Field::number).findFirst().orElse(0);
  }

  /** A text; empty if it is absent. */
  String text(int tag) {
    return UTF_8.decode(bytes(tag).duplicate()).toString();
  }

  List<String> texts(int tag) {
    return all(tag).map(field -> UTF_8.decode(field.bytes().duplicate()).toString()).toList();
  }

  /** A message; empty if it is absent. */
  ProtobufMessage child(int tag) {
    return new ProtobufMessage(bytes(tag));
  }

  Stream<ProtobufMessage> children(int tag) {
    return all(tag).map(field -> new ProtobufMessage(field.bytes()));
  }

  private ByteBuffer bytes(int tag) {
    return all(tag).map(Field::bytes).findFirst().orElse(ByteBuffer.allocate(0));
  }

  private Stream<Field> all(int tag) {
    return fields.stream().filter(field -> field.tag() == tag);
  }

  private static long varint(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      require(in.hasRemaining() && shift < Long.SIZE);
      byte next = in.get();
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  private static void require(boolean wellFormed) {
    if (!wellFormed) {
      throw new IllegalArgumentException("not a Protocol Buffers message");
    }
  }
}
