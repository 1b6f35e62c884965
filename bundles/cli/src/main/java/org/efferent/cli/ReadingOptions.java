package org.efferent.cli;

import java.util.ArrayList;
import java.util.List;
import org.efferent.api.recording.Hints;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The options of every command that takes a recording. Each is a key in {@link Hints}. */
final class ReadingOptions {
  @ArgGroup(validate = false, heading = "%nReading recordings:%n")
  Options options = new Options();

  /** What was said, each entry as {@code KEY=VALUE}. */
  List<String> entries() {
    List<String> entries = new ArrayList<>();
    add(entries, Hints.RATE, options.rate);
    add(entries, Hints.VARIABLE, options.variable);
    add(entries, Hints.LAYOUT, options.layout);
    add(entries, Hints.ENCODING, options.encoding);
    add(entries, Hints.LABEL_COLUMN, options.labelColumn);
    add(entries, Hints.EVENTS, options.events);
    add(entries, Hints.NAMES, options.names);
    add(entries, Hints.RESAMPLE, options.resample);
    options.classes.forEach(value -> add(entries, Hints.CLASSES, value));
    options.targets.forEach(value -> add(entries, Hints.TARGETS, value));
    options.rename.forEach(value -> add(entries, Hints.RENAME, value));
    options.keep.forEach(value -> add(entries, Hints.KEEP, value));
    options.drop.forEach(value -> add(entries, Hints.DROP, value));
    options.channels.forEach(value -> add(entries, Hints.CHANNELS, value));
    options.pair.forEach(value -> add(entries, Hints.PAIR, value));
    entries.addAll(options.read);
    return entries;
  }

  Hints hints() {
    return Hints.parse(entries());
  }

  private static void add(List<String> entries, String key, @Nullable String value) {
    if (value != null) {
      entries.add(key + "=" + value);
    }
  }

  /** They are a group so that help lists them apart from the command's own. */
  static final class Options {
    @Option(
        names = "--rate",
        paramLabel = "HZ",
        description = "The rate of a file that states none.")
    @Nullable String rate;

    @Option(
        names = "--variable",
        paramLabel = "NAME",
        description = "The variable or stream that is the signal.")
    @Nullable String variable;

    @Option(
        names = "--layout",
        paramLabel = "LAYOUT",
        description = "Read raw binary that is laid out like this.")
    @Nullable String layout;

    @Option(
        names = "--encoding",
        paramLabel = "NAME",
        description = "The code page of text, such as windows-1251.")
    @Nullable String encoding;

    @Option(
        names = "--label-column",
        paramLabel = "NAME",
        description = "The column, variable or stream that holds the labels.")
    @Nullable String labelColumn;

    @Option(
        names = "--events",
        paramLabel = "FILE",
        description = "A table of times with labels or targets; it may lie beside each recording.")
    @Nullable String events;

    @Option(
        names = "--names",
        paramLabel = "PATTERN",
        description =
            "A regular expression over paths, with groups named class, repetition, person or day.")
    @Nullable String names;

    @Option(
        names = "--classes",
        paramLabel = "LABEL,...",
        description = "The labels of class numbers 0, 1 and so on; higher numbers go round again.")
    List<String> classes = new ArrayList<>();

    @Option(
        names = "--targets",
        paramLabel = "COLUMN,...",
        description = "Columns to take as targets; 'thumb=glove3>120' makes one of 0 or 1.")
    List<String> targets = new ArrayList<>();

    @Option(
        names = "--rename",
        paramLabel = "OLD=NEW,...",
        description = "Rename labels or targets.")
    List<String> rename = new ArrayList<>();

    @Option(
        names = "--keep",
        paramLabel = "LABEL,...",
        description = "Keep only these labels, by their new names.")
    List<String> keep = new ArrayList<>();

    @Option(
        names = "--drop",
        paramLabel = "LABEL,...",
        description = "Take these labels off their samples.")
    List<String> drop = new ArrayList<>();

    @Option(
        names = "--channels",
        paramLabel = "COLUMN,...",
        description = "The signal's columns: names, numbers from 1, 1-8 or emg*.")
    List<String> channels = new ArrayList<>();

    @Option(
        names = "--pair",
        paramLabel = "A:B,...",
        description = "Make channels of A less B, as in 1-8:9-16.")
    List<String> pair = new ArrayList<>();

    @Option(names = "--resample", paramLabel = "HZ", description = "Bring the signal to this rate.")
    @Nullable String resample;

    @Option(
        names = "--read",
        paramLabel = "KEY=VALUE",
        description = "An option of a plug-in's format. Repeatable.")
    List<String> read = new ArrayList<>();
  }
}
