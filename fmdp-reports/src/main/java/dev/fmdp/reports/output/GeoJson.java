package dev.fmdp.reports.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.fmdp.internal.documents.Geometry;
import dev.fmdp.internal.files.AtomicFiles;
import dev.fmdp.reports.output.Sheet.Column;
import dev.fmdp.reports.output.Sheet.Kind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/** Writes a table as GeoJSON (RFC 7946): a feature for each row, with its cells as properties. */
public final class GeoJson {
  /** Decimal degrees north and east, and the whole shape that they are the middle of. */
  public record Point(double latitude, double longitude, Optional<Geometry> shape) {
    public Point(double latitude, double longitude) {
      this(latitude, longitude, Optional.empty());
    }
  }

  private GeoJson() {}

  /** Writes the rows. One with no place is kept, with a null geometry, so that no work is lost. */
  public static <R> void write(Path file, Sheet<R> sheet, Function<R, Optional<Point>> place) {
    AtomicFiles.write(
        file,
        out -> {
          try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
            json.writeStartObject();
            json.writeStringField("type", "FeatureCollection");
            json.writeStringField("name", sheet.name());
            json.writeArrayFieldStart("features");
            for (R row : sheet.rows()) {
              json.writeStartObject();
              json.writeStringField("type", "Feature");
              geometry(json, place.apply(row));
              properties(json, sheet, row);
              json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
          }
        });
  }

  private static void geometry(JsonGenerator json, Optional<Point> place) throws IOException {
    if (place.isEmpty()) {
      json.writeNullField("geometry");
      return;
    }
    if (place.get().shape().isPresent()) {
      json.writeFieldName("geometry");
      json.writeRawValue(place.get().shape().get().json());
      return;
    }
    json.writeObjectFieldStart("geometry");
    json.writeStringField("type", "Point");
    json.writeFieldName("coordinates");
    json.writeArray(new double[] {place.get().longitude(), place.get().latitude()}, 0, 2);
    json.writeEndObject();
  }

  private static <R> void properties(JsonGenerator json, Sheet<R> sheet, R row) throws IOException {
    json.writeObjectFieldStart("properties");
    for (Column<R> column : sheet.columns()) {
      String cell = column.cell().apply(row);
      json.writeFieldName(column.name());
      if (cell.isEmpty()) {
        json.writeNull();
      } else if (column.kind() == Kind.TEXT) {
        json.writeString(cell);
      } else {
        json.writeNumber(cell);
      }
    }
    json.writeEndObject();
  }
}
