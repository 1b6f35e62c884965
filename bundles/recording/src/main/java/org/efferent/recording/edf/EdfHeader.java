package org.efferent.recording.edf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.efferent.api.RefusedException;
import org.efferent.recording.HeaderLimits;

/**
 * A file's header, checked against the limits and the file's size.
 *
 * @param variant the reserved field, such as {@code EDF+C}
 * @param records how many whole records there are to read
 */
record EdfHeader(
    Path file,
    EdfFlavour flavour,
    String variant,
    Optional<EfferentExtension> extension,
    List<EdfSignal> columns,
    int dataOffset,
    int recordBytes,
    double recordSeconds,
    long records,
    List<String> notices) {
  /** The size of the fixed part, and of each signal's. */
  static final int BYTES = 256;

  static EdfHeader read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] fixed = part(file, in, BYTES);
      EdfFlavour flavour =
          EdfFlavour.of(fixed)
              .orElseThrow(
                  () -> new RefusedException("%s is not EDF or BDF; export it again", file));
      long claimed = (long) EdfText.number(file, "number of signals", EdfText.field(fixed, 252, 4));
      // Annotations are a signal too, and no channel.
      int signals = HeaderLimits.count(file, claimed, "signals", HeaderLimits.CHANNELS + 1);
      Optional<EfferentExtension> extension = EfferentExtension.in(EdfText.field(fixed, 88, 80));
      List<String> notices = new ArrayList<>();
      List<EdfSignal> columns =
          new SignalHeaderReader(
                  file, flavour, extension.isPresent(), part(file, in, signals * BYTES))
              .read(notices);
      if (columns.stream().noneMatch(column -> column.role() == SignalRole.ELECTRODE)) {
        throw new RefusedException("%s holds no signals; give the file with the samples", file);
      }
      int dataOffset = (signals + 1) * BYTES;
      int recordBytes = columns.stream().mapToInt(EdfSignal::samples).sum() * flavour.bytes();
      long stated = (long) EdfText.number(file, "number of records", EdfText.field(fixed, 236, 8));
      return new EdfHeader(
          file,
          flavour,
          EdfText.field(fixed, 192, 44),
          extension,
          columns,
          dataOffset,
          recordBytes,
          EdfText.number(file, "record duration", EdfText.field(fixed, 244, 8)),
          records(stated, Files.size(file) - dataOffset, recordBytes, notices),
          notices);
    }
  }

  private static byte[] part(Path file, InputStream in, int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new RefusedException("%s ends inside its header; copy or export it again", file);
    }
    return bytes;
  }

  private static long records(long stated, long bytes, int recordBytes, List<String> notices) {
    long whole = bytes / recordBytes;
    if (stated > 0 && stated <= whole) {
      if (bytes > stated * recordBytes) {
        notices.add((bytes - stated * recordBytes) + " bytes after the last record were ignored");
      }
      return stated;
    }
    if (stated > whole) {
      notices.add("the file is cut off: " + whole + " of its " + stated + " records were read");
    } else if (stated < 0 || bytes > 0) {
      String cut = bytes % recordBytes == 0 ? "" : ", up to one that is cut off";
      notices.add("the header does not count its records; " + whole + " were read" + cut);
    }
    return whole;
  }

  String format() {
    return flavour.name().toLowerCase(Locale.ROOT) + (variant.matches("[EB]DF\\+.*") ? "+" : "");
  }

  boolean isDiscontinuous() {
    return variant.matches("[EB]DF\\+D.*");
  }

  /** The samples in a record of the fastest electrode. */
  int samples() {
    return columns.stream()
        .filter(column -> column.role() == SignalRole.ELECTRODE)
        .mapToInt(EdfSignal::samples)
        .max()
        .orElseThrow();
  }

  /** The rate of signals with so many samples in a record. */
  double rateHz(int samples) {
    double stated = HeaderLimits.rate(file, samples / recordSeconds);
    // Dividing by a decimal fraction leaves 1000 Hz as 999.9999999999999.
    double whole = Math.rint(stated);
    return extension
        .map(EfferentExtension::rateHz)
        .filter(exact -> Math.abs(exact / stated - 1) < 1e-3)
        .orElse(Math.abs(whole / stated - 1) < 1e-14 ? whole : stated);
  }
}
