package org.efferent.recording.walk;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Makers' own formats that no reader takes, each with the export that one does. */
final class UnreadFormats {
  /**
   * One format.
   *
   * @param names a pattern of its files' names, in lower case
   * @param starts a pattern of their first bytes, in hexadecimal
   */
  private record Unread(String names, String starts, String what, String fix) {}

  private static final String ANY = ".*";
  private static final int TELLING_BYTES = 8;
  private static final List<Unread> KNOWN =
      List.of(
          new Unread(
              ".*\\.acq",
              ANY,
              "a BIOPAC AcqKnowledge file",
              "in AcqKnowledge, save it as text (.txt) with its header"),
          new Unread(
              ANY,
              "(022791c6|ac2791d6).*",
              "an Intan RHD or RHS file",
              "load it with Intan's MATLAB reader and save amplifier_data as .mat, or give the"
                  + " amplifier.dat of \"one file per signal type\" with --rate and"
                  + " --layout int16,CHANNELS,scale=0.195,unit=uV"),
          new Unread(
              ".*\\.otb[+4]?",
              ANY,
              "an OT Bioelettronica file",
              "in OTBioLab, export it as CSV or .mat"),
          new Unread(
              ANY,
              "894844460d0a1a0a",
              "an HDF5 file, such as OpenSignals writes",
              "give the .txt file that OpenSignals saves, or export it as CSV or .mat"),
          new Unread(
              ".*\\.xlsx?",
              "d0cf11e0.*",
              "an old or encrypted Excel workbook",
              "save it as .xlsx with no password, or as CSV"),
          new Unread(
              ".*\\.eeg",
              ANY,
              "perhaps the data file of a BrainVision recording",
              "give its .vhdr file"));

  private UnreadFormats() {}

  /** What to say after the name of such a file. */
  static Optional<String> advice(String name, byte[] head) {
    String start = HexFormat.of().formatHex(head, 0, Math.min(TELLING_BYTES, head.length));
    return KNOWN.stream()
        .filter(f -> name.toLowerCase(Locale.ROOT).matches(f.names) && start.matches(f.starts))
        .findFirst()
        .map(f -> "is " + f.what + ", which Efferent does not read as it is; " + f.fix);
  }
}
