package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.grades.Actions;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.Template;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Watches unread columns that may matter: those that may give the layout, the sizes or the work
 * done. The signs are too vague to act on: a "line" may be a railway or a row number, and a column
 * of actions may only recommend them.
 */
public final class UnreadColumns {
  private static final Pattern GROUP =
      Pattern.compile(
          "(line|lane|street|branch|elr|side|bound|dir|direction|carriageway|track|road|route)"
              + "(id|name|no|nr|number|code|ref)?");
  private static final Pattern PLACE = Pattern.compile("start|begin|offset|distance|mileage|order");

  private static final Set<String> SIZE = Set.of("length", "len", "area", "size");

  private final Table table;
  private final Header header;
  private final Template template;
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

  public UnreadColumns(Table table, Header header, Template template) {
    this.table = table;
    this.header = header;
    this.template = template;
    boolean inLine = !template.terms().independent() && !template.terms().network();
    for (int column : inLine ? header.columns.free() : List.<Integer>of()) {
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
    reportLayout(remarks);
    Assignment columns = header.columns;
    if (!header.has(Role.SIZE) && !columns.options.sizeFromPositions()) {
      List<Integer> sizes =
          Assignment.those(
              columns.free(),
              column ->
                  Headings.words(header.row.cell(column)).stream().anyMatch(SIZE::contains)
                      && columns.sample.isNumeric(column));
      if (!sizes.isEmpty()) {
        remarks.note(
            "to scale each component's costs by its size, add " + columns.offer(Role.SIZE, sizes));
      }
    }
    if (!header.isWide() && !header.has(Role.ACTION)) {
      reportActions(columns, remarks);
    }
  }

  private void reportActions(Assignment columns, Remarks remarks) {
    Actions actions = new Actions(template);
    List<Integer> holding =
        Assignment.those(
            columns.free(), column -> columns.sample.some(column).anyMatch(actions::isNamed));
    if (!holding.isEmpty()) {
      remarks.warn(
          "tables with actions that were not read",
          () ->
              table.source
                  + ": the template's actions occur in "
                  + columns.names.quoted(holding)
                  + ", which was not read; if that is work done, add "
                  + columns.offer(Role.ACTION, holding));
    }
  }

  private void reportLayout(Remarks remarks) {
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
                    + header.columns.names.option(hint.role, hint.column)
                    + ", or else with --ignore-column");
      }
    }
  }
}
