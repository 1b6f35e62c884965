package org.efferent.recording.maker;

import static org.efferent.recording.maker.Heading.cell;
import static org.efferent.recording.maker.Heading.group;
import static org.efferent.recording.maker.Heading.number;
import static org.efferent.recording.maker.Heading.spanning;
import static org.efferent.recording.maker.Heading.text;
import static org.efferent.recording.maker.Heading.width;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.recording.maker.Maker.Sequel;
import org.efferent.recording.maker.StatedColumn.Kind;

/** The layouts that Efferent knows. A new one is an entry in the list, and a method. */
public final class Makers {
  private static final List<Maker> ALL =
      List.of(
          new Maker(
              "Delsys Trigno Discover",
              "Application:\\W{0,9}(Trigno|Delsys)|Collection Length \\(seconds\\)",
              "\t*+[\\d.,]++ ?Hz",
              Makers::discover),
          new Maker(
              "Delsys EMGworks",
              "Label: .{1,200} Sampling frequency: |X ?\\[s].{1,200}X ?\\[s]",
              "X ?\\[s][^\t]*+\t",
              Makers::emgWorks),
          new Maker(
              "Delsys API",
              "(EMG|ACC|GYRO) \\w{1,3} \\(\\d{2,5}[.,]\\d++\\)",
              "[^\t(]++\\([\\d.,]++\\)(\t[^\t(]++\\([\\d.,]++\\))*+$(?<=[.,]\\d{1,20}\\))",
              Makers::delsysApi),
          new Maker("ADInstruments LabChart", "ChannelTitle=", "ChannelTitle=", Makers::labChart)
              .followedBy(Sequel.BLOCK, "Interval=.*"),
          new Maker("BIOPAC AcqKnowledge", "sec/sample", "\\d++ channels?$", Makers::biopac)
              .withCounts("(?i).*CH\\d++\n(\t?[1-9]\\d++([.,]0++)?)++|.*\n(\t[1-9][\\d.,e+]*+)++"),
          new Maker("LabVIEW", "LabVIEW Measurement|\\bX_Value", "X_Value\t", Makers::labView)
              .followedBy(Sequel.BLOCK, "(Channels|Notes|\\*\\*\\*Start_Special)\\b.*"),
          new Maker(
              "OpenSignals", "OpenSignals Text File", "#\\s?EndOfHeader", Makers::openSignals),
          new Maker(
                  "Vicon Nexus",
                  "Frame\\W{1,5}Sub ?Frame|(?m:^\\W{0,3}(Devices|Events)\\W++\\d++\\W*+$)",
                  "Frame\tSub ?Frame",
                  Makers::vicon)
              .followedBy(Sequel.OTHER_TABLE, "[A-Z][A-Za-z ]{4,}+"),
          new Maker(
              "Shimmer",
              "_Timestamp\\w{0,30}_(UN)?CAL",
              ".*_Timestamp\\w{0,30}_(UN)?CAL",
              Makers::shimmer),
          new Maker("putEMG", "EMG_24\\W.{0,400}TRAJ_", ".*\tEMG_24\t", Makers::putEmg));

  private static final Pattern BIOPOTENTIAL = Pattern.compile("(?i)E[MCKEX]G");
  private static final String BRACKETS = " ?[(\\[\uff08]([^()\\[\\]\uff09]*+)[)\\]\uff09]$";

  private Makers() {}

  /** The makers whose mark is in the beginning of a file. */
  public static List<Maker> markedIn(String beginning) {
    return ALL.stream().filter(maker -> maker.isMarkedIn(beginning)).toList();
  }

  /** Rows of sensors, modes, names, rates and perhaps periods, with events further right. */
  private static List<StatedColumn> discover(Heading heading) {
    List<String> names = heading.row(-1);
    List<String> sensors = heading.row("[^\t]*\\(\\d++\\)(\t|$)");
    IntFunction<StatedColumn> column =
        c -> {
          String name = cell(names, c);
          if (name.isEmpty()) {
            return StatedColumn.named(cell(heading.row(1), c)).as(Kind.IGNORED);
          }
          return new StatedColumn(
              ofSensor(bare(spanning(sensors, c)), bare(name)),
              group(BRACKETS, name),
              number(cell(heading.row(0), c)),
              name.matches("(?i).*Time Series.*") ? Kind.TIME : Kind.UNSTATED);
        };
    return electrodes(
        columns(Math.max(width(names), width(heading.row(1))), column),
        c -> isBiopotential(cell(names, c)));
  }

  /** A line of facts for each signal, and a time column before each or before all. */
  private static List<StatedColumn> emgWorks(Heading heading) {
    List<String> names = heading.row(0);
    IntPredicate time = c -> names.get(c).matches("(?i)X ?\\[s].*");
    boolean ownTimes = IntStream.range(0, names.size()).filter(time).count() > 1;
    IntFunction<StatedColumn> column =
        c -> {
          if (time.test(c)) {
            return new StatedColumn(names.get(c), "s", Double.NaN, Kind.TIME);
          }
          String name = bare(names.get(c));
          String facts = text(heading.row("(?i)Label: " + Pattern.quote(name) + "\\s+Sampling"));
          String unit = group("Unit: (\\S*+)\\s+Domain", facts);
          return new StatedColumn(
              names.get(c).endsWith("]") ? name : names.get(c),
              unit.isEmpty() ? group("\\[([^]]++)]$", names.get(c)) : unit,
              ownTimes ? number(group("frequency: (\\S++)\\s++Number", facts)) : Double.NaN,
              Kind.UNSTATED);
        };
    return electrodes(
        columns(width(names), column), c -> isBiopotential(group("([^:]*+)$", names.get(c))));
  }

  /** A row of sensors, and names that end in their rates. */
  private static List<StatedColumn> delsysApi(Heading heading) {
    List<String> names = heading.row(0);
    IntFunction<StatedColumn> column =
        c ->
            new StatedColumn(
                ofSensor(spanning(heading.row(-1), c), bare(names.get(c))),
                "",
                number(group(BRACKETS, names.get(c))),
                Kind.UNSTATED);
    return electrodes(columns(width(names), column), c -> isBiopotential(names.get(c)));
  }

  /** The titles stand one cell to the right, whether or not time and date were exported. */
  private static List<StatedColumn> labChart(Heading heading) {
    String interval = text(heading.row("Interval=")).replaceFirst("Interval=\\s*", "");
    double rateHz = perSecond(group(" (\\S++)$", interval)) / number(interval);
    int titles = width(heading.row(0)) - 1;
    long values =
        heading.firstNumbers().stream().takeWhile(c -> !c.isEmpty() && !c.startsWith("#")).count();
    List<StatedColumn> columns = new ArrayList<>();
    for (int c = 0; c < values - titles; c++) {
      columns.add(c == 0 ? time("time", "") : StatedColumn.named("date").as(Kind.IGNORED));
    }
    for (int c = 1; c <= titles; c++) {
      String unit = cell(heading.row("UnitName="), c);
      String range = group(" (\\S++)$", cell(heading.row("Range="), c));
      columns.add(
          new StatedColumn(
              cell(heading.row(0), c), unit.matches("\\*?") ? range : unit, rateHz, Kind.UNSTATED));
    }
    columns.add(StatedColumn.named("comment").as(Kind.COMMENT));
    return columns;
  }

  /** A line each for a channel's name and unit, then perhaps a row of titles and one of counts. */
  private static List<StatedColumn> biopac(Heading heading) {
    String period = text(heading.row("[\\d.,eE+-]++ \\w?sec/sample"));
    double rateHz = perSecond(group(" (\\w++)/sample", period)) / number(period);
    int count = (int) Math.min(number(text(heading.row(0))), width(heading.firstNumbers()));
    int titles = heading.below("(\\w++\t)?CH\\d++(\tCH\\d++)*+$");
    boolean paired = titles <= 0 || titles == 2 * count + 1;
    List<StatedColumn> columns = new ArrayList<>();
    if (width(heading.firstNumbers()) > count) {
      columns.add(time("time", titles > 0 ? cell(heading.row(titles), 0) : ""));
    }
    for (int c = 0; c < count; c++) {
      String name =
          paired
              ? text(heading.row(2 * c + 1)).replace('\t', ' ')
              : cell(heading.row(titles), columns.size());
      String unit = paired ? text(heading.row(2 * c + 2)) : "";
      Kind kind = name.startsWith("Digital") ? Kind.AUXILIARY : Kind.UNSTATED;
      columns.add(new StatedColumn(name, unit, rateHz, kind));
    }
    return columns;
  }

  /** Delta_X is rounded, so it gives the rate only where the times were left out. */
  private static List<StatedColumn> labView(Heading heading) {
    List<String> names = heading.row(0);
    boolean timed = !heading.firstNumbers().get(0).isEmpty();
    IntFunction<StatedColumn> column =
        c ->
            switch (names.get(c)) {
              case "X_Value" -> time("X_Value", "s").as(timed ? Kind.TIME : Kind.IGNORED);
              case "Comment" -> StatedColumn.named("Comment").as(Kind.IGNORED);
              default ->
                  new StatedColumn(
                      names.get(c),
                      cell(heading.row("Y_Unit_Label"), c),
                      timed ? Double.NaN : 1 / number(cell(heading.row("Delta_X"), c)),
                      Kind.UNSTATED);
            };
    return columns(width(names), column);
  }

  /** A line of JSON with an object for each device, whose last columns are its sensors. */
  private static List<StatedColumn> openSignals(Heading heading) {
    String json = text(heading.row("#\\s?\\{")).replace("\"", "").replace('\t', ',');
    List<StatedColumn> columns = new ArrayList<>();
    List<String> sensors = new ArrayList<>();
    Stream.of(json.split(": ?\\{", -1))
        .filter(device -> device.contains("column:"))
        .sorted(Comparator.comparingDouble(device -> number(group("position: ?(\\d++)", device))))
        .forEachOrdered(
            device -> {
              double rateHz = number(group("sampling rate: ?([\\d.]++)", device));
              List<String> names = items("column", device);
              List<String> kinds = items("sensor", device);
              for (int c = 0; c < names.size(); c++) {
                boolean line = names.get(c).matches("nSeq|DI|[IO]\\d");
                columns.add(
                    new StatedColumn(
                        names.get(c), "", rateHz, line ? Kind.AUXILIARY : Kind.UNSTATED));
                sensors.add(cell(kinds, c - names.size() + kinds.size()));
              }
            });
    return electrodes(columns, c -> !sensors.get(c).matches("(?i)XYZ|.?(ACC|GYR|MAG).*"));
  }

  /** A section's name, its rate, then rows of devices, names and units. */
  private static List<StatedColumn> vicon(Heading heading) {
    List<String> names = heading.row(0);
    List<String> units = heading.row(Math.max(1, heading.below("\t\t")));
    double rateHz = number(text(heading.row("[\\d.,]++$")));
    IntFunction<String> whole =
        c -> ofSensor(c < 2 ? "" : spanning(heading.row(-1), c), names.get(c));
    IntFunction<StatedColumn> column =
        c ->
            new StatedColumn(
                Collections.frequency(names, names.get(c)) > 1 ? whole.apply(c) : names.get(c),
                cell(units, c),
                rateHz,
                c < 2 ? Kind.AUXILIARY : Kind.UNSTATED);
    List<StatedColumn> columns = columns(width(names), column);
    return electrodes(
        electrodes(columns, c -> columns.get(c).unit().endsWith("V")),
        c -> isBiopotential(whole.apply(c)));
  }

  /** Names that start with the device's, over a row of units. */
  private static List<StatedColumn> shimmer(Heading heading) {
    List<String> names = heading.row(0);
    IntFunction<StatedColumn> column =
        c -> {
          String name = names.get(c);
          boolean other = name.matches("(?i).*_(Status\\d?|Battery|Event_Marker)_.*");
          Kind kind = other ? Kind.AUXILIARY : Kind.UNSTATED;
          kind = name.isEmpty() ? Kind.IGNORED : kind;
          if (name.contains("_Timestamp")) {
            kind = name.endsWith("_CAL") ? Kind.TIME : Kind.AUXILIARY;
          }
          return new StatedColumn(name, cell(heading.row(1), c), Double.NaN, kind);
        };
    return electrodes(
        columns(width(names), column),
        c -> !names.get(c).matches("(?i).*_(Accel|Gyro|Mag|Quat|Euler|Pressure|Temperature)_.*"));
  }

  /** A table from pandas, whose index is the time and has no name. */
  private static List<StatedColumn> putEmg(Heading heading) {
    List<String> names = heading.row(0);
    IntFunction<StatedColumn> column =
        c ->
            names.get(c).isEmpty() && c == 0
                ? time("time", "s")
                : StatedColumn.named(names.get(c))
                    .as(
                        names.get(c).matches("type|trajectory|date_time")
                            ? Kind.IGNORED
                            : Kind.UNSTATED);
    return electrodes(
        columns(width(names), column), c -> names.get(c).matches("(?i)EMG_\\d+|time"));
  }

  private static List<StatedColumn> columns(int count, IntFunction<StatedColumn> column) {
    return IntStream.range(0, count).mapToObj(column).toList();
  }

  /** Makes auxiliaries of the signals that are no electrodes, unless none is one. */
  private static List<StatedColumn> electrodes(List<StatedColumn> columns, IntPredicate electrode) {
    IntPredicate signal = c -> columns.get(c).kind() == Kind.UNSTATED;
    boolean some = IntStream.range(0, columns.size()).anyMatch(signal.and(electrode));
    return columns(
        columns.size(),
        c ->
            some && signal.test(c) && !electrode.test(c)
                ? columns.get(c).as(Kind.AUXILIARY)
                : columns.get(c));
  }

  private static boolean isBiopotential(String name) {
    return BIOPOTENTIAL.matcher(name).find();
  }

  private static StatedColumn time(String name, String unit) {
    return new StatedColumn(name, unit, Double.NaN, Kind.TIME);
  }

  private static String bare(String name) {
    return name.replaceFirst(BRACKETS, "");
  }

  private static String ofSensor(String sensor, String name) {
    return sensor.isEmpty() ? name : sensor + ": " + name;
  }

  private static List<String> items(String key, String json) {
    return List.of(group("\\b" + key + ": ?\\[([^]]*+)]", json).split(" *+, *+", -1));
  }

  /** How many of a unit of time make a second; NaN if it is none. */
  private static double perSecond(String unit) {
    return switch (unit) {
      case "s", "sec" -> 1;
      case "ms", "msec" -> 1e3;
      case "us", "usec", "\u00b5s", "\u03bcs" -> 1e6;
      default -> Double.NaN;
    };
  }
}
