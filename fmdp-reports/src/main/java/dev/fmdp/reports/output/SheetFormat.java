package dev.fmdp.reports.output;

import dev.fmdp.model.InvalidInputException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** The formats in which a table can be written. */
public enum SheetFormat {
  CSV,
  XLSX,
  GEOJSON;

  /** Chooses by a file's ending. Any other is CSV, as it was before there was a choice. */
  public static SheetFormat of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".xlsx")) {
      return XLSX;
    }
    return name.endsWith(".geojson") ? GEOJSON : CSV;
  }

  /** Writes a table. Only GeoJSON asks where a row is. */
  public <R> void write(Path file, Sheet<R> sheet, Function<R, Optional<GeoJson.Point>> place) {
    switch (this) {
      case CSV -> Csv.write(file, sheet.header(), sheet.rows().stream().map(sheet::cells).toList());
      case XLSX -> Xlsx.write(file, sheet);
      case GEOJSON -> GeoJson.write(file, sheet, place);
    }
  }

  /** Refuses a file that needs coordinates when there are none. */
  public static void check(Path file, boolean hasCoordinates) {
    if (of(file) == GEOJSON && !hasCoordinates) {
      throw new InvalidInputException(
          file
              + ": GeoJSON needs coordinates, and no component has any; plan from a log with"
              + " latitude and longitude columns, or name a .csv or .xlsx file");
    }
  }
}
