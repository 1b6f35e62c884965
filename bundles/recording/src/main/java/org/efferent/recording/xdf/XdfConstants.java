package org.efferent.recording.xdf;

/** The numbers that the format fixes. */
final class XdfConstants {
  static final String MAGIC = "XDF:";

  static final int FILE_HEADER = 1;
  static final int STREAM_HEADER = 2;
  static final int SAMPLES = 3;
  static final int CLOCK_OFFSET = 4;
  static final int BOUNDARY = 5;
  static final int STREAM_FOOTER = 6;

  /** The two halves of a boundary chunk's sixteen bytes, in the order of the file. */
  static final long BOUNDARY_HIGH = 0x43a546dccbf5410fL;

  static final long BOUNDARY_LOW = 0xb30ed5467383cbe4L;

  /** The element of the file header that marks Efferent's own files, and its current value. */
  static final String VERSION_ELEMENT = "efferent_version";

  static final int VERSION = 1;

  /** The greatest sample index, below which a time stamp gives its index back exactly. */
  static final long MAX_INDEX = 1L << 48;

  private XdfConstants() {}
}
