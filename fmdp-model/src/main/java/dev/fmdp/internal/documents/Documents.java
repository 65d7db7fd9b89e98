package dev.fmdp.internal.documents;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import dev.fmdp.internal.files.TextFiles;
import dev.fmdp.internal.limits.Limits;
import dev.fmdp.internal.text.Names;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.TooLargeException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Parses JSON and YAML into {@link Node}s. */
public final class Documents {
  private final String source;
  private final JsonParser parser;
  private final Map<String, Node> anchors = new HashMap<>();

  /** The values that aliases have stood for so far; a few lines of them can stand for billions. */
  private long aliasedValues;

  private Documents(String source, JsonParser parser) {
    this.source = source;
    this.parser = parser;
  }

  /** Reads a file. */
  public static Node read(Path file) {
    return parse(TextFiles.read(file), file.toString());
  }

  /** Parses text; {@code source} names it in errors, and its ending may tell JSON from YAML. */
  public static Node parse(String text, String source) {
    if (!looksLikeJson(text)) {
      return parse(new YamlParsers(), text, source);
    }
    try {
      return parse(json(), text, source);
    } catch (InvalidInputException notJson) {
      // YAML may start with a brace too.
      if (source.toLowerCase(Locale.ROOT).matches(".*\\.ya?ml")) {
        return parse(new YamlParsers(), text, source);
      }
      throw notJson;
    }
  }

  private static Node parse(JsonFactory language, String text, String source) {
    try (JsonParser parser = language.createParser(text)) {
      if (parser.nextToken() == null) {
        throw new InvalidInputException(source + ": is empty");
      }
      Node root =
          new Documents(source, parser)
              .value(null, "", parser.currentTokenLocation().getLineNr(), 0);
      if (parser.nextToken() != null && !parser.getText().isBlank()) {
        throw new InvalidInputException(
            source
                + ", line "
                + parser.currentTokenLocation().getLineNr()
                + ": more follows the end of the document");
      }
      return root;
    } catch (JsonProcessingException e) {
      throw syntaxError(source, e);
    } catch (OutOfMemoryError e) {
      // How much memory a document takes depends on its shape, which only parsing shows.
      throw new TooLargeException(
          source
              + ": is too large for the memory that Java may use; raise the heap with"
              + " JAVA_OPTS=-Xmx...");
    } catch (IOException e) {
      throw new InvalidInputException(source + ": cannot read: " + e.getMessage(), e);
    }
  }

  private static InvalidInputException syntaxError(String source, JsonProcessingException e) {
    int line = e.getLocation() == null ? -1 : e.getLocation().getLineNr();
    String cause =
        e.getOriginalMessage().replaceAll("(?s)\\s*\\([^(]*\\[Source:.*|: enable `.*", "").strip();
    if (e.getCause() instanceof MarkedYAMLException yaml && yaml.getProblemMark() != null) {
      line = yaml.getProblemMark().getLine() + 1;
      cause =
          String.valueOf(yaml.getContext()).contains("alias")
              ? "in YAML, write * in quotes: \"*\""
              : yaml.getProblem() + "\n" + yaml.getProblemMark().get_snippet();
    } else if (cause.contains("end-of-input")) {
      cause = "the file ends too early; it may be truncated";
    }
    return new InvalidInputException(source + (line > 0 ? ", line " + line : "") + ": " + cause, e);
  }

  private static boolean looksLikeJson(String text) {
    return text.lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .findFirst()
        .map(line -> "{[/".indexOf(line.charAt(0)) >= 0)
        .orElse(true);
  }

  private static JsonFactory json() {
    return JsonFactory.builder()
        .enable(
            JsonReadFeature.ALLOW_JAVA_COMMENTS,
            JsonReadFeature.ALLOW_YAML_COMMENTS,
            JsonReadFeature.ALLOW_TRAILING_COMMA,
            JsonReadFeature.ALLOW_SINGLE_QUOTES,
            JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
            JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS)
        .streamReadConstraints(
            StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
        .build();
  }

  private static int sizeOf(Collection<Node> children) {
    return children.stream().mapToInt(child -> child.size).sum();
  }

  /** Applies YAML's merge key, {@code <<: *anchor}, which supplies the keys not given. */
  private void merge(Map<String, Node> fields) {
    Node shared = parser instanceof YAMLParser ? fields.remove("<<") : null;
    if (shared != null) {
      for (Node part : shared.items == null ? List.of(shared) : shared.items) {
        part.fields().forEach(fields::putIfAbsent);
      }
    }
  }

  private Node value(@Nullable Node parent, String key, int line, int depth) throws IOException {
    Node node = new Node(source, parent, key, line);
    if (depth > Limits.NESTING) {
      throw node.error("nested more than " + Limits.NESTING + " deep");
    }
    if (parser instanceof YAMLParser yaml && yaml.isCurrentAlias()) {
      Node target = anchors.get(parser.getText());
      if (target == null) {
        throw node.error("*" + parser.getText() + " names no earlier anchor");
      }
      aliasedValues += target.size;
      if (aliasedValues > Limits.ALIASED_VALUES) {
        throw node.error("the aliases stand for more than " + Limits.ALIASED_VALUES + " values");
      }
      return target;
    }
    Object anchor = parser.getObjectId();
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      Map<String, Node> fields = new LinkedHashMap<>();
      node.fields = fields;
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = parser.currentName();
        int nameLine = parser.currentTokenLocation().getLineNr();
        parser.nextToken();
        Node child = value(node, name, nameLine, depth + 1);
        if (fields.put(name, child) != null) {
          throw child.error("the key " + Names.quote(name) + " is given twice");
        }
      }
      merge(fields);
    } else if (parser.currentToken() == JsonToken.START_ARRAY) {
      List<Node> items = new ArrayList<>();
      node.items = items;
      while (parser.nextToken() != JsonToken.END_ARRAY && parser.currentToken() != null) {
        items.add(
            value(
                node,
                Integer.toString(items.size() + 1),
                parser.currentTokenLocation().getLineNr(),
                depth + 1));
      }
    } else if (parser.currentToken() != JsonToken.VALUE_NULL) {
      node.scalar = parser.getText();
    }
    node.size =
        1
            + (node.fields != null ? sizeOf(node.fields.values()) : 0)
            + (node.items != null ? sizeOf(node.items) : 0);
    if (anchor != null) {
      anchors.put(anchor.toString(), node);
    }
    return node;
  }
}
