package org.efferent.recording.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Optional;

/** The two formats, which differ in little but the size of a value. */
enum EdfFlavour {
  EDF("0       ", 2),
  BDF("\u00ffBIOSEMI", 3);

  private final String magic;
  private final int bytes;

  EdfFlavour(String magic, int bytes) {
    this.magic = magic;
    this.bytes = bytes;
  }

  static Optional<EdfFlavour> of(byte[] head) {
    String start = new String(head, 0, Math.min(head.length, 8), ISO_8859_1);
    return Optional.of(start.equals(BDF.magic) ? BDF : EDF)
        .filter(flavour -> flavour.magic.equals(start.replace('\0', ' ')));
  }

  String magic() {
    return magic;
  }

  int bytes() {
    return bytes;
  }

  /** The greatest digital value. */
  int greatest() {
    return (1 << (Byte.SIZE * bytes - 1)) - 1;
  }

  /** The least digital value, which our own files keep for a missing one. */
  int least() {
    return -greatest() - 1;
  }

  int get(byte[] data, int at) {
    int low = data[at] & 0xff;
    return bytes == 2
        ? low | data[at + 1] << 8
        : low | (data[at + 1] & 0xff) << 8 | data[at + 2] << 16;
  }

  void put(byte[] data, int at, int value) {
    data[at] = (byte) value;
    data[at + 1] = (byte) (value >> 8);
    if (bytes == 3) {
      data[at + 2] = (byte) (value >> 16);
    }
  }
}
