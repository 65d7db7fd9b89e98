package dev.fmdp.learning.log.internal.components;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.Coordinates;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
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
  private final Numerals sizes;
  private final @Nullable Set<Site> rowOrder;
  private int rowsRead;

  public ComponentColumns(
      Table table,
      Header header,
      List<String> types,
      ReadOptions options,
      ComponentIndex components,
      Remarks remarks) {
    if (types.size() > 1 && !header.has(Role.TYPE) && components.sites().isEmpty()) {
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
    typeNamed = options.columns().containsKey(Role.TYPE);
    positions = new Numerals(table.separator, options, header.sampleOfPositions());
    sizes = new Numerals(table.separator, options, header.sampleOf(Role.SIZE));
    rowOrder = header.isWide() ? components.startWideTable() : null;
  }

  /** Returns a row's component. With no id column, the rows are numbered from 1. */
  public Site read(Row row) {
    rowsRead++;
    Site site =
        components.site(
            route(row), header.has(Role.ID) ? cell(row, Role.ID) : Integer.toString(rowsRead));
    if (rowOrder != null) {
      rowOrder.add(site);
    }
    readPosition(site, row);
    if (header.has(Role.SIZE) && sizes.value(cell(row, Role.SIZE)) > 0) {
      site.size = sizes.value(cell(row, Role.SIZE));
    }
    if (site.coordinates == null && header.has(Role.LATITUDE)) {
      double north = Words.number(cell(row, Role.LATITUDE));
      double east = Words.number(cell(row, Role.LONGITUDE));
      if (Math.abs(north) <= 90 && Math.abs(east) <= 180) {
        site.coordinates = new Coordinates(north, east);
      }
    }
    readType(site, cell(row, Role.TYPE));
    return site;
  }

  private String route(Row row) {
    String route = cell(row, Role.ROUTE);
    if (header.has(Role.ROUTE) && route.isEmpty()) {
      throw new InvalidInputException(
          "has no route in the column "
              + header.quoted(Role.ROUTE)
              + "; fill it in (a merged cell fills only its first row), or if all is one route"
              + " leave the column out with --ignore-column");
    }
    return header.has(Role.DIRECTION) ? (route + " " + cell(row, Role.DIRECTION)).strip() : route;
  }

  private void readPosition(Site site, Row row) {
    String text = cell(row, Role.POSITION);
    if (!text.equals(site.positionText) && !Words.isMissing(text)) {
      site.positionText = text;
      site.place(
          position(row, Role.POSITION),
          Words.isMissing(cell(row, Role.END)) ? Double.NaN : position(row, Role.END));
    }
  }

  private double position(Row row, Role column) {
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
              + header.quoted(Role.TYPE)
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

  private String cell(Row row, Role column) {
    return row.cell(header.index(column));
  }
}
