package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.InvalidInputException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The header of a table of components and actions, which has no times or grades to go by. */
public final class PlainHeader {
  /** Makes the search for a separator and a sheet count the actions in place of the grades. */
  public static final ReadOptions OPTIONS = ReadOptions.naming(Map.of(Role.STATE, "action"));

  public final Row row;
  public final int component;
  public final int action;
  private final List<String> headings;

  public PlainHeader(Table table) {
    row =
        table.sample.stream()
            .limit(HeaderSearch.ROWS)
            .filter(above -> best(above, Role.ID) >= 0 && best(above, Role.ACTION) >= 0)
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        table.source + ": needs a row with the headings 'component' and 'action'"));
    component = best(row, Role.ID);
    action = best(row, Role.ACTION);
    headings = row.cells().stream().map(Words::fold).toList();
  }

  /** Returns the first column with this heading, given in lower case, or -1. */
  public int column(String heading) {
    return headings.indexOf(heading);
  }

  /** Returns the first of the columns whose headings suit a role best, or -1. */
  private static int best(Row row, Role role) {
    int[] fits = row.cells().stream().mapToInt(cell -> Headings.fit(role, cell)).toArray();
    return IntStream.range(0, fits.length)
        .filter(i -> fits[i] > 0)
        .reduce((one, other) -> fits[other] > fits[one] ? other : one)
        .orElse(-1);
  }
}
