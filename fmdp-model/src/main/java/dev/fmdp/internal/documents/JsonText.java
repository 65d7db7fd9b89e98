package dev.fmdp.internal.documents;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import dev.fmdp.internal.text.Words;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** Writes JSON laid out for people: what stands in a list, such as a rule, takes one line. */
public final class JsonText {
  /** Writes one JSON value. */
  @FunctionalInterface
  public interface Content {
    void writeTo(JsonGenerator json) throws IOException;
  }

  private JsonText() {}

  /** Returns the text, with a final line end. */
  public static String of(Content content) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.setPrettyPrinter(new RowPrinter());
      content.writeTo(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  /** Writes a field as people write it: 150000000 and 0.00001, with no exponent. */
  public static void writeNumber(JsonGenerator json, String key, double value) throws IOException {
    json.writeFieldName(key);
    writeNumber(json, value);
  }

  /** Writes a value in the same way. */
  public static void writeNumber(JsonGenerator json, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumber(Words.amount(value));
    } else {
      json.writeNumber(value);
    }
  }

  private static final class RowPrinter extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1L;
    private int objects;
    private int lists;
    private boolean listHasRows;

    @Override
    public void writeStartObject(JsonGenerator json) throws IOException {
      if (lists == 1 && json.getOutputContext().getParent().inArray()) {
        listHasRows = true;
        newLine(json, objects + 1);
      }
      objects++;
      json.writeRaw('{');
    }

    @Override
    public void beforeObjectEntries(JsonGenerator json) throws IOException {
      if (lists == 0) {
        newLine(json, objects);
      }
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
      json.writeRaw(lists == 0 ? "," : ", ");
      beforeObjectEntries(json);
    }

    @Override
    public void writeEndObject(JsonGenerator json, int entries) throws IOException {
      objects--;
      if (entries > 0) {
        beforeObjectEntries(json);
      }
      json.writeRaw('}');
    }

    @Override
    public void writeStartArray(JsonGenerator json) throws IOException {
      lists++;
      json.writeRaw('[');
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(lists == 1 && listHasRows ? "," : ", ");
    }

    @Override
    public void writeEndArray(JsonGenerator json, int values) throws IOException {
      if (--lists == 0 && listHasRows) {
        listHasRows = false;
        newLine(json, objects);
      }
      json.writeRaw(']');
    }

    private static void newLine(JsonGenerator json, int indent) throws IOException {
      json.writeRaw("\n" + "  ".repeat(indent));
    }
  }
}
