package org.efferent.lab.evaluation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.lab.Study;

/** Names files, days and people from the tags and paths of a study's recordings. */
public final class RecordingGroups {
  private final Study study;
  private final int sharedFolders;

  /** Refuses a pattern that the split has no use for. */
  public RecordingGroups(Study study) {
    this.study = study;
    requireUse(study);
    List<List<String>> all =
        study.recordings().keySet().stream().map(RecordingGroups::steps).toList();
    int most = all.stream().mapToInt(steps -> steps.size() - 1).min().orElse(0);
    sharedFolders =
        (int)
            IntStream.range(0, most)
                .takeWhile(i -> all.stream().map(steps -> steps.get(i)).distinct().count() == 1)
                .count();
  }

  static void requireUse(Study study) {
    if (study.group().isPresent() && !study.split().followsPaths()) {
      throw new RefusedException("--group finds days or people; add --split day or --split person");
    }
  }

  /** A file's path from the folder that holds them all. */
  public String name(Path file) {
    List<String> steps = steps(file);
    return String.join("/", steps.subList(sharedFolders, steps.size()));
  }

  /** The day or person of a file. */
  public String of(Path file) {
    if (study.group().isEmpty()) {
      Optional<String> tagged = tag(file, study.split());
      if (tagged.isPresent()) {
        return tagged.get();
      }
      String name = name(file);
      return name.contains("/") ? name.substring(0, name.lastIndexOf('/')) : ".";
    }
    return found(study.group().get(), study.split(), file);
  }

  /** The day or person that a pattern finds in a path, or a refusal. */
  public static String found(Pattern group, Study.Split split, Path file) {
    Matcher found = group.matcher(file.toString().replace('\\', '/'));
    if (!found.find()) {
      throw new RefusedException(
          "--group finds no %s in %s; change the pattern, or leave the file out", split, file);
    }
    return found.groupCount() == 0
        ? found.group()
        : IntStream.rangeClosed(1, found.groupCount())
            .mapToObj(found::group)
            .filter(part -> part != null)
            .collect(Collectors.joining("/"));
  }

  /** The repetition, day or person that a recording is tagged with, such as {@code day 3}. */
  Optional<String> tag(Path file, Study.Split split) {
    return Optional.ofNullable(study.recordings().get(file))
        .map(recording -> recording.tags().get(split.name()))
        .map(value -> split + " " + value);
  }

  private static List<String> steps(Path file) {
    List<String> steps = new ArrayList<>();
    file.toAbsolutePath().normalize().forEach(step -> steps.add(step.toString()));
    return steps;
  }
}
