package dev.fmdp.model;

import dev.fmdp.internal.documents.Node;
import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a parsed template file into a {@link Template}, naming the place of every fault. */
final class TemplateReader {
  private static final String FROM_THE_LOG =
      "a template has no components, as the log supplies them; remove this key, or use the file as"
          + " a model, with no log";

  private TemplateReader() {}

  static Template read(Node root) {
    ModelReader.refusePolicy(root);
    root.requireFormat("template", FormatVersion.NEWEST);
    root.refuse("components", FROM_THE_LOG);
    TermKeys.allow(
        root, "format", "states", "labels", "ranges", "unknown", "types", "log", "actionLabels");
    Stream.of("log", "actionLabels")
        .forEach(
            key -> root.find(key).ifPresent(value -> FormatVersion.require(3, root, value, key)));
    List<String> states = ModelReader.states(root);
    Terms terms = TermKeys.read(root, states);
    TypeReader reader = new TypeReader(root, states, terms);
    Map<String, ComponentType> types = new LinkedHashMap<>();
    Map<String, Node> listed = root.get("types").fields();
    boolean known = listed.values().stream().anyMatch(type -> type.find("degradation").isPresent());
    listed.forEach(
        (name, type) -> {
          if (known) {
            type.find("degradation")
                .ifPresent(
                    wear -> FormatVersion.require(3, root, wear, "degradation in a template"));
          } else {
            type.refuse(
                "radius",
                "the log supplies the radius, unless the type has its own degradation; remove this"
                    + " key");
          }
          types.put(name, known ? reader.withWear(name, type) : reader.withoutWear(name, type));
        });
    if (types.isEmpty()) {
      throw root.get("types").error("a template needs at least one type");
    }
    return new Template(
        states,
        terms,
        types,
        grades(root, states),
        new Template.ForLogs(
            root.find("log").map(Node::fields).orElse(Map.of()),
            actionLabels(root, types.values()),
            known,
            listed.keySet().stream()
                .filter(name -> VisibilityKeys.fitsErrors(root.get("types").get(name)))
                .collect(Collectors.toSet())));
  }

  private static Map<String, String> actionLabels(Node root, Collection<ComponentType> types) {
    List<String> actions =
        types.stream()
            .flatMap(type -> type.options().stream())
            .map(Option::action)
            .distinct()
            .toList();
    Map<String, String> byLabel = new HashMap<>();
    root.find("actionLabels")
        .map(Node::fields)
        .orElse(Map.of())
        .forEach(
            (action, labels) -> {
              if (!actions.contains(action)) {
                throw labels.error(
                    String.valueOf(Names.unknown("action", action, actions).getMessage()));
              }
              for (String label : labels.texts()) {
                String earlier = byLabel.put(Words.key(label), action);
                if (earlier != null && !earlier.equals(action)) {
                  throw labels.error(
                      Names.quote(label) + " means both " + earlier + " and " + action);
                }
              }
            });
    return byLabel;
  }

  private static GradeScale grades(Node root, List<String> states) {
    GradeScale.Builder scale = new GradeScale.Builder(states);
    root.find("labels")
        .map(Node::fields)
        .orElse(Map.of())
        .forEach(
            (state, grades) ->
                label(scale, grades, grades.locate(() -> Checks.stateIndex(states, state))));
    root.find("unknown").ifPresent(grades -> label(scale, grades, GradeScale.UNOBSERVED));
    root.find("ranges")
        .map(Node::fields)
        .orElse(Map.of())
        .forEach(
            (state, range) ->
                range.locate(() -> scale.range(Checks.stateIndex(states, state), range(range))));
    return root.get("states").locate(scale::build);
  }

  private static void label(GradeScale.Builder scale, Node grades, int state) {
    for (String grade : grades.texts()) {
      grades.locate(() -> scale.label(grade, state));
    }
  }

  private static GradeScale.Range range(Node node) {
    node.allow("from", "above", "to", "below");
    if (node.fields().isEmpty()) {
      throw node.error("a range needs an end, such as {from: 95, below: 170}");
    }
    return new GradeScale.Range(
        Math.max(
            end(node, "from", -Double.MAX_VALUE),
            Math.nextUp(end(node, "above", -Double.MAX_VALUE))),
        Math.min(
            end(node, "to", Double.MAX_VALUE),
            Math.nextDown(end(node, "below", Double.MAX_VALUE))));
  }

  private static double end(Node range, String key, double open) {
    return range.find(key).map(Node::number).orElse(open);
  }
}
