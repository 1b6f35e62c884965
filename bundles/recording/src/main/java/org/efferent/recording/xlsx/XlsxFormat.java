package org.efferent.recording.xlsx;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingFormat;
import org.efferent.recording.DescribedRecording;
import org.efferent.recording.HeaderLimits;
import org.efferent.recording.csv.CsvFormat;
import org.efferent.recording.xlsx.SheetRecording.TextCopy;
import org.efferent.support.Messages;
import org.efferent.support.recording.HintedFormat;
import org.osgi.service.component.annotations.Component;

/** Reads one sheet of an Excel workbook, as the table that saving it as CSV would give. */
@Component(service = RecordingFormat.class)
public final class XlsxFormat extends HintedFormat {
  /** A zip whose first member is one of a workbook's. */
  private static final Pattern START =
      Pattern.compile("(?s)PK\\x03\\x04.{26}(\\[Content_Types]\\.xml|_rels/|docProps/|xl/)");

  @Override
  public boolean recognises(byte[] head) {
    return START.matcher(new String(head, StandardCharsets.ISO_8859_1)).lookingAt();
  }

  @Override
  public List<Recording> openAll(Path file, Hints hints) {
    try {
      long bytes = Files.size(file);
      if (!file.getFileSystem().equals(FileSystems.getDefault())) {
        HeaderLimits.count(file, bytes, "bytes inside a zip", HeaderLimits.PIECE_BYTES);
      }
      try (FileSystem zip = FileSystems.newFileSystem(file)) {
        return read(file, new Workbook(zip.getPath("/"), bytes), hints);
      }
    } catch (IOException | ProviderNotFoundException | IllegalArgumentException e) {
      throw new RefusedException(
          "cannot read %s as a workbook: %s; save it again as .xlsx or CSV",
          file, Messages.cause(e));
    }
  }

  private static List<Recording> read(Path file, Workbook workbook, Hints hints)
      throws IOException {
    Map<String, Path> sheets = workbook.sheets();
    String name = hints.get(Hints.VARIABLE).orElse(largest(sheets));
    Path sheet = sheets.get(name);
    if (sheet == null) {
      throw new RefusedException(
          "%s has no sheet %s; %s",
          file, Messages.quote(name), Messages.suggest(name, List.copyOf(sheets.keySet())));
    }
    TextCopy copy = new TextCopy(file);
    try (Writer out = Files.newBufferedWriter(copy.path())) {
      workbook.writeCsv(sheet, out);
    }
    List<String> notices =
        sheets.size() > 1 && hints.get(Hints.VARIABLE).isEmpty()
            ? List.of(
                "of its %d sheets, only the largest, %s, is read; name another with --variable"
                    .formatted(sheets.size(), Messages.quote(name)))
            : List.of();
    Map<String, String> forTable = new HashMap<>(hints.values());
    forTable.remove(Hints.ENCODING);
    return copy.reading(() -> new CsvFormat().openAll(copy.path(), new Hints(forTable))).stream()
        .map(table -> DescribedRecording.noting(new SheetRecording(table, copy), notices))
        .toList();
  }

  private static String largest(Map<String, Path> sheets) throws IOException {
    String largest = "";
    long most = -1;
    for (Map.Entry<String, Path> sheet : sheets.entrySet()) {
      long bytes = Files.size(sheet.getValue());
      if (bytes > most) {
        largest = sheet.getKey();
        most = bytes;
      }
    }
    return largest;
  }
}
