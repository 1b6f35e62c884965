package org.efferent.recording.matlab;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.efferent.api.Signal;
import org.efferent.api.recording.Recording;
import org.efferent.recording.matlab.file.MatArray;

/** Arrays named by class and channel, such as {@code hook_ch2}, each holding trials by samples. */
final class NamedTrials {
  private static final Pattern NAME = Pattern.compile("(\\w+)_ch(\\d{1,4})");

  private NamedTrials() {}

  static boolean recognises(VariableChoices choices) {
    List<MatArray> arrays = arrays(choices);
    return !arrays.isEmpty()
        && choices.labelName().isEmpty()
        && arrays.stream()
            .allMatch(
                array ->
                    NAME.matcher(array.name()).matches()
                        && array.count() == array.size(0) * array.size(1)
                        && array.count() > array.length());
  }

  private static List<MatArray> arrays(VariableChoices choices) {
    return choices.named().isEmpty() ? choices.plausible() : choices.named();
  }

  private static String part(MatArray array, int group) {
    return NAME.matcher(array.name()).replaceFirst("$" + group);
  }

  static List<Recording> open(VariableChoices choices) {
    Map<String, List<ArrayColumns>> classes = new TreeMap<>();
    arrays(choices).stream()
        .sorted(Comparator.comparingInt(array -> Integer.parseInt(part(array, 2))))
        .forEach(
            array ->
                classes
                    .computeIfAbsent(part(array, 1), c -> new ArrayList<>())
                    .add(ArrayColumns.take(array, 0)));
    double rateHz = choices.rate(arrays(choices).get(0));
    choices.notice(
        "took each CLASS_chN as one channel of a class's trials, and each trial as a take");
    List<String> notices = choices.notices();
    List<Recording> takes = new ArrayList<>();
    classes.forEach(
        (label, channels) -> {
          int trials = channels.get(0).columns();
          if (channels.stream().anyMatch(channel -> channel.columns() != trials)) {
            throw choices.refusal(
                "the channels of "
                    + label
                    + " differ in their number of trials; name those that match with --variable");
          }
          choices.takes((long) takes.size() + trials);
          int width = choices.signal(rateHz, trial(channels, 0)).width();
          Signal signal = Signal.samples(rateHz, width);
          for (int t = 0; t < trials; t++) {
            String repetition = Integer.toString(t + 1);
            takes.add(
                new MatRecording(
                    choices.name() + "#" + label + repetition,
                    "matlab",
                    signal,
                    trial(channels, t),
                    1,
                    TakeLabels.all(label),
                    List.of(),
                    Map.of("repetition", repetition),
                    notices));
          }
        });
    return takes;
  }

  private static List<ArrayColumns> trial(List<ArrayColumns> channels, int trial) {
    return channels.stream().map(channel -> channel.column(trial)).toList();
  }
}
