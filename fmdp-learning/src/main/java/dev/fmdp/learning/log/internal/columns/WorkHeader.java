package dev.fmdp.learning.log.internal.columns;

import static dev.fmdp.learning.log.internal.columns.Assignment.those;

import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.grades.Actions;
import dev.fmdp.learning.log.internal.parsing.TimeOrder;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.InvalidInputException;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The columns of a table of work, which are found by the log's ids and the template's actions. */
public final class WorkHeader {
  public final Row row;
  public final int id;
  public final int time;

  /** -1 if every job is the template's one action. */
  public final int action;

  private final Assignment columns;

  public WorkHeader(Table table, ReadOptions options, Predicate<String> isId, Actions actions) {
    if (table.sample.isEmpty()) {
      throw new InvalidInputException(table.source + ": is empty");
    }
    TableSample own = new TableSample(table, options);
    row = own.header;
    columns =
        new Assignment(
            table, row, new ColumnSample(own, List.of(), options), options, new Remarks());
    ColumnSample sample = columns.sample;
    id =
        take(
            Role.ID,
            column ->
                sample.share(column, isId) > 0
                    ? sample.some(column).filter(isId).distinct().count()
                    : 0,
            false);
    time =
        take(
            Role.TIME,
            column ->
                sample.mostly(
                        column,
                        columns.fit(Role.TIME, column) > 0
                            ? TimeOrder::isTime
                            : TimeOrder::isCalendar)
                    ? 1
                    : 0,
            false);
    action =
        take(
            Role.ACTION,
            column ->
                sample.some(column).filter(actions::isNamed).count()
                    + (columns.fit(Role.ACTION, column) > 0 ? 0.5 : 0),
            actions.names().size() == 2
                && columns.free().stream()
                    .allMatch(column -> sample.isNumeric(column) || sample.isEmpty(column)));
  }

  /**
   * Takes the named column, or else the one whose values score best, and then whose heading does.
   */
  private int take(Role role, ToDoubleFunction<Integer> score, boolean optional) {
    String named = columns.options.columns().get(role);
    double most = columns.free().stream().mapToDouble(score).max().orElse(0);
    List<Integer> best =
        named != null
            ? columns.names.find(named)
            : columns.bestHeaded(
                role,
                those(columns.free(), column -> most > 0 && score.applyAsDouble(column) == most));
    if (best.size() == 1) {
      columns.take(role, best.get(0));
    } else if (!best.isEmpty() || named != null || !optional) {
      throw columns.table.error(
          row,
          "cannot tell the work's %s among %s; name it with --work-%s-column"
              .formatted(
                  role.word(),
                  columns.names.quoted(best.isEmpty() ? columns.all() : best),
                  role.word()));
    }
    return columns.index(role);
  }

  public String describe() {
    return String.join(", ", columns.describe());
  }
}
