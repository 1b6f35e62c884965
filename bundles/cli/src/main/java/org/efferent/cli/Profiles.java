package org.efferent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.Words;

/** The folder of shipped profiles. */
record Profiles(Path folder) {
  /** The help for a command's PROFILE. */
  static final String HELP = "A name that `efferent profiles` lists, or a file.";

  private static final String SUFFIX = ".json";
  private static final Pattern COMMENT =
      Pattern.compile("^[\\s{]*(?://|/\\*)[\\s/*]*(.*?)\\s*(?:\\*/.*)?$", Pattern.MULTILINE);

  List<String> names() throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().endsWith(SUFFIX))
          .map(Outputs::stem)
          .sorted()
          .toList();
    }
  }

  /** The first line of a shipped profile's first comment. */
  String summary(String name) throws IOException {
    String text = new String(Files.readAllBytes(folder.resolve(name + SUFFIX)), UTF_8);
    Matcher comment = COMMENT.matcher(text);
    return comment.find() ? comment.group(1) : "";
  }

  /** The file that a name or a path means, or a refusal that suggests a name. */
  Path find(String nameOrPath) throws IOException {
    List<String> names = names();
    if (names.contains(nameOrPath)) {
      return folder.resolve(nameOrPath + SUFFIX);
    }
    Path path = Path.of(nameOrPath);
    if (nameOrPath.isEmpty() || (path.getParent() == null && !Files.exists(path))) {
      throw new RefusedException(
          "there is no profile or file %s; %s",
          Words.quote(nameOrPath), Words.suggest(Outputs.stem(path), names));
    }
    return path;
  }
}
