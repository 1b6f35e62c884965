package org.efferent.bench.gru;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/** Writes a Protocol Buffers message, a field at a time. */
final class ProtobufWriter {
  private static final int VARINT = 0;
  private static final int DELIMITED = 2;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  ProtobufWriter numbers(int field, long... values) {
    for (long value : values) {
      varint(field << 3 | VARINT);
      varint(value);
    }
    return this;
  }

  ProtobufWriter texts(int field, String... values) {
    for (String value : values) {
      bytes(field, value.getBytes(UTF_8));
    }
    return this;
  }

  ProtobufWriter message(int field, ProtobufWriter value) {
    return bytes(field, value.toBytes());
  }

  ProtobufWriter bytes(int field, byte[] value) {
    varint(field << 3 | DELIMITED);
    varint(value.length);
    out.writeBytes(value);
    return this;
  }

  byte[] toBytes() {
    return out.toByteArray();
  }

  private void varint(long value) {
    long rest = value;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      out.write((int) ((rest & 0x7f) | 0x80));
    }
    out.write((int) rest);
  }
}
