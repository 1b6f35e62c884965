package org.efferent.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Member;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.lab.Notices;

/** The takes that a command reads. Each kind of notice about them is shown once. */
final class InputRecordings implements AutoCloseable {
  private final Invocation invocation;
  private final Notices notices;
  private final List<Path> files;
  private final List<Member> members = new ArrayList<>();

  InputRecordings(Invocation invocation, List<Path> sources, Hints hints) {
    this.invocation = invocation;
    notices = new Notices(invocation.terminal()::note);
    files = new ArrayList<>(sources);
    for (String events : hints.get(Hints.EVENTS).stream().toList()) {
      files.add(Path.of(events));
      sources.stream()
          .filter(Files::isRegularFile)
          .forEach(
              file ->
                  files.add(file.resolveSibling(events.replace("{stem}", OutputFiles.stem(file)))));
    }
    for (Member member : invocation.recordings().members(sources, hints)) {
      Recording take = member.recording();
      take.notices().forEach(line -> notices.add(take.name(), line));
      Recording watched = new InterruptibleRecording(take, notices, invocation.interruption());
      members.add(new Member(member.source(), member.place(), watched));
    }
  }

  /** The files and folders that no output may replace. */
  List<Path> files() {
    return files;
  }

  List<Member> members() {
    return members;
  }

  /** The takes by the path as it was typed, followed by the place inside any folder or zip. */
  Map<Path, Member> byPath() {
    Map<Path, Member> found = new LinkedHashMap<>();
    for (Member member : members) {
      Path path = member.source().resolve(OutputFiles.harmless(member.place()));
      if (found.put(path, member) != null) {
        throw new RefusedException("%s is named twice; name it once", path);
      }
    }
    return found;
  }

  List<Recording> takes() {
    return members.stream().map(Member::recording).toList();
  }

  void note(Recording take, String notice) {
    notices.add(take.name(), notice);
  }

  /** Reads the first seconds of a take, to report its gaps, missing values and damage. */
  void survey(Recording take, double seconds) {
    long expected = 0;
    long lost = 0;
    long missing = 0;
    double last = seconds * take.signal().rateHz();
    try (Cursor cursor = take.read()) {
      while (cursor.next() && cursor.index() <= last) {
        lost += cursor.index() - expected;
        expected = cursor.index() + 1;
        for (float value : cursor.sample()) {
          missing += Float.isFinite(value) ? 0 : 1;
        }
      }
    }
    if (lost > 0) {
      note(take, "gaps leave out " + lost + " samples");
    }
    if (missing > 0) {
      note(take, missing + " values are missing");
    }
  }

  /** Shows progress, and takes a report that begins with a take's name for a notice about it. */
  Progress progress() {
    Progress shown = invocation.progress();
    Set<String> names = takes().stream().map(Recording::name).collect(Collectors.toSet());
    return new Progress() {
      @Override
      public void advance(String task, long done, long total, String detail) {
        shown.advance(task, done, total, detail);
      }

      @Override
      public void report(String line) {
        String subject = line.substring(0, Math.max(0, line.lastIndexOf(": ")));
        // An evaluation puts the take's folders before its name.
        String name = subject;
        while (!names.contains(name) && name.contains("/")) {
          name = name.substring(name.indexOf('/') + 1);
        }
        if (names.contains(name)) {
          notices.add(subject, line);
        } else {
          shown.report(line);
        }
      }
    };
  }

  @Override
  public void close() {
    notices.finish();
  }
}
