package org.efferent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Member;
import org.efferent.support.DraftFile;
import org.efferent.support.Messages;

/** Chooses and checks the files that a command will write, before it does any work. */
final class OutputFiles {
  private static final String DECISIONS_OPENING = "time,(label,\"?p:|\"?target:)";

  private OutputFiles() {}

  /** A file's name without its last extension. */
  static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** A place inside a folder or zip, as a path that any system takes and that cannot lead out. */
  static String harmless(String place) {
    return place.replaceAll("[\\p{Cc}\\\\:*?\"<>|]", "_").replaceAll("(?<![^/])[./]", "_");
  }

  /**
   * {@code folder/<stem>.csv} for a file of one take, and {@code folder/<stem>/<place>.csv} for
   * each take of any other source.
   */
  static List<Path> decisionFiles(List<Member> members, Path folder) {
    return oneEach(members, folder, "decode", ".csv");
  }

  /** The same with any extension. */
  static List<Path> oneEach(List<Member> members, Path folder, String verb, String extension) {
    return distinct(
        members,
        verb,
        member -> {
          Path source = member.source().toAbsolutePath().normalize();
          String stem =
              Files.isDirectory(source) ? String.valueOf(source.getFileName()) : stem(source);
          return folder.resolve(
              (member.place().isEmpty() ? stem : stem + "/" + inside(member)) + extension);
        });
  }

  /** {@code out} itself for one take, and {@code <out's stem>/<place>.<its extension>} for more. */
  static List<Path> convertedFiles(List<Member> members, Path out) {
    String extension = String.valueOf(out.getFileName()).substring(stem(out).length());
    if (extension.isEmpty()) {
      throw new RefusedException(
          "%s has no extension to choose the format by; end it with .csv, .edf, .bdf, .xdf, .mat or .npz",
          out);
    }
    Path folder = out.resolveSibling(stem(out));
    return members.size() == 1
        ? List.of(out)
        : distinct(members, "convert", member -> folder.resolve(inside(member) + extension));
  }

  private static String inside(Member member) {
    return harmless(member.place()).replaceFirst("\\.[A-Za-z][A-Za-z0-9]{0,3}$", "");
  }

  /** The output of each take, or a refusal if two would share one. */
  private static List<Path> distinct(List<Member> members, String verb, Function<Member, Path> to) {
    // Names that differ only in case are one file on macOS and Windows.
    Map<String, Path> taken = new HashMap<>();
    List<Path> outputs = new ArrayList<>();
    for (Member member : members) {
      Path output = to.apply(member);
      Path take = member.source().resolve(harmless(member.place()));
      Path other = taken.put(output.toString().toLowerCase(Locale.ROOT), take);
      if (other != null) {
        throw new RefusedException(
            "%s and %s would both go to %s; rename one, or %s them separately",
            other, take, output, verb);
      }
      outputs.add(output);
    }
    return outputs;
  }

  /** Refuses an output that cannot be written, or that would replace an input or a file in one. */
  static void check(String option, Path output, List<Path> inputs) {
    try {
      // The draft makes any missing folder, after which the path means what it will mean later.
      DraftFile.checkWritable(output);
      for (Path input : inputs) {
        if (Files.exists(output) && Files.exists(input) && isOrLiesIn(output, input)) {
          throw new RefusedException(
              "%s would overwrite the input %s; choose another %s", output, input, option);
        }
      }
    } catch (IOException unwritable) {
      throw Messages.unwritable(output, unwritable, "choose another " + option);
    }
  }

  /**
   * Names the output and the fix, for a write that failed after {@link #check}, as on a full disk.
   */
  static IOException unwritten(Path output, IOException failure) {
    return new IOException(
        Messages.cannotWrite(output, failure, "free some space, or choose another place"), failure);
  }

  private static boolean isOrLiesIn(Path output, Path input) throws IOException {
    return Files.isSameFile(output, input) || output.toRealPath().startsWith(input.toRealPath());
  }

  /** Refuses to replace a file of another kind, as {@code --model *.csv} would. */
  static void checkReplaces(Path output, String kind, String opening) throws IOException {
    if (isOfAnotherKind(output, opening)) {
      throw new RefusedException(
          "%s exists and is not a %s; choose another name, or delete it first", output, kind);
    }
  }

  /** Refuses to write decisions over a recording. Earlier decisions read as one too, and may go. */
  static void checkSparesRecording(Path output, Predicate<Path> isRecording) throws IOException {
    if (isOfAnotherKind(output, DECISIONS_OPENING) && isRecording.test(output)) {
      throw new RefusedException(
          "%s is a recording, and would be overwritten; give --out another folder", output);
    }
  }

  private static boolean isOfAnotherKind(Path file, String opening) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String head = new String(in.readNBytes(64), UTF_8);
      return !head.isEmpty() && !Pattern.compile(opening).matcher(head).lookingAt();
    }
  }
}
