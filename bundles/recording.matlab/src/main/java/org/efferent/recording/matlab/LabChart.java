package org.efferent.recording.matlab;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.Channel;
import org.efferent.api.Signal;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.recording.matlab.file.MatArray;
import org.efferent.recording.matlab.file.MatVariables;

/**
 * LabChart's export: {@code data} holds every channel of every block end to end, and tables of
 * channels by blocks say where each lies. A block is a take.
 */
final class LabChart {
  private static final int MAX_CHANNELS = 64;
  private static final int COMMENT_COLUMNS = 5;

  /** Values reach us as floats, which hold no larger place exactly. */
  private static final long EXACT_PLACES = 1 << 24;

  private final MatVariables variables;
  private final VariableChoices choices;
  private final MatArray data;
  private final int channels;
  private final float[] starts;
  private final float[] ends;
  private final float[] rates;
  private final float[] units;
  private final List<String> titles;
  private final List<String> unitTexts;

  LabChart(MatVariables variables, VariableChoices choices) {
    this.variables = variables;
    this.choices = choices;
    data = variables.matrix("data").orElseThrow();
    channels = (int) variables.matrix("datastart").orElseThrow().size(0);
    starts = values("datastart");
    ends = values("dataend");
    rates = values("samplerate");
    units = values("unittextmap");
    titles = variables.texts("titles");
    unitTexts = variables.texts("unittext");
    if (starts.length == 0
        || channels > MAX_CHANNELS
        || ends.length != starts.length
        || rates.length != starts.length) {
      throw choices.refusal("its datastart, dataend and samplerate do not fit; export it again");
    }
    if (variables.matrix("scaleunits").isPresent()) {
      throw choices.refusal(
          "it holds LabChart's 16-bit counts; export it as 32-bit floating point");
    }
  }

  static boolean recognises(MatVariables variables, Hints hints) {
    return hints.get(Hints.VARIABLE).orElse("data").equals("data")
        && Stream.of("data", "datastart", "dataend", "samplerate")
            .allMatch(name -> variables.matrix(name).isPresent());
  }

  List<Recording> takes() {
    int blocks = choices.takes(starts.length / channels);
    List<NavigableMap<Double, String>> comments = comments(blocks);
    return IntStream.range(0, blocks)
        .boxed()
        .flatMap(block -> take(block, blocks, comments.get(block)).stream())
        .toList();
  }

  private Optional<Recording> take(int block, int blocks, NavigableMap<Double, String> comments) {
    int[] recorded =
        IntStream.range(block * channels, (block + 1) * channels)
            .filter(at -> starts[at] > 0)
            .toArray();
    if (recorded.length == 0) {
      return Optional.empty();
    }
    double rateHz = IntStream.of(recorded).mapToDouble(at -> rates[at]).max().orElseThrow();
    if (!(rateHz >= 0.01 && rateHz <= 1e6)) {
      throw choices.refusal("its samplerate is outside 0.01 Hz to 1 MHz; export it again");
    }
    List<ArrayColumns> ranges = new ArrayList<>();
    List<Channel> kept = new ArrayList<>();
    List<String> notices = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (int at : recorded) {
      String name = text(titles, at % channels + 1);
      while (name.isEmpty() || !names.add(name)) {
        name += "ch" + (at % channels + 1);
      }
      if (rates[at] == rateHz) {
        ranges.add(range(at));
        String unit = at < units.length ? text(unitTexts, units[at]) : "";
        kept.add(new Channel(name, unit.replace('\u00b5', 'u')));
      } else {
        notices.add(
            name + " is slower, and left out; export with \"Upsample to same rate\" to keep it");
      }
    }
    if (ranges.stream().anyMatch(range -> range.rows() != ranges.get(0).rows())) {
      throw choices.refusal("its channels differ in length; export it again");
    }
    TakeLabels labels =
        new TakeLabels(
            Optional.empty(),
            (layer, row, value) -> {
              Map.Entry<Double, String> last = comments.floorEntry((row + 0.5) / rateHz);
              return last == null ? "" : last.getValue();
            });
    return Optional.of(
        new MatRecording(
            choices.name() + (blocks > 1 ? "#" + (block + 1) : ""),
            "ADInstruments LabChart",
            Signal.samples(rateHz, kept),
            ranges,
            1,
            labels,
            List.of(),
            Map.of(),
            notices));
  }

  private ArrayColumns range(int at) {
    long from = (long) starts[at] - 1;
    long rows = (long) ends[at] - from;
    if (data.count() > EXACT_PLACES) {
      long even = data.count() / channels;
      if (starts.length > channels
          || (float) (at * even + 1) != starts[at]
          || data.count() % channels != 0) {
        throw choices.refusal(
            "it has over 16 million values in several blocks or rates; export one block, or as text");
      }
      from = at * even;
      rows = even;
    }
    if (from < 0 || rows < 1 || rows > data.count() - from) {
      throw choices.refusal("its datastart and dataend lie outside data; export it again");
    }
    return new ArrayColumns(data, from, rows, 0, rows, 1, 1, rows);
  }

  /** Each block's comments by their seconds. A row is channel, block, tick, type and text. */
  private List<NavigableMap<Double, String>> comments(int blocks) {
    List<NavigableMap<Double, String>> comments =
        Stream.<NavigableMap<Double, String>>generate(TreeMap::new).limit(blocks).toList();
    float[] table = values("com");
    float[] tickRates = values("tickrate");
    List<String> texts = variables.texts("comtext");
    int count = table.length / COMMENT_COLUMNS;
    for (int row = 0; row < count; row++) {
      int block = (int) table[count + row] - 1;
      if (block >= 0 && block < Math.min(blocks, tickRates.length)) {
        comments
            .get(block)
            .put(
                (double) table[2 * count + row] / tickRates[block],
                text(texts, table[4 * count + row]));
      }
    }
    return comments;
  }

  private float[] values(String name) {
    MatArray table = variables.matrix(name).orElse(null);
    if (table == null || table.count() == 0) {
      return new float[0];
    }
    if (table.count() > MatArray.PAGE_VALUES) {
      throw choices.refusal(table + " is too large for LabChart's; export fewer blocks");
    }
    return table.page(0, table.count()).values();
  }

  private static String text(List<String> texts, float number) {
    return number >= 1 && number <= texts.size() ? texts.get((int) number - 1) : "";
  }
}
