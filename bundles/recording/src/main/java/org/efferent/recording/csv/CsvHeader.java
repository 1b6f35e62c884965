package org.efferent.recording.csv;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Hints;
import org.efferent.recording.csv.ColumnRoles.Role;
import org.efferent.recording.maker.StatedColumn;
import org.efferent.recording.text.NumericCells;
import org.efferent.recording.text.RowReader;
import org.efferent.support.Messages;

/**
 * A file's columns, what each is for, and how its numbers are written. They count from zero.
 *
 * @param packed whether columns differ in rate, so that some end before the others
 */
record CsvHeader(
    TableLocation location,
    List<CsvColumn> columns,
    List<Role> roles,
    char decimalMark,
    boolean packed) {
  static final int ABSENT = -1;
  private static final int TELLING_ROWS = 128;
  private static final int PROBED_CELLS = 20_000;
  private static final int MAX_LISTED = 8;

  static CsvHeader read(TableLocation location, Hints hints) {
    try (RowReader rows = location.rowsAt(location.headerLine())) {
      List<CsvColumn> columns = columns(location, location.statedColumns());
      if (location.stated().maker().isEmpty()) {
        checkNames(rows, columns);
      }
      List<Role> roles = ColumnRoles.of(location, columns, hints);
      if (!roles.contains(Role.CHANNEL)) {
        throw new RefusedException(
            "%s names no channel that holds numbers; save it like time,ch1,ch2 with a row a sample",
            location.file());
      }
      if (roles.contains(Role.LABEL) && roles.contains(Role.TARGET)) {
        throw rows.refuse("the header has both label and target: columns; keep one kind");
      }
      return new CsvHeader(location, columns, roles, decimalMark(location, columns, roles), false);
    }
  }

  /** The same table with only some columns in use. */
  CsvHeader only(IntPredicate used, boolean severalRates) {
    List<Role> kept =
        IntStream.range(0, roles.size())
            .mapToObj(c -> used.test(c) ? roles.get(c) : Role.ELSEWHERE)
            .toList();
    return new CsvHeader(location, columns, kept, decimalMark, severalRates);
  }

  /** What each column is taken for, by the name that it then has. */
  Map<String, String> uses(StampUnit timeUnit) {
    Map<String, String> uses = new LinkedHashMap<>();
    Iterator<Channel> channels = channels().iterator();
    Iterator<String> auxiliaries = auxiliaryNames().iterator();
    for (int c = 0; c < roles.size(); c++) {
      CsvColumn column = columns.get(c);
      String name = column.name().isEmpty() ? describe(c) : column.name();
      switch (roles.get(c)) {
        case CHANNEL -> uses.put(channels.next().name(), "channel");
        case AUXILIARY -> uses.put(auxiliaries.next(), "auxiliary");
        case TARGET -> uses.put(column.targetName(), "target");
        case TIME -> uses.put(name, "time in " + StampUnit.stated(column).orElse(timeUnit).word());
        case LABEL, COMMENT -> uses.put(name, "labels");
        default -> uses.put(name, "ignored");
      }
    }
    return uses;
  }

  /** The columns that have a role. */
  int[] all(Role role) {
    return IntStream.range(0, roles.size()).filter(column -> roles.get(column) == role).toArray();
  }

  /** The time column, or {@link #ABSENT}. */
  int time() {
    return roles.indexOf(Role.TIME);
  }

  /** Whether time is named as in plain CSV, whose names and rate are taken as they stand. */
  boolean isPlain() {
    return time() != ABSENT
        && columns.get(time()).isPlainTime()
        && location.stated().maker().isEmpty();
  }

  List<Channel> channels() {
    List<Channel> bare = channels(isPlain());
    return bare.stream().map(Channel::name).distinct().count() == bare.size()
        ? bare
        : channels(true);
  }

  private List<Channel> channels(boolean wholeNames) {
    List<Channel> channels = new ArrayList<>();
    for (int column : all(Role.CHANNEL)) {
      Channel named = columns.get(column).channel(wholeNames);
      channels.add(named.name().isEmpty() ? new Channel("ch" + (channels.size() + 1)) : named);
    }
    return channels;
  }

  List<String> targetNames() {
    return IntStream.of(all(Role.TARGET)).mapToObj(c -> columns.get(c).targetName()).toList();
  }

  List<String> auxiliaryNames() {
    return IntStream.of(all(Role.AUXILIARY))
        .mapToObj(c -> columns.get(c).name().isEmpty() ? "counter" : columns.get(c).name())
        .toList();
  }

  List<String> notices() {
    List<String> notices = new ArrayList<>();
    if (roles.contains(Role.AUXILIARY)) {
      notices.add("kept out of the signal, as no electrodes: " + list(Role.AUXILIARY));
    }
    boolean unread =
        location.stated().maker().isEmpty()
            || IntStream.of(all(Role.IGNORED)).anyMatch(c -> !columns.get(c).cells().isEmpty());
    if (roles.contains(Role.IGNORED) && unread) {
      String fix = roles.contains(Role.LABEL) ? "" : "; --label-column takes labels from one";
      notices.add("ignored, as text: " + list(Role.IGNORED) + fix);
    }
    return notices;
  }

  /** A column as messages name it. */
  String describe(int column) {
    String name = columns.get(column).name();
    return "column " + (name.isEmpty() ? String.valueOf(column + 1) : Messages.quote(name));
  }

  double number(RowReader rows, int cell) {
    return NumericCells.read(rows, cell, columns.get(cell).name(), decimalMark);
  }

  RefusedException refuse(RowReader rows, int cell, String problem) {
    return rows.refuse(cell, cell < columns.size() ? columns.get(cell).name() : "", problem);
  }

  private String list(Role role) {
    int[] listed = all(role);
    return IntStream.of(listed)
            .limit(MAX_LISTED)
            .mapToObj(this::describe)
            .collect(Collectors.joining(", "))
        + (listed.length > MAX_LISTED ? ", ..." : "");
  }

  private static List<List<String>> firstRows(TableLocation location) {
    List<List<String>> probed = new ArrayList<>();
    try (RowReader rows = location.body()) {
      int cells = 0;
      while (probed.size() < TELLING_ROWS
          && (cells < PROBED_CELLS || probed.size() < CsvColumn.TELLING_ROWS)
          && rows.next()) {
        if (location.stated().maker().flatMap(maker -> maker.sequelAt(rows)).isPresent()) {
          break;
        }
        if (location.headerLine() > 0 || !DataRows.isMessage(rows)) {
          probed.add(rows.texts());
        }
        cells += rows.size();
      }
    }
    return probed;
  }

  private static List<CsvColumn> columns(TableLocation location, List<StatedColumn> names) {
    List<List<String>> probed = firstRows(location);
    // With no header, the first row sets the width, so that a longer one is refused.
    int width = names.isEmpty() && !probed.isEmpty() ? probed.get(0).size() : names.size();
    List<CsvColumn> columns = new ArrayList<>();
    for (int c = 0; c < width; c++) {
      int column = c;
      List<String> cells =
          probed.stream()
              .map(row -> column < row.size() ? row.get(column) : "")
              .filter(cell -> !NumericCells.isMissing(cell))
              .toList();
      columns.add(
          new CsvColumn(names.isEmpty() ? StatedColumn.named("") : names.get(column), cells));
    }
    while (!columns.isEmpty()
        && columns
            .get(columns.size() - 1)
            .equals(new CsvColumn(StatedColumn.named(""), List.of()))) {
      columns.remove(columns.size() - 1);
    }
    return columns;
  }

  private static void checkNames(RowReader rows, List<CsvColumn> columns) {
    Map<String, Integer> seen = new HashMap<>();
    for (int cell = 0; cell < columns.size(); cell++) {
      CsvColumn column = columns.get(cell);
      if (column.isTarget() && column.targetName().isEmpty()) {
        throw rows.refuse(
            cell, column.name(), "the target has no name; write it like target:thumb");
      }
      String own = column.isTarget() ? "target:" + column.targetName() : column.name();
      Integer earlier =
          seen.put(column.isPlainTime() ? "time" : own.toLowerCase(Locale.ROOT), cell + 1);
      if (earlier != null && !own.isEmpty()) {
        throw rows.refuse(
            cell, column.name(), "it repeats column " + earlier + "; rename or delete one");
      }
    }
  }

  private static char decimalMark(
      TableLocation location, List<CsvColumn> columns, List<Role> roles) {
    DecimalMark mark = new DecimalMark(location.delimiter());
    try (RowReader rows = location.body()) {
      for (int cells = 0;
          cells < PROBED_CELLS && !mark.isKnown() && rows.next();
          cells += rows.size()) {
        IntStream.range(0, Math.min(rows.size(), roles.size()))
            .filter(cell -> roles.get(cell) != Role.LABEL && roles.get(cell) != Role.IGNORED)
            .forEach(
                cell ->
                    mark.see(rows.text(cell), () -> rows.place(cell, columns.get(cell).name())));
      }
    }
    return mark.get();
  }
}
