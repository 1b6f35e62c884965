package org.efferent.lab.study;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Member;
import org.efferent.api.recording.Recording;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Study;
import org.efferent.lab.evaluation.RecordingGroups;

/**
 * All that was asked of a grid, in a form that another computer can be sent.
 *
 * @param variants what is compared
 * @param data the files, folders and zips, as typed
 * @param read the reading options, each as {@code KEY=VALUE}
 * @param eachPerson whether every cell stays within one person
 * @param split what is never divided between training and testing
 * @param group finds the day or person in a path; empty if not given
 * @param folds how many, or 0 for the usual number
 * @param seed decides which groups share a fold
 * @param whole whether each recording is one gesture
 */
public record Design(
    List<Variant> variants,
    List<String> data,
    List<String> read,
    boolean eachPerson,
    Study.Split split,
    String group,
    int folds,
    long seed,
    boolean whole) {

  /** Refuses a split that no single person allows. */
  public Design {
    if (eachPerson && split == Study.Split.person) {
      throw new RefusedException(
          "--each person stays within a person, and --split person tests on another; drop one");
    }
  }

  /** The takes by person, in the order of their first. Unless asked, all are one with no name. */
  Map<String, Study> people(Map<Path, Member> takes) {
    Map<String, Profile> profiles = new LinkedHashMap<>();
    variants.forEach(variant -> profiles.put(variant.name(), variant.parsed()));
    Map<String, Map<Path, Recording>> owned = new LinkedHashMap<>();
    takes.forEach(
        (path, take) ->
            owned
                .computeIfAbsent(eachPerson ? person(path, take) : "", p -> new LinkedHashMap<>())
                .put(path, take.recording()));
    if (eachPerson && owned.size() < 2) {
      throw new RefusedException(
          "--each person finds only one; give --data a path for each person, or find them in the"
              + " paths with %s",
          split == Study.Split.day ? "--names '(?<person>...)'" : "--group PATTERN");
    }
    Optional<Pattern> pattern =
        group.isEmpty() || groupFindsPeople()
            ? Optional.empty()
            : Optional.of(Pattern.compile(group));
    OptionalInt count = folds == 0 ? OptionalInt.empty() : OptionalInt.of(folds);
    Map<String, Study> people = new LinkedHashMap<>();
    owned.forEach(
        (person, own) ->
            people.put(person, new Study(profiles, own, split, pattern, count, seed, whole)));
    return people;
  }

  private boolean groupFindsPeople() {
    return eachPerson && !group.isEmpty() && split != Study.Split.day;
  }

  private String person(Path path, Member take) {
    if (groupFindsPeople()) {
      return RecordingGroups.found(Pattern.compile(group), Study.Split.person, path);
    }
    String tag = take.recording().tags().get(Study.Split.person.name());
    return tag == null ? take.source().toString() : "person " + tag;
  }
}
