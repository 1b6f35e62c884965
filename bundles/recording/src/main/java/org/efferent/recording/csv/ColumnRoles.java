package org.efferent.recording.csv;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Hints;
import org.efferent.recording.maker.StatedColumn.Kind;
import org.efferent.support.Messages;

/** Decides what each column is for. Earlier rules win, and what is left over is the signal. */
final class ColumnRoles {
  enum Role {
    TIME,
    LABEL,
    TARGET,
    AUXILIARY,
    IGNORED,
    /** Text that labels its row and those after it. */
    COMMENT,
    /** It belongs to another rate's part, or is another signal's clock. */
    ELSEWHERE,
    /** It has no name in the header, so it must stay empty. */
    UNNAMED,
    CHANNEL
  }

  private final TableLocation location;
  private final List<CsvColumn> columns;
  private final List<Role> roles;

  private ColumnRoles(TableLocation location, List<CsvColumn> columns) {
    this.location = location;
    this.columns = columns;
    roles = new ArrayList<>(Collections.nCopies(columns.size(), Role.CHANNEL));
  }

  static List<Role> of(TableLocation location, List<CsvColumn> columns, Hints hints) {
    ColumnRoles roles = new ColumnRoles(location, columns);
    roles.truth(hints);
    roles.stated();
    roles.time(hints.rateHz());
    roles.rest();
    return List.copyOf(roles.roles);
  }

  private void truth(Hints hints) {
    hints.get(Hints.LABEL_COLUMN).ifPresent(wanted -> roles.set(named(wanted), Role.LABEL));
    if (roles.contains(Role.LABEL)) {
      all(Role.AUXILIARY, CsvColumn::isTarget);
    } else {
      first(Role.LABEL, column -> column.name().equalsIgnoreCase("label"));
      all(Role.TARGET, CsvColumn::isTarget);
    }
  }

  private void stated() {
    all(Role.TIME, column -> column.stated().kind() == Kind.TIME);
    all(Role.AUXILIARY, column -> column.stated().kind() == Kind.AUXILIARY && !column.isText());
    all(Role.IGNORED, column -> column.stated().kind() == Kind.IGNORED);
    all(
        roles.contains(Role.LABEL) ? Role.IGNORED : Role.COMMENT,
        column -> column.stated().kind() == Kind.COMMENT);
  }

  private void time(OptionalDouble rateHz) {
    first(Role.TIME, CsvColumn::isPlainTime);
    first(Role.TIME, column -> column.isTime() && !column.isClock());
    first(Role.TIME, CsvColumn::isClock);
    first(Role.TIME, CsvColumn::isOtherTime);
    // Under a header, a first column of whole numbers with no name is pandas' index.
    boolean header = location.headerLine() > 0;
    first(
        Role.TIME,
        c ->
            isFirst(c) && c.name().isEmpty() && !(header && c.isCounter()) && keepsTime(c, rateHz));
  }

  private void rest() {
    boolean header = location.headerLine() > 0;
    all(Role.AUXILIARY, c -> c.name().isEmpty() && isFirst(c) && isIndex(c, header));
    all(Role.UNNAMED, column -> header && column.name().isEmpty());
    all(Role.IGNORED, CsvColumn::isText);
    all(Role.AUXILIARY, c -> !c.name().isEmpty() && (c.isTime() || c.isCounter() || c.isCode()));
    all(Role.AUXILIARY, CsvColumn::isOtherTime);
    int time = roles.indexOf(Role.TIME);
    boolean plain =
        time >= 0 && columns.get(time).isPlainTime() && location.stated().maker().isEmpty();
    if (!plain && open(column -> !column.isOtherSensor()).length > 0) {
      all(Role.AUXILIARY, CsvColumn::isOtherSensor);
    }
  }

  private static boolean isIndex(CsvColumn column, boolean header) {
    return column.isCounter() && (header || !Double.isNaN(column.evenStep()));
  }

  /** Whether a column with no name rises like time, and at the user's rate if there is one. */
  private static boolean keepsTime(CsvColumn column, OptionalDouble rateHz) {
    double step = column.evenStep();
    if (rateHz.isEmpty()) {
      return step > 0 && !column.isCounter();
    }
    double thousands = Math.log10(step * rateHz.getAsDouble()) / 3;
    return thousands > -0.5 && Math.abs(thousands - Math.rint(thousands)) < 0.01;
  }

  private boolean isFirst(CsvColumn column) {
    return columns.size() > 1 && column.equals(columns.get(0));
  }

  private int named(String wanted) {
    int[] found = open(column -> column.name().equalsIgnoreCase(wanted.strip()));
    int number = wanted.matches("\\d{1,4}") ? Integer.parseInt(wanted) : 0;
    if (found.length == 0 && (number < 1 || number > columns.size())) {
      List<String> names = columns.stream().map(CsvColumn::name).filter(n -> !n.isEmpty()).toList();
      throw new RefusedException(
          "%s has no column %s for --label-column; %s",
          location.file(),
          Messages.quote(wanted),
          names.isEmpty()
              ? "give a number from 1 to " + columns.size()
              : Messages.suggest(wanted, names));
    }
    return found.length > 0 ? found[0] : number - 1;
  }

  private void first(Role role, Predicate<CsvColumn> test) {
    if (!roles.contains(role)) {
      IntStream.of(open(test)).limit(1).forEach(column -> roles.set(column, role));
    }
  }

  private void all(Role role, Predicate<CsvColumn> test) {
    IntStream.of(open(test)).forEach(column -> roles.set(column, role));
  }

  private int[] open(Predicate<CsvColumn> test) {
    return IntStream.range(0, columns.size())
        .filter(column -> roles.get(column) == Role.CHANNEL && test.test(columns.get(column)))
        .toArray();
  }
}
