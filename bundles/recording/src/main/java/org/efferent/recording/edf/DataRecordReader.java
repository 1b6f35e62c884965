package org.efferent.recording.edf;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.efferent.recording.FileStreams;

/** Reads some of the signals of each record, and passes over the rest. It only moves forward. */
final class DataRecordReader implements AutoCloseable {
  private final EdfHeader header;
  private final List<EdfSignal> columns;
  private final byte[][] data;
  private final InputStream in;
  private long position;
  private long number = -1;

  /** Reads the given columns, which are in the file's order. */
  DataRecordReader(EdfHeader header, List<EdfSignal> columns) {
    this.header = header;
    this.columns = columns;
    data = new byte[columns.size()][];
    for (int c = 0; c < data.length && header.records() > 0; c++) {
      data[c] = new byte[columns.get(c).samples() * header.flavour().bytes()];
    }
    try {
      in = new BufferedInputStream(FileStreams.open(header.file()));
    } catch (IOException e) {
      throw FileStreams.unreadable(header.file(), e);
    }
  }

  boolean next() {
    if (number + 1 >= header.records()) {
      return false;
    }
    number++;
    try {
      for (int c = 0; c < data.length; c++) {
        long start = header.dataOffset() + number * header.recordBytes() + columns.get(c).offset();
        in.skipNBytes(start - position);
        if (in.readNBytes(data[c], 0, data[c].length) < data[c].length) {
          throw new EOFException("it has shrunk since it was opened");
        }
        position = start + data[c].length;
      }
    } catch (IOException e) {
      throw FileStreams.unreadable(header.file(), e);
    }
    return true;
  }

  long number() {
    return number;
  }

  byte[] bytes(int column) {
    return data[column];
  }

  int digital(int column, int sample) {
    EdfFlavour flavour = header.flavour();
    return flavour.get(data[column], sample * flavour.bytes());
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw FileStreams.unreadable(header.file(), e);
    }
  }
}
