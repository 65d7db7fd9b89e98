package dev.fmdp.learning.log;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.fmdp.internal.documents.JsonText;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.columns.Header;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;

/** Writes a drafted template: as JSON, or as YAML with a {@code log} block and comments. */
final class DraftText {
  private static final Map<String, String> COMMENTS =
      Map.of(
          "states", "CHECK that these run from worst to best. Three to five states suit most logs.",
          "labels",
              "The grades that each state stands for. List together those that you treat alike.",
          "ranges", "CHECK the cuts, which only part the log's values into thirds.",
          "unknown", "Grades that mean 'not inspected'.",
          "layout",
              "CHECK: line for a road, network with nodeColumns, or independent for no neighbours.",
          "discount",
              "CHECK all figures from here on, which are placeholders. An epoch is the time\n"
                  + "between visits, and the discount is the weight of the next epoch's cost.",
          "capacity", "The most jobs in an epoch. For a limit on money, write budget in its place.",
          "setupCost", "Paid once for each run of neighbours that is worked on.",
          "types", "An option with no action is the cost of an epoch in that state.");

  /** YAML allows none of these raw, even in a comment. */
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}]");

  private static final int WIDTH = 92;

  private final StringBuilder log = new StringBuilder();
  private final Map<String, Object> keys;

  /** {@code tables} are the columns chosen in each table; {@code typed} if types were drafted. */
  DraftText(
      Map<String, List<String>> given,
      List<Map<Role, Header.Choice>> tables,
      boolean typed,
      Map<String, Object> keys) {
    this.keys = keys;
    Map<String, List<String>> rest = new LinkedHashMap<>(given);
    for (Role role : tables.isEmpty() ? Set.<Role>of() : tables.get(0).keySet()) {
      Header.Choice choice = Objects.requireNonNull(tables.get(0).get(role));
      if (role.isNode() || (role == Role.TYPE && !typed)) {
        continue;
      }
      choice.evidence().forEach(line -> comment(log, "  ", line));
      List<String> own = rest.remove(role.key());
      if (own != null) {
        option(role.key(), own);
      } else if (!tables.stream()
          .allMatch(
              table ->
                  choice
                      .name()
                      .equals(table.getOrDefault(role, new Header.Choice("", List.of())).name()))) {
        comment(log, "  ", role.key() + " is left open, as the tables head it differently");
      } else if (!choice.name().isEmpty()) {
        option(role.key(), List.of(choice.name()));
      }
    }
    rest.forEach(this::option);
  }

  private void option(String key, List<String> values) {
    log.append("  " + key + ": " + flow(values.size() == 1 ? values.get(0) : values) + "\n");
  }

  /** Returns a map that keeps the order of its keys, each of which is followed by its value. */
  static Map<String, Object> map(Object... entries) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < entries.length; i += 2) {
      map.put(entries[i].toString(), entries[i + 1]);
    }
    return map;
  }

  static String json(int format, Map<String, Object> keys) {
    Map<String, Object> all = map("format", format);
    all.putAll(keys);
    return JsonText.of(json -> write(json, all));
  }

  private static void write(JsonGenerator json, Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        write(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        write(json, item);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }

  String yaml(List<String> doubts, List<String> notes) {
    StringBuilder text =
        new StringBuilder(
            "# A draft. Settle each CHECK, and then: fmdp plan THIS_FILE --log LOG\nformat: 3\n\n");
    comment(text, "", "How the log is read. Each option of fit is a key: --id-column is idColumn.");
    notes.forEach(note -> comment(text, "", "- " + note));
    doubts.forEach(doubt -> comment(text, "", "CHECK: " + doubt));
    text.append(
            log.toString().lines().allMatch(line -> line.startsWith("  #"))
                ? "log: {}\n"
                : "log:\n")
        .append(log);
    keys.forEach(
        (key, value) -> {
          comment(text.append('\n'), "", COMMENTS.getOrDefault(key, ""));
          block(text, "", key, value);
        });
    return text.toString();
  }

  private static void block(StringBuilder text, String indent, Object key, Object value) {
    text.append(indent).append(flow(key)).append(':');
    if (value instanceof Map<?, ?> map && !(map.values().iterator().next() instanceof Number)) {
      text.append('\n');
      map.forEach((name, part) -> block(text, indent + "  ", name, part));
    } else if (value instanceof List<?> list && list.stream().anyMatch(Map.class::isInstance)) {
      text.append('\n');
      list.forEach(item -> text.append(indent + "  - " + flow(item) + "\n"));
    } else {
      text.append(" " + flow(value) + "\n");
    }
  }

  private static String flow(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> flow(entry.getKey()) + ": " + flow(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    } else if (value instanceof List<?> list) {
      return list.stream().map(DraftText::flow).collect(Collectors.joining(", ", "[", "]"));
    }
    String text = value instanceof Double number ? Words.plain(number) : value.toString();
    if (value instanceof Number || text.matches("(?i)(?!null$)\\w[\\w-]*")) {
      return text;
    }
    return '"'
        + UNPRINTABLE
            .matcher(text.replace("\\", "\\\\").replace("\"", "\\\""))
            .replaceAll(found -> "\\\\U%08x".formatted(found.group().codePointAt(0)))
        + '"';
  }

  private static void comment(StringBuilder text, String indent, String comment) {
    comment
        .lines()
        .flatMap(
            line ->
                WordUtils.wrap(line.strip(), WIDTH, "\n  ", false)
                    .lines()
                    .map(part -> line.substring(0, line.indexOf(line.strip())) + part))
        .forEach(
            line -> text.append(indent + "# " + UNPRINTABLE.matcher(line).replaceAll(" ") + "\n"));
  }
}
