package org.efferent.recording.wfdb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingFormat;
import org.efferent.recording.DescribedRecording;
import org.efferent.recording.FileStreams;
import org.efferent.recording.HeaderLimits;
import org.efferent.recording.UniqueNames;
import org.efferent.recording.rate.MergedRecording;
import org.efferent.recording.text.TextEncoding;
import org.osgi.service.component.annotations.Component;

/** Reads a WFDB record from its header and the signal files beside it. */
@Component(property = "service.ranking:Integer=40")
public final class WfdbFormat implements RecordingFormat {
  private static final int HEADER_BYTES = 1 << 20;
  private static final double DEFAULT_HZ = 250;
  private static final Pattern RECORD =
      Pattern.compile(
          "(?<name>[^\\s/,;]+)(?<segments>/\\d+)?\\s+(?<signals>\\d{1,18})(?:\\s+(?<rate>"
              + SignalLine.NUMBER
              + ")(?:/\\S*)?(?:\\s+(?<frames>\\d{1,18})(?:\\s.*)?)?)?");

  /** A file's name, which no row of numbers begins with, and a format. */
  private static final Pattern SIGNAL =
      Pattern.compile("\\S*\\.[A-Za-z]\\w*\\s+\\d{1,3}([x:+\\s].*)?");

  @Override
  public boolean recognises(byte[] head) {
    List<String> lines = lines(head);
    if (lines.size() < 2) {
      return false;
    }
    Matcher record = RECORD.matcher(lines.get(0));
    return record.matches()
        && !lines.get(1).matches("[-+.\\deE\\s]*")
        && (record.group("segments") != null || SIGNAL.matcher(lines.get(1)).matches());
  }

  /** Opens a header, or the one that has the name of a {@code .dat} file. */
  @Override
  public Recording open(Path file) {
    String name = String.valueOf(file.getFileName());
    Path header = file.resolveSibling(name.replaceFirst("\\.dat$", ".hea"));
    try (InputStream in = Files.newInputStream(header)) {
      HeaderLimits.count(header, Files.size(header), "bytes of header", HEADER_BYTES);
      return open(header, lines(in.readNBytes(HEADER_BYTES)));
    } catch (IOException | InvalidPathException e) {
      throw FileStreams.unreadable(header, e);
    }
  }

  private static Recording open(Path header, List<String> lines) throws IOException {
    Matcher record = RECORD.matcher(lines.isEmpty() ? "" : lines.get(0));
    if (!record.matches()) {
      throw new RefusedException("%s does not begin as a WFDB header; correct it", header);
    }
    if (record.group("segments") != null) {
      throw new RefusedException("%s lists segments; give the header of each segment", header);
    }
    int count =
        HeaderLimits.count(
            header, Long.parseLong(record.group("signals")), "signals", HeaderLimits.CHANNELS);
    if (count == 0 || count >= lines.size()) {
      throw new RefusedException(
          "%s claims %d signals and describes %d; correct it", header, count, lines.size() - 1);
    }
    Matcher trial = GrabMyo.NAME.matcher(record.group("name"));
    UniqueNames names = new UniqueNames();
    // GRABMyo stretches each trial over the whole range, so its extremes are not rails.
    List<SignalLine> signals =
        lines.subList(1, count + 1).stream()
            .map(line -> SignalLine.parse(header, line, names, !trial.matches()))
            .toList();
    String rate = record.group("rate");
    String frames = record.group("frames");
    Recording recording =
        join(
            header,
            signals,
            rate == null ? DEFAULT_HZ : Double.parseDouble(rate),
            frames == null ? 0 : Long.parseLong(frames));
    return trial.matches() ? new GrabMyo(recording, trial) : recording;
  }

  private static Recording join(Path header, List<SignalLine> signals, double frameHz, long stated)
      throws IOException {
    List<SignalFile> files = new ArrayList<>();
    for (List<SignalLine> lines : by(signals, SignalLine::file)) {
      files.add(SignalFile.beside(header, lines));
    }
    long held = files.stream().mapToLong(SignalFile::frames).min().orElseThrow();
    long frames = stated == 0 ? held : Math.min(stated, held);
    String name = String.valueOf(header.getFileName());
    List<WfdbSignalGroup> groups = new ArrayList<>();
    for (SignalFile file : files) {
      for (List<SignalLine> lines : by(file.lines(), l -> List.of(l.perFrame(), l.skew()))) {
        HeaderLimits.rate(header, frameHz * lines.get(0).perFrame());
        groups.add(new WfdbSignalGroup(name, file, lines, frameHz, frames, frames == stated));
      }
    }
    Recording merged =
        MergedRecording.of(groups, signals.stream().map(line -> line.channel().name()).toList());
    if (stated <= held) {
      return merged;
    }
    String cut = "the record is cut off: " + held + " of its " + stated + " frames were read";
    return DescribedRecording.noting(merged, List.of(cut));
  }

  private static Collection<List<SignalLine>> by(
      List<SignalLine> lines, Function<SignalLine, Object> key) {
    return lines.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values();
  }

  private static List<String> lines(byte[] bytes) {
    String scanned = TextEncoding.preview(bytes);
    String utf8 = new String(bytes, UTF_8).replace("\ufeff", "");
    boolean isUtf8 = utf8.indexOf('\ufffd') < 0 && utf8.indexOf('\0') < 0;
    return (isUtf8 ? utf8 : scanned)
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .toList();
  }
}
