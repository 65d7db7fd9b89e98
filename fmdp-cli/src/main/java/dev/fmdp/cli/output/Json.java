package dev.fmdp.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.fmdp.internal.documents.JsonText;
import dev.fmdp.internal.text.Words;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object, with its keys in the order they were put. A value is null, text, a number, a
 * boolean, an optional, a list, an array, a map or another {@code Json}. A number that is not
 * finite is written as null.
 */
public final class Json {
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  public Json put(String key, @Nullable Object value) {
    fields.put(key, value);
    return this;
  }

  public Json putAll(Json other) {
    fields.putAll(other.fields);
    return this;
  }

  /** Returns the object laid out for people, with a final line end. */
  public String indented() {
    return JsonText.of(json -> write(json, this));
  }

  /** Returns the object on one line, with a final line end. */
  public String line() {
    return JsonText.of(json -> write(json.setPrettyPrinter(null), this));
  }

  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
      json.writeNull();
    } else if (value instanceof Json object) {
      write(json, object.fields);
    } else if (value instanceof Optional<?> optional) {
      write(json, optional.orElse(null));
    } else if (value instanceof OptionalDouble optional) {
      write(json, optional.orElse(Double.NaN));
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(String.valueOf(entry.getKey()));
        write(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value.getClass().isArray()) {
      json.writeStartArray();
      for (int i = 0; i < java.lang.reflect.Array.getLength(value); i++) {
        write(json, java.lang.reflect.Array.get(value, i));
      }
      json.writeEndArray();
    } else if (value instanceof Double number && Words.isPlain(number)) {
      // With no exponent, but with a point, so that readers still take it as a real number.
      String plain = Words.plain(number);
      json.writeNumber(plain.contains(".") ? plain : plain + ".0");
    } else if (value instanceof Number || value instanceof Boolean) {
      json.writeObject(value);
    } else {
      json.writeString(value.toString());
    }
  }
}
