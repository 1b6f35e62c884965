package org.efferent.lab;

import java.util.List;
import java.util.Map;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;

/**
 * What some takes hold, summed up. The components' names are the keys of {@code info --json}.
 *
 * @param format the name of their format, or of each if they differ
 * @param rate samples a second, in the first take
 * @param channels their names
 * @param samples how many there are, gaps left out
 * @param seconds from each take's first sample to the end of its last, gaps included
 * @param labels the distinct ones in order of appearance, and markers that cover no sample
 * @param targets the names of the numeric targets
 * @param takes how many there are
 * @param duration the seconds as {@code h:mm:ss.sss}
 * @param units one for each channel; empty if unknown
 * @param labelCounts the number of samples with each label
 * @param markers how many annotations and events there are
 * @param gaps how many places lack samples
 * @param lostSamples how many samples they lack
 * @param missingValues how many values of the channels are not numbers
 * @param railed the channels that stay at a rail for 40 ms
 * @param flat the channels that keep one value for 250 ms
 * @param auxiliaries the names of the columns that are not electrodes
 * @param tags the values found of each of person, day and repetition
 * @param notices what was assumed, changed or found damaged
 * @param columns what each column is taken for, by its name
 */
public record RecordingSummary(
    String format,
    double rate,
    List<String> channels,
    long samples,
    double seconds,
    List<String> labels,
    List<String> targets,
    int takes,
    String duration,
    List<String> units,
    Map<String, Long> labelCounts,
    long markers,
    long gaps,
    long lostSamples,
    long missingValues,
    List<String> railed,
    List<String> flat,
    List<String> auxiliaries,
    Map<String, List<String>> tags,
    List<String> notices,
    Map<String, String> columns) {
  /** A summary that says nothing of columns. */
  public RecordingSummary(
      String format,
      double rate,
      List<String> channels,
      long samples,
      double seconds,
      List<String> labels,
      List<String> targets,
      int takes,
      String duration,
      List<String> units,
      Map<String, Long> labelCounts,
      long markers,
      long gaps,
      long lostSamples,
      long missingValues,
      List<String> railed,
      List<String> flat,
      List<String> auxiliaries,
      Map<String, List<String>> tags,
      List<String> notices) {
    this(
        format,
        rate,
        channels,
        samples,
        seconds,
        labels,
        targets,
        takes,
        duration,
        units,
        labelCounts,
        markers,
        gaps,
        lostSamples,
        missingValues,
        railed,
        flat,
        auxiliaries,
        tags,
        notices,
        Map.of());
  }

  /** A summary of one take, with no counts, units, tags or notices. */
  public RecordingSummary(
      String format,
      double rate,
      List<String> channels,
      long samples,
      double seconds,
      List<String> labels,
      List<String> targets) {
    this(
        format, rate, channels, samples, seconds, labels, targets, 1, "", List.of(), Map.of(), 0, 0,
        0, 0, List.of(), List.of(), List.of(), Map.of(), List.of());
  }

  /** Reads a recording to its end, or refuses where it is damaged. */
  public static RecordingSummary of(Recording recording) {
    return of(List.of(recording), Progress.NONE);
  }

  /** Reads one take or more to the end, or refuses where one is damaged. */
  public static RecordingSummary of(List<Recording> takes, Progress progress) {
    RecordingCounter census = new RecordingCounter();
    for (int t = 0; t < takes.size(); t++) {
      progress.advance("Reading", t, takes.size(), "");
      census.add(takes.get(t));
    }
    progress.advance("Reading", takes.size(), takes.size(), "");
    return census.summary();
  }
}
