package dev.fmdp.model;

import dev.fmdp.internal.documents.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns a parsed template file into a {@link Template}, naming the place of every fault. */
final class TemplateReader {
  private static final String FROM_THE_LOG =
      "a template has no radius, degradation or components, as the log supplies them; remove this"
          + " key, or use the file as a model, with no log";

  private TemplateReader() {}

  static Template read(Node root) {
    ModelReader.refusePolicy(root);
    root.requireFormat("template", FormatVersion.NEWEST_TEMPLATE);
    root.refuse("components", FROM_THE_LOG);
    TermKeys.allow(root, "format", "states", "labels", "ranges", "unknown", "types", "log");
    root.find("log").ifPresent(log -> FormatVersion.require(3, root, log, "log"));
    List<String> states = ModelReader.states(root);
    Terms terms = TermKeys.read(root, states);
    TypeReader reader = new TypeReader(root, states, terms);
    Map<String, ComponentType> types = new LinkedHashMap<>();
    root.get("types")
        .fields()
        .forEach(
            (name, type) -> {
              type.refuse("radius", FROM_THE_LOG);
              type.refuse("degradation", FROM_THE_LOG);
              types.put(name, reader.withoutWear(name, type));
            });
    if (types.isEmpty()) {
      throw root.get("types").error("a template needs at least one type");
    }
    return new Template(
        states,
        terms,
        types,
        grades(root, states),
        root.find("log").map(Node::fields).orElse(Map.of()));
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
