package dev.fmdp.internal.documents;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.TooLargeException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value in a JSON or YAML document that knows its place, for error messages. Scalars stay as they
 * were typed, so that a state named {@code no} or an id {@code 007} is not reinterpreted.
 */
public final class Node {

  private final String source;
  private final @Nullable Node parent;
  private final String key;
  private final int line;
  @Nullable String scalar;
  @Nullable List<Node> items;
  @Nullable Map<String, Node> fields;

  /** The number of values that it stands for, with aliases written out. */
  int size;

  Node(String source, @Nullable Node parent, String key, int line) {
    this.source = source;
    this.parent = parent;
    this.key = key;
    this.line = line;
  }

  /** Returns an error that names this node's file, line and path. */
  public InvalidInputException error(String cause) {
    return new InvalidInputException(place() + cause);
  }

  /** Runs validation that knows nothing of files, and adds this node's place to its errors. */
  public <T> T locate(Supplier<T> step) {
    try {
      return step.get();
    } catch (InvalidInputException e) {
      if (String.valueOf(e.getMessage()).startsWith(source + ", line ")) {
        throw e;
      }
      String message = place() + e.getMessage();
      throw e instanceof TooLargeException
          ? new TooLargeException(message)
          : new InvalidInputException(message, e);
    }
  }

  public String text() {
    if (scalar == null) {
      throw error("expected a single value, found " + shape());
    }
    return scalar;
  }

  public double number() {
    double value = Words.number(text());
    if (Double.isNaN(value)) {
      throw error("expected a number such as 0.25, found " + Names.quote(text()));
    }
    return value;
  }

  public int integer() {
    double value = number();
    if (value != (int) value) {
      throw error("expected a whole number below 2^31, found " + Names.quote(text()));
    }
    return (int) value;
  }

  public boolean flag() {
    return switch (text().toLowerCase(Locale.ROOT)) {
      case "true", "yes" -> true;
      case "false", "no" -> false;
      default -> throw error("expected true or false, found " + Names.quote(text()));
    };
  }

  public List<Node> items() {
    if (items == null) {
      throw error("expected a list, found " + shape());
    }
    return items;
  }

  /** Returns a list's items; anything else counts as a list of one. */
  public List<Node> oneOrMore() {
    return items != null ? items : List.of(this);
  }

  /** Returns a list of scalars; a lone scalar counts as a list of one. */
  public List<String> texts() {
    return scalar != null ? List.of(scalar) : items().stream().map(Node::text).toList();
  }

  public boolean hasFields() {
    return fields != null;
  }

  public Map<String, Node> fields() {
    if (fields == null) {
      throw error("expected keys with values, found " + shape());
    }
    return fields;
  }

  /** Refuses any key but these. */
  public Node allow(String... keys) {
    List<String> known = List.of(keys);
    fields()
        .forEach(
            (name, child) -> {
              if (!known.contains(name) && name.matches("\\d+")) {
                throw child.error(
                    "a comma has split a number before "
                        + Names.quote(name)
                        + "; write 1500 for 1,500 and 2.5 for 2,5");
              }
              if (!known.contains(name)) {
                throw child.error(String.valueOf(Names.unknown("key", name, known).getMessage()));
              }
            });
    return this;
  }

  /** Refuses this key, if it is there, with the reason. */
  public void refuse(String name, String reason) {
    if (find(name).isPresent()) {
      throw get(name).error(reason);
    }
  }

  public Node get(String name) {
    return find(name).orElseThrow(() -> error("the key '" + name + "' is missing"));
  }

  public Optional<Node> find(String name) {
    return Optional.ofNullable(fields().get(name));
  }

  /** Refuses a document whose {@code format} is missing or newer than {@code supported}. */
  public void requireFormat(String kind, int supported) {
    Node format = find("format").orElseThrow(() -> missingFormat(kind, supported));
    if (format.integer() > supported) {
      throw format.error(
          "this "
              + kind
              + " has format "
              + format.integer()
              + ", newer than format "
              + supported
              + ", which this release reads; upgrade fmdp");
    }
    if (format.integer() < 1) {
      throw format.error("formats are numbered from 1");
    }
  }

  /** Returns this part of the document as JSON of its own, for another format's reader. */
  public String toJson() {
    return JsonText.of(this::writeTo);
  }

  private void writeTo(JsonGenerator json) throws IOException {
    if (fields != null) {
      json.writeStartObject();
      for (Map.Entry<String, Node> field : fields.entrySet()) {
        json.writeFieldName(field.getKey());
        field.getValue().writeTo(json);
      }
      json.writeEndObject();
    } else if (items != null) {
      json.writeStartArray();
      for (Node item : items) {
        item.writeTo(json);
      }
      json.writeEndArray();
    } else {
      json.writeString(scalar);
    }
  }

  private InvalidInputException missingFormat(String kind, int supported) {
    return error(
        "the key 'format' is missing; "
            + Names.nearest("format", fields().keySet())
                .map(slip -> "for " + Names.quote(slip) + ", did you mean 'format'?")
                .orElse("a " + kind + " starts with format: " + supported));
  }

  private String shape() {
    if (scalar != null) {
      return Names.quote(scalar);
    }
    if (items != null) {
      return "a list";
    }
    return fields != null ? "keys with values" : "nothing";
  }

  private String place() {
    return source + ", line " + line + (parent == null ? "" : " (" + path() + ")") + ": ";
  }

  private String path() {
    if (parent == null) {
      return "";
    }
    if (parent.items != null) {
      return parent.path() + "[" + key + "]";
    }
    return parent.parent == null ? key : parent.path() + "." + key;
  }
}
