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
import java.util.regex.Pattern;
import org.efferent.api.AtomicFile;
import org.efferent.api.RefusedException;
import org.efferent.api.Words;

/** Chooses and checks the files that a command will write, before it does any work. */
final class Outputs {
  private Outputs() {}

  /** A file's name without its last extension. */
  static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** {@code folder/<stem>.csv} for each recording, or a refusal if two would share a file. */
  static List<Path> decisionFiles(List<Path> recordings, Path folder) {
    // Names that differ only in case are one file on macOS and Windows.
    Map<String, Path> taken = new HashMap<>();
    List<Path> outputs = new ArrayList<>();
    for (Path recording : recordings) {
      Path output = folder.resolve(stem(recording) + ".csv");
      Path other = taken.put(stem(recording).toLowerCase(Locale.ROOT), recording);
      if (other != null) {
        throw new RefusedException(
            "%s and %s would both be decoded to %s; rename one, or decode them separately",
            other, recording, output);
      }
      outputs.add(output);
    }
    return outputs;
  }

  /** Refuses an output that cannot be written, or that is one of the inputs under any name. */
  static void check(String option, Path output, List<Path> inputs) {
    try {
      // The draft makes any missing folder, after which the path means what it will mean later.
      new AtomicFile(output).close();
      for (Path input : inputs) {
        if (Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input)) {
          throw new RefusedException(
              "%s would overwrite the input %s; choose another %s", output, input, option);
        }
      }
    } catch (IOException unwritable) {
      throw new RefusedException(
          "%s: cannot write it (%s); choose another %s", output, Words.cause(unwritable), option);
    }
  }

  /** Refuses to replace a file of another kind, as {@code --model *.csv} would. */
  static void checkReplaces(Path output, String kind, String opening) throws IOException {
    if (!Files.isRegularFile(output)) {
      return;
    }
    try (InputStream in = Files.newInputStream(output)) {
      String head = new String(in.readNBytes(64), UTF_8);
      if (!head.isEmpty() && !Pattern.compile(opening).matcher(head).lookingAt()) {
        throw new RefusedException(
            "%s exists and is not a %s; choose another name, or delete it first", output, kind);
      }
    }
  }
}
