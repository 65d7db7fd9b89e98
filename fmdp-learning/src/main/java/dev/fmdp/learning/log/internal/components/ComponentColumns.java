package dev.fmdp.learning.log.internal.components;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.Column;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.columns.Header;
import dev.fmdp.learning.log.internal.parsing.Numerals;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.InvalidInputException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads what the rows of one table say of their components: id, route, position and type. */
public final class ComponentColumns {
  private final Header header;
  private final List<String> types;
  private final boolean typeNamed;
  private final ComponentIndex components;
  private final Remarks remarks;
  private final Numerals positions;
  private final @Nullable Set<Site> rowOrder;
  private int rowsRead;

  public ComponentColumns(
      Table table,
      Header header,
      List<String> types,
      ReadOptions options,
      ComponentIndex components,
      Remarks remarks) {
    if (types.size() > 1 && !header.has(Column.TYPE) && components.sites().isEmpty()) {
      throw table.error(
          header.row,
          "the template has the types "
              + String.join(", ", types)
              + ", so the log must say which each component is; name that column with"
              + " --type-column");
    }
    this.header = header;
    this.types = types;
    this.components = components;
    this.remarks = remarks;
    typeNamed = options.columns().containsKey(Column.TYPE);
    positions = new Numerals(table.separator, options, header.sampleOfPositions());
    rowOrder = header.isWide() ? components.startWideTable() : null;
  }

  /** Returns a row's component. With no id column, the rows are numbered from 1. */
  public Site read(Row row) {
    rowsRead++;
    Site site =
        components.site(
            route(row), header.has(Column.ID) ? cell(row, Column.ID) : Integer.toString(rowsRead));
    if (rowOrder != null) {
      rowOrder.add(site);
    }
    readPosition(site, row);
    readType(site, cell(row, Column.TYPE));
    return site;
  }

  private String route(Row row) {
    String route = cell(row, Column.ROUTE);
    if (header.has(Column.ROUTE) && route.isEmpty()) {
      throw new InvalidInputException(
          "has no route in the column "
              + header.quoted(Column.ROUTE)
              + "; fill it in (a merged cell fills only its first row), or if all is one route"
              + " leave the column out with --ignore-column");
    }
    return header.has(Column.DIRECTION)
        ? (route + " " + cell(row, Column.DIRECTION)).strip()
        : route;
  }

  private void readPosition(Site site, Row row) {
    String text = cell(row, Column.POSITION);
    if (!text.equals(site.positionText) && !Words.isMissing(text)) {
      site.positionText = text;
      site.place(
          position(row, Column.POSITION),
          Words.isMissing(cell(row, Column.END)) ? Double.NaN : position(row, Column.END));
    }
  }

  private double position(Row row, Column column) {
    double position = positions.position(cell(row, column));
    if (!(Math.abs(position) < 1e30)) {
      throw new InvalidInputException(
          "the position "
              + Names.quote(cell(row, column))
              + " in the column "
              + header.quoted(column)
              + " is not a number; mend it, or see "
              + column.option()
              + " and --ignore-column");
    }
    return position;
  }

  private void readType(Site site, String text) {
    if (text.equals(site.typeText) || Words.isMissing(text)) {
      return;
    }
    site.typeText = text;

    Optional<String> type =
        types.contains(text)
            ? Optional.of(types.get(types.indexOf(text)))
            : types.stream().filter(name -> Words.key(name).equals(Words.key(text))).findFirst();
    if (type.isEmpty() && types.size() == 1 && !typeNamed) {
      remarks.note(
          "the template has the one type "
              + Names.quote(types.get(0))
              + ", so all components have it, whatever the column "
              + header.quoted(Column.TYPE)
              + " says");
      return;
    }
    String name = type.orElseThrow(() -> Names.unknown("type", text, types));
    if (site.type != null && !site.type.equals(name)) {
      throw new InvalidInputException(
          "the component "
              + Names.quote(site.id)
              + " is a "
              + Names.quote(name)
              + " here, and a "
              + Names.quote(site.type)
              + " in an earlier row");
    }
    site.type = name;
  }

  private String cell(Row row, Column column) {
    return row.cell(header.index(column));
  }
}
