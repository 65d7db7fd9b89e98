package dev.fmdp.learning.log.internal.components;

import dev.fmdp.internal.documents.Geometry;
import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.Coordinates;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.columns.BadRows;
import dev.fmdp.learning.log.internal.columns.Header;
import dev.fmdp.learning.log.internal.parsing.Numerals;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.InvalidInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads what the rows of one table say of their components: id, place, type, size and ends. */
public final class ComponentColumns {
  /** No position or size is so large; a number beyond it would overflow the costs. */
  private static final double LARGEST = 1e30;

  /** Sizes of one component that differ by less than this share are one size, measured twice. */
  private static final double SIZE_TOLERANCE = 0.05;

  private final Table table;
  private final Header header;
  private final Types types;
  private final ComponentIndex components;
  private final BadRows badRows;
  private final Remarks remarks;
  private final Numerals positions;
  private final Numerals sizes;
  private final @Nullable Set<Site> rowOrder;
  private final Map<String, String> typesRead = new HashMap<>();
  private int rowsRead;

  public ComponentColumns(
      Table table,
      Header header,
      Types types,
      ReadOptions options,
      ComponentIndex components,
      BadRows badRows,
      Remarks remarks) {
    if (types.declared().size() > 1 && !header.has(Role.TYPE) && components.sites().isEmpty()) {
      throw table.error(
          header.row,
          "the template has the types "
              + String.join(", ", types.declared())
              + ", so the log must say which each component is; name that column with"
              + " --type-column");
    }
    this.table = table;
    this.header = header;
    this.types = types;
    this.components = components;
    this.badRows = badRows;
    this.remarks = remarks;
    positions = new Numerals(table.separator, options, header.sampleOf(Role.POSITION, Role.END));
    sizes = new Numerals(table.separator, options, header.sampleOf(Role.SIZE));
    rowOrder = header.isWide() ? components.startWideTable() : null;
  }

  /**
   * Returns a row's component, or null if the row is left out. With no id column, a component is
   * named by its ends, or else the rows are numbered from 1.
   */
  public @Nullable Site read(Row row) {
    rowsRead++;
    String id = id(row);
    if (id == null || !hasRoute(row) || !hasKnownType(row)) {
      return null;
    }
    Site site =
        components.site(
            header.idStandsAlone() ? components.firstRoute(id, route(row)) : route(row), id);
    if (rowOrder != null) {
      rowOrder.add(site);
    }
    readPosition(site, row);
    readType(site, row);
    readSize(site, row);
    if (header.has(Role.FROM_NODE)) {
      readEnds(site, row);
    }
    if (site.geometry == null && !cell(row, Role.GEOMETRY).isEmpty()) {
      readGeometry(site, row);
    }
    if (site.coordinates == null && header.has(Role.LATITUDE)) {
      readCoordinates(site, row);
    }
    return site;
  }

  private @Nullable String id(Row row) {
    if (!header.has(Role.ID)) {
      return header.has(Role.FROM_NODE) ? nameByEnds(row) : Integer.toString(rowsRead);
    }
    String id = cell(row, Role.ID);
    if (header.index(Role.ID) != header.index(Role.POSITION)) {
      return id;
    }
    double position = positions.position(id);
    if (!(Math.abs(position) < LARGEST)) {
      badRows.leaveOut(row, notAPosition(row, Role.POSITION));
      return null;
    }
    return components.nameOf(position, id);
  }

  private @Nullable String nameByEnds(Row row) {
    List<Nodes.Node> ends = ends(cell(row, Role.FROM_NODE), cell(row, Role.TO_NODE), row);
    if (ends.size() < 2) {
      badRows.leaveOut(row, "has no id, nor two different ends to be named by; see --id-column");
      return null;
    }
    return components.nodes.nameOf(ends);
  }

  private boolean hasRoute(Row row) {
    boolean lacking =
        components.inLine() && header.has(Role.ROUTE) && cell(row, Role.ROUTE).isEmpty();
    if (lacking) {
      badRows.leaveOut(
          row,
          "has no route in the column "
              + header.quoted(Role.ROUTE)
              + "; fill it in (a merged cell fills only its first row), or if all is one route"
              + " leave the column out with --ignore-column");
    }
    return !lacking;
  }

  private String route(Row row) {
    String route = cell(row, Role.ROUTE);
    return header.has(Role.DIRECTION) ? (route + " " + cell(row, Role.DIRECTION)).strip() : route;
  }

  private void readPosition(Site site, Row row) {
    String text = cell(row, Role.POSITION);
    if (!text.equals(site.positionText) && !Words.isMissing(text)) {
      site.positionText = text;
      double position = position(row, Role.POSITION);
      if (!Double.isNaN(position)) {
        site.place(
            position, Words.isMissing(cell(row, Role.END)) ? Double.NaN : position(row, Role.END));
      }
    }
  }

  private double position(Row row, Role role) {
    double position = positions.position(cell(row, role));
    if (Math.abs(position) < LARGEST) {
      return position;
    }
    badRows.add(row, notAPosition(row, role), "It was taken as blank");
    return Double.NaN;
  }

  private String notAPosition(Row row, Role role) {
    return "the position "
        + quoted(row, role)
        + " is not a number; mend it, or see "
        + role.option()
        + " and --ignore-column";
  }

  private boolean hasKnownType(Row row) {
    String text = cell(row, Role.TYPE);
    if (!header.has(Role.TYPE) || typesRead.containsKey(text) || Words.isMissing(text)) {
      return true;
    }
    String type = types.of(text);
    if (type == null && types.declared().size() > 1) {
      badRows.leaveOut(
          row, String.valueOf(Names.unknown("type", text, types.declared()).getMessage()));
      return false;
    }
    if (type == null) {
      type = types.declared().get(0);
      remarks.note(
          "the template has the one type "
              + Names.quote(type)
              + ", so all components have it; to fit wear to each value of the column "
              + header.quoted(Role.TYPE)
              + ", add "
              + header.option(Role.TYPE));
    }
    typesRead.put(text, type);
    return true;
  }

  private void readType(Site site, Row row) {
    String type = header.has(Role.TYPE) ? typesRead.get(cell(row, Role.TYPE)) : null;
    if (site.type == null) {
      site.type = type;
    } else if (type != null && !type.equals(site.type)) {
      String cause =
          "the component "
              + Names.quote(site.id)
              + " is a "
              + Names.quote(type)
              + " here, and a "
              + Names.quote(site.type)
              + " in an earlier row";
      badRows.add(row, cause, "It keeps the earlier type");
    }
  }

  private void readSize(Site site, Row row) {
    String text = cell(row, Role.SIZE);
    if (text.equals(site.sizeText) || Words.isMissing(text)) {
      return;
    }
    site.sizeText = text;
    double size = sizes.length(text);
    if (!(size >= 0 && size < LARGEST)) {
      throw new InvalidInputException(
          "the size "
              + quoted(row, Role.SIZE)
              + (size < 0 ? " is negative" : size > 0 ? " is too large" : " is not a number")
              + "; mend it, or leave it blank to use the median");
    }
    if (Math.min(size, site.size) > 0 && Math.abs(size / site.size - 1) > SIZE_TOLERANCE) {
      remarks.warn(
          "components with two sizes",
          () ->
              "%s: %s has the size %s here, and %s in an earlier row; the largest was used"
                  .formatted(
                      table.place(row.number()),
                      Names.quote(site.id),
                      Words.plain(size),
                      Words.plain(site.size)));
    }
    site.size = Math.max(site.size, size);
  }

  private List<Nodes.Node> ends(String from, String to, Row row) {
    return components.nodes.read(from, to, () -> table.place(row.number()));
  }

  /** Ends may come in either order, and one row may fill in what another leaves blank. */
  private void readEnds(Site site, Row row) {
    String from = cell(row, Role.FROM_NODE);
    String to = cell(row, Role.TO_NODE);
    List<Nodes.Node> ends = ends(from, to, row);
    if (site.endsPlace.isEmpty()) {
      site.endsPlace = table.place(row.number());
    }
    site.loops |= ends.size() == 1 && ends(from, "", row).equals(ends("", to, row));
    List<Nodes.Node> all = site.ends.containsAll(ends) ? site.ends : Nodes.union(site.ends, ends);
    if (all.size() <= 2) {
      site.ends = all;
    } else {
      badRows.add(
          row,
          "the component %s ends at %s here, and at %s in an earlier row"
              .formatted(Names.quote(site.id), Nodes.quoted(ends), Nodes.quoted(site.ends)),
          "It keeps the earlier ends");
    }
  }

  private void readGeometry(Site site, Row row) {
    Geometry geometry = Geometry.parse(cell(row, Role.GEOMETRY));
    if (geometry.isInDegrees()) {
      site.geometry = geometry.json();
      site.coordinates = new Coordinates(geometry.middle(1), geometry.middle(0));
    } else {
      remarks.warn(
          "geometries that are not in degrees",
          () ->
              table.place(row.number())
                  + ": the geometry is not in degrees; for a map, save the file in WGS 84"
                  + " (EPSG:4326)");
    }
  }

  private void readCoordinates(Site site, Row row) {
    if (Words.isMissing(cell(row, Role.LATITUDE)) || Words.isMissing(cell(row, Role.LONGITUDE))) {
      return;
    }
    double north = Numerals.roughly(cell(row, Role.LATITUDE));
    double east = Numerals.roughly(cell(row, Role.LONGITUDE));
    if (!(Math.abs(north) <= 90 && Math.abs(east) <= 180)) {
      remarks.warn(
          "coordinates not read",
          () ->
              table.place(row.number())
                  + ": "
                  + quoted(row, Role.LATITUDE)
                  + " and "
                  + quoted(row, Role.LONGITUDE)
                  + " are not a place in decimal degrees, and were not used");
    } else if (north != 0 || east != 0) {
      // Exports write 0, 0 for a place that is not known.
      site.coordinates = new Coordinates(north, east);
    }
  }

  private String quoted(Row row, Role role) {
    return Names.quote(cell(row, role)) + " in the column " + header.quoted(role);
  }

  private String cell(Row row, Role role) {
    return row.cell(header.index(role));
  }
}
