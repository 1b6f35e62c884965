package org.efferent.recording.maker;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * What a file says about its table.
 *
 * @param format the name to show for the layout
 * @param columns empty if the layout is no maker's
 * @param maker reads any further heading
 * @param rewriting turns each line into cells between tabs, where it is not cells already
 */
public record StatedTable(
    String format,
    List<StatedColumn> columns,
    Optional<Maker> maker,
    Optional<UnaryOperator<String>> rewriting) {
  /** A table in no maker's layout. */
  public static final StatedTable NONE =
      new StatedTable("csv", List.of(), Optional.empty(), Optional.empty());
}
