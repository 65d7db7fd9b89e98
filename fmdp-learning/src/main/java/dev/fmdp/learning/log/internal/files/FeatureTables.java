package dev.fmdp.learning.log.internal.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.fmdp.internal.documents.Geometry;
import dev.fmdp.internal.files.DecodingReader;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.InvalidInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Opens a GeoJSON file as a {@link Table}: a row for each feature, and a column for each property.
 */
final class FeatureTables implements Iterator<Row> {
  private static final JsonFactory JSON = new JsonFactory();

  /** Lines meet if their ends agree to this many decimals: a centimetre, in degrees. */
  private static final int DECIMALS = 7;

  private final String source;
  private final JsonParser parser;
  private final Map<String, Integer> columns;
  private int number;

  private FeatureTables(String source, JsonParser parser, Map<String, Integer> columns)
      throws IOException {
    this.source = source;
    this.parser = parser;
    this.columns = columns;
    parser.nextToken();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      if (parser.nextToken() == JsonToken.START_ARRAY && parser.currentName().equals("features")) {
        parser.nextToken();
        return;
      }
      parser.skipChildren();
    }
    throw new InvalidInputException(
        source
            + ": is JSON with no 'features'; a log is a GeoJSON FeatureCollection, CSV, TSV or"
            + " xlsx");
  }

  /** Returns whether a text starts as a JSON object does. */
  static boolean suits(String head) {
    return Pattern.compile("\\s*+\\{\\s*+\"").matcher(head).lookingAt();
  }

  static void read(Path file, Path name, ReadOptions options, Consumer<Table> visitor)
      throws IOException {
    String source = name.toString();
    Map<String, Integer> columns = new LinkedHashMap<>();
    // Any feature may bring a new property, so a first pass finds the headings.
    for (int pass = 0; pass < 2; pass++) {
      try (JsonParser parser =
          JSON.createParser(new DecodingReader(Files.newInputStream(file), options.encoding()))) {
        FeatureTables rows = new FeatureTables(source, parser, columns);
        if (pass == 0) {
          rows.forEachRemaining(row -> {});
        } else {
          Row header =
              new Row(
                  0,
                  Stream.concat(
                          columns.keySet().stream(),
                          Stream.of("first point", "last point", "geometry"))
                      .toList());
          visitor.accept(
              new Table(
                  source,
                  List.of(String.valueOf(name.getFileName())),
                  Table.FEATURES,
                  Stream.concat(
                          Stream.of(header),
                          Stream.generate(() -> rows)
                              .takeWhile(Iterator::hasNext)
                              .map(Iterator::next))
                      .iterator()));
        }
      } catch (JsonProcessingException e) {
        throw new InvalidInputException(source + ": is not valid JSON before its first feature", e);
      }
    }
  }

  @Override
  public boolean hasNext() {
    return parser.currentToken() != JsonToken.END_ARRAY;
  }

  @Override
  public Row next() {
    number++;
    try {
      Map<Integer, String> values = new HashMap<>();
      List<String> shape = List.of("", "", "");
      if (parser.currentToken() != JsonToken.START_OBJECT) {
        throw new InvalidInputException(source + ", feature " + number + ": is not an object");
      }
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String key = parser.currentName();
        boolean object = parser.nextToken() == JsonToken.START_OBJECT;
        if (object && key.equals("geometry")) {
          shape = cells(Geometry.read(parser));
        } else if (object && key.equals("properties")) {
          while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String property = parser.currentName();
            parser.nextToken();
            values.put(column(property), value());
          }
        } else if (key.equals("id")) {
          values.put(column("feature id"), value());
        } else {
          parser.skipChildren();
        }
      }
      parser.nextToken();
      return new Row(
          number,
          Stream.concat(
                  IntStream.range(0, columns.size()).mapToObj(i -> values.getOrDefault(i, "")),
                  shape.stream())
              .toList());
    } catch (JsonProcessingException e) {
      throw new InvalidInputException(
          source + ", feature " + number + ": is not valid JSON; the file may be truncated", e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private int column(String heading) {
    return columns.computeIfAbsent(heading, unseen -> columns.size());
  }

  /** A list or an object is no cell, and reads as blank. */
  private String value() throws IOException {
    JsonToken token = parser.currentToken();
    parser.skipChildren();
    return token.isScalarValue() && token != JsonToken.VALUE_NULL
        ? Words.strip(parser.getText())
        : "";
  }

  private static List<String> cells(Geometry geometry) {
    List<double[]> paths = geometry.paths();
    if (paths.isEmpty() || !geometry.json().contains("LineString")) {
      return List.of("", "", paths.isEmpty() ? "" : geometry.json());
    }
    double[] last = paths.get(paths.size() - 1);
    return List.of(point(paths.get(0), 0), point(last, last.length - 2), geometry.json());
  }

  private static String point(double[] path, int at) {
    double scale = Math.pow(10, DECIMALS);
    return (Math.rint(path[at] * scale) / scale + 0.0)
        + "/"
        + (Math.rint(path[at + 1] * scale) / scale + 0.0);
  }
}
