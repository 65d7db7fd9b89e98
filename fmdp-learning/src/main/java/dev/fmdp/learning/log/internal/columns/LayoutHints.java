package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Watches unread columns that may say where components lie. Their headings are too vague to act on
 * (a "line" may be a railway or a row number), but if one matters, the neighbours are wrong.
 */
public final class LayoutHints {
  private static final Pattern GROUP =
      Pattern.compile(
          "(line|lane|street|branch|elr|side|bound|dir|direction|carriageway|track|road|route)"
              + "(id|name|no|nr|number|code|ref)?");
  private static final Pattern PLACE = Pattern.compile("start|begin|offset|distance|mileage|order");

  private final Table table;
  private final Header header;
  private final List<Hint> hints = new ArrayList<>();

  private static final class Hint {
    final int column;
    final Role role;
    String first = "";
    boolean varies;

    Hint(int column, Role role) {
      this.column = column;
      this.role = role;
    }
  }

  public LayoutHints(Table table, Header header) {
    this.table = table;
    this.header = header;
    for (int column : header.unread()) {
      String name = Headings.bare(header.row.cell(column));
      if (GROUP.matcher(name).matches()) {
        hints.add(new Hint(column, header.has(Role.ROUTE) ? Role.DIRECTION : Role.ROUTE));
      } else if (!header.has(Role.POSITION) && PLACE.matcher(name).matches()) {
        hints.add(new Hint(column, Role.POSITION));
      }
    }
  }

  public void read(Row row) {
    for (Hint hint : hints) {
      String cell = row.cell(hint.column);
      if (hint.first.isEmpty()) {
        hint.first = cell;
      } else if (!cell.isEmpty() && !cell.equalsIgnoreCase(hint.first)) {
        hint.varies = true;
      }
    }
  }

  public void report(Remarks remarks) {
    for (Hint hint : hints) {
      if (hint.varies) {
        remarks.warn(
            "columns that may show the layout",
            () ->
                table.source
                    + ": the column "
                    + Names.quote(header.row.cell(hint.column))
                    + " was not read, so the neighbours may be wrong; if it "
                    + (hint.role == Role.POSITION ? "gives the order" : "tells lines apart")
                    + ", name it with "
                    + hint.role.option()
                    + ", or else with --ignore-column");
      }
    }
  }
}
