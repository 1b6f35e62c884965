package org.efferent.recording.csv;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.efferent.api.Channel;
import org.efferent.recording.maker.StatedColumn;
import org.efferent.recording.text.DecimalParser;

/**
 * A column's name and its first cells, and what they suggest that it holds.
 *
 * @param stated its name, which is empty if it has none, and what else the file says
 * @param cells those that are not missing
 */
record CsvColumn(StatedColumn stated, List<String> cells) {
  /** Makes a channel of a column whose name would give it another role. */
  static final String CHANNEL_PREFIX = "channel:";

  static final Pattern TARGET = Pattern.compile("(?i)target *:\\s*");

  /** The names that time has in plain CSV. */
  static final Pattern PLAIN_TIME =
      Pattern.compile(
          "(?iu)time[ _/(\\[]*+(s|secs?|seconds?|ms|msecs?|milliseconds?|[u\u00b5]s|microseconds?)?"
              + " *+[)\\]]?");

  private static final Pattern TIME =
      Pattern.compile(
          "(?iu)[#% ]*+((unix|epoch|elapsed|sample|system|device|lsl|date)[ _]?)?"
              + "(time[ _]?stamps?|times?|ts?|date|epoch|elapsed|clock|zeit|temps|tiempo|tempo|tijd"
              + "|seconds|secs?|ms|millis(econds)?|micros(econds)?|x(?= ?\\[s]))"
              + "([ _/(\\[]++(in )?([mun\u00b5]?s(ecs?)?|(milli|micro|nano)?seconds?|utc|formatted"
              + "|[hms:.0]{5,12}) *+[)\\]]?)?");
  private static final Pattern TIME_WORD =
      Pattern.compile("(?i)time|stamp|elapsed|seconds|millis|micros|ticks?\\b|^min(ute)?s?$");
  private static final Pattern COUNTER =
      Pattern.compile(
          "(?i)#|unnamed: 0|(sample|packet|package|frame|row)s?"
              + "|((sample|packet|package|frame|row)[ _]?)?"
              + "(index|idx|count|counter|n|no\\.?|nr|num|number|id|n?seq|sequence)");
  private static final Pattern CODE =
      Pattern.compile(
          "(?i)(markers?|trig(ger)?s?|events?|(re)?stim(ulus)?|(re)?repetition|rep|trial|subject"
              + "|session|class|gesture|label)([ _]?(id|code|channel))?");
  private static final Pattern SENSOR =
      Pattern.compile(
          "(?i)([agm]_?[xyz]|(acc|accel|accelerometer|acceleration|gyr|gyro|gyroscope|mag|quat|imu"
              + "|aux|battery|temperature)([^a-z].*|[wxyz])?)( ?[(\\[].*)?");
  private static final Pattern NOTES = Pattern.compile("(?i)(note|comment|remark|annotation)s?");
  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "(.*\\S) ?[(\\[]([mnu\u00b5\u03bc]?V|m?g|N|Nm|deg|rad|(deg|rad)/s|m/s\\^?[2\u00b2]|%)[)\\]]");
  private static final Pattern DATE = Pattern.compile("\\d{1,4}([-/.])\\d\\d?\\1\\d{1,4}");
  private static final Pattern MEANT_AS_NUMBER =
      Pattern.compile("(?i)[+\\-\u2212(]?([.,]?\\d.*|inf(inity)?)");

  /** Fewer rows than this show no pattern. */
  static final int TELLING_ROWS = 16;

  /** Whether a channel of this name might be taken for something else. */
  static boolean isReserved(String name) {
    return TARGET.matcher(name).lookingAt()
        || name.startsWith(CHANNEL_PREFIX)
        || List.of(PLAIN_TIME, TIME, COUNTER, CODE, NOTES).stream()
            .anyMatch(pattern -> pattern.matcher(name).matches());
  }

  String name() {
    return stated.name();
  }

  boolean isPlainTime() {
    return PLAIN_TIME.matcher(name()).matches();
  }

  boolean isTarget() {
    return TARGET.matcher(name()).lookingAt();
  }

  /** Whether it holds times of day, or is named like a time stamp and rises like one. */
  boolean isTime() {
    return isClock() || (TIME.matcher(name()).matches() && rises());
  }

  /**
   * Whether it never falls, and has time in its name or is as large as a Unix time. A float could
   * not show that such a number rises.
   */
  boolean isOtherTime() {
    return cells.size() >= TELLING_ROWS
        && !name().startsWith(CHANNEL_PREFIX)
        && (TIME_WORD.matcher(name()).find() || value(0) > 1e9)
        && meanStep() > 0
        && shareOfSteps(0, Double.MAX_VALUE) == 1;
  }

  /** The mean rise from row to row; NaN with fewer than two. */
  double meanStep() {
    int last = cells.size() - 1;
    return last < 1 ? Double.NaN : (value(last) - value(0)) / last;
  }

  boolean isClock() {
    return 2 * cells.stream().filter(CellText::isClock).count() > cells.size();
  }

  boolean isCounter() {
    boolean named = name().isEmpty() || COUNTER.matcher(name()).matches();
    return named && isWhole() && cells.size() > 1 && shareOfSteps(1, 2) >= 0.8;
  }

  /** What a counter adds from row to row. */
  int countStep() {
    return shareOfSteps(2, 2) > 0.5 ? 2 : 1;
  }

  /** Whether it is named like a trigger or a repetition, and holds whole numbers. */
  boolean isCode() {
    return CODE.matcher(name()).matches() && isWhole();
  }

  boolean isOtherSensor() {
    return SENSOR.matcher(name()).matches();
  }

  /** Whether it holds words or dates. Badly written numbers are not text, and will be refused. */
  boolean isText() {
    if (cells.isEmpty()) {
      return NOTES.matcher(name()).matches();
    }
    return isClock()
        || cells.stream()
            .allMatch(c -> DATE.matcher(c).matches() || !MEANT_AS_NUMBER.matcher(c).matches());
  }

  /** The step by which it rises evenly, as no electrode does; NaN if it does not. */
  double evenStep() {
    if (cells.size() < TELLING_ROWS) {
      return Double.NaN;
    }
    double step = meanStep();
    boolean even = step > 0 && rises() && shareOfSteps(0.6 * step, 1.4 * step) >= 0.9;
    return even ? step : Double.NaN;
  }

  /**
   * The channel that it stands for.
   *
   * @param wholeName whether a unit in brackets stays in the name as well
   */
  Channel channel(boolean wholeName) {
    String rest =
        name().startsWith(CHANNEL_PREFIX) ? name().substring(CHANNEL_PREFIX.length()) : "";
    String own = isReserved(rest) ? rest : name();
    Matcher unit = WITH_UNIT.matcher(own);
    if (!unit.matches()) {
      return new Channel(own, stated.unit());
    }
    return new Channel(
        wholeName ? own : unit.group(1), unit.group(2).replaceAll("[\u00b5\u03bc]", "u"));
  }

  /** Its name without {@code target:}. */
  String targetName() {
    Matcher prefix = TARGET.matcher(name());
    return prefix.lookingAt() ? name().substring(prefix.end()) : name();
  }

  private boolean rises() {
    int last = cells.size() - 1;
    boolean unmistakable = name().length() > 2 && last > 0 && value(last) >= value(0);
    return unmistakable
        || (last > 0 && value(last) > value(0) && shareOfSteps(0, Double.MAX_VALUE) >= 0.95);
  }

  private boolean isWhole() {
    return cells.stream().allMatch(cell -> cell.matches("[+-]?\\d++([.,]0++)?"));
  }

  private double shareOfSteps(double least, double most) {
    int within = 0;
    for (int row = 1; row < cells.size(); row++) {
      double step = value(row) - value(row - 1);
      within += step >= least && step <= most ? 1 : 0;
    }
    return within / (cells.size() - 1.0);
  }

  private double value(int row) {
    return DecimalParser.parse(cells.get(row).replace(',', '.'), '.');
  }
}
