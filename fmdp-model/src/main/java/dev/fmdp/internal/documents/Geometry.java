package dev.fmdp.internal.documents;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.fmdp.internal.text.Names;
import dev.fmdp.model.InvalidInputException;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A GeoJSON geometry (RFC 7946).
 *
 * @param json the geometry as it was given, on one line
 * @param paths its points, lines and rings, each as x, y, x, y and so on
 */
public record Geometry(String json, List<double[]> paths) {
  private static final JsonFactory JSON = new JsonFactory();

  /** Reads a geometry; one with no positions has no paths. */
  public static Geometry parse(String text) {
    try (JsonParser parser = JSON.createParser(text)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new InvalidInputException("a geometry is a JSON object, not " + Names.quote(text));
      }
      return read(parser);
    } catch (IOException e) {
      throw new InvalidInputException("the geometry " + Names.quote(text) + " is not JSON", e);
    }
  }

  /** Reads the object whose start the parser is at. */
  public static Geometry read(JsonParser parser) throws IOException {
    StringWriter text = new StringWriter();
    List<double[]> paths = new ArrayList<>();
    DoubleStream.Builder path = DoubleStream.builder();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      int depth = 0;
      int numbers = 0;
      String key = "";
      do {
        JsonToken token = parser.currentToken();
        json.copyCurrentEventExact(parser);
        depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
        key = token == JsonToken.FIELD_NAME ? parser.currentName() : key;
        if (token.isNumeric() && key.equals("coordinates")) {
          // A third number is a height.
          if (numbers++ < 2) {
            path.add(parser.getDoubleValue());
          }
        } else if (token.isStructEnd() && numbers > 1) {
          numbers = 0;
        } else if (token.isStructEnd()) {
          double[] points = path.build().toArray();
          path = DoubleStream.builder();
          if (points.length > 1 && points.length % 2 == 0 && numbers == 0) {
            paths.add(points);
          }
          numbers = 0;
        }
      } while (depth > 0 && parser.nextToken() != null);
    }
    return new Geometry(text.toString(), paths);
  }

  public boolean isInDegrees() {
    return !paths.isEmpty()
        && paths.stream()
            .allMatch(
                path ->
                    IntStream.range(0, path.length)
                        .allMatch(i -> Math.abs(path[i]) <= (i % 2 == 0 ? 180 : 90)));
  }

  /** Returns the x, for axis 0, or the y of the middle of the first path. */
  public double middle(int axis) {
    double[] path = paths.get(0);
    int last = path.length / 2 - 1;
    return (path[last / 2 * 2 + axis] + path[(last + 1) / 2 * 2 + axis]) / 2;
  }
}
