package dev.fmdp.model;

import dev.fmdp.internal.documents.Node;
import dev.fmdp.internal.text.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns a parsed model file into a {@link Model}, naming the place of every fault. */
final class ModelReader {
  private ModelReader() {}

  static Model read(Node root) {
    refusePolicy(root);
    root.requireFormat("model file", ModelFiles.FORMAT);
    if (root.find("components").isEmpty()
        && root.find("types").stream()
            .flatMap(types -> types.fields().values().stream())
            .noneMatch(type -> type.find("degradation").isPresent())
        && root.find("types").isPresent()) {
      throw root.error(
          "this is a template, with no components or degradation; fit it to an inspection log"
              + " (--log)");
    }
    TermKeys.allow(root, "format", "states", "types", "components");
    List<String> states = states(root);
    Model.Builder model = Model.builder(states).terms(TermKeys.read(root));
    Map<String, ComponentType> types = new LinkedHashMap<>();
    root.get("types").fields().forEach((name, type) -> types.put(name, type(name, type, states)));
    for (Node entry : root.get("components").items()) {
      entry.locate(() -> addComponents(model, entry, types));
    }
    return root.get("components")
        .locate(
            () -> {
              try {
                return model.build();
              } catch (RuleCoverage.MissingRule e) {
                throw root.get("types")
                    .get(e.type)
                    .get("degradation")
                    .error(String.valueOf(e.getMessage()));
              }
            });
  }

  static List<String> states(Node root) {
    Node states = root.get("states");
    return states.locate(() -> Checks.states(states.texts()));
  }

  static void refusePolicy(Node root) {
    if (root.find("model").isPresent() && root.find("solver").isPresent()) {
      throw root.error("this is a policy file, not a model");
    }
  }

  /** Reads a type's options, and returns those of all states with each state's {@code none}. */
  static List<Option> options(Node type, List<String> states) {
    OptionSet options = new OptionSet(states);
    for (Node entry : type.find("options").map(Node::items).orElse(List.of())) {
      entry.allow("state", "action", "cost", "to");
      String name = entry.get("state").text();
      int state = entry.get("state").locate(() -> Checks.stateIndex(states, name));
      String action = entry.find("action").map(Node::text).orElse(Option.NONE);
      double cost = entry.find("cost").map(Node::number).orElse(0.0);
      Map<String, Double> to =
          entry.find("to").map(ModelReader::probabilities).orElse(Map.of(name, 1.0));
      entry.locate(
          () -> {
            options.add(Option.of(state, action, cost, Checks.distribution(states, to)));
            return options;
          });
    }
    return options.byState().stream().flatMap(List::stream).toList();
  }

  private static ComponentType type(String name, Node node, List<String> states) {
    node.allow("options", "radius", "degradation");
    ComponentType.Builder type = ComponentType.builder(name, states).options(options(node, states));
    node.get("radius").locate(() -> type.radius(node.get("radius").integer()));
    for (Node rule : node.get("degradation").items()) {
      rule.allow("when", "to")
          .locate(() -> type.rule(rule.get("when").texts(), probabilities(rule.get("to"))));
    }
    return node.locate(type::build);
  }

  private static Map<String, Double> probabilities(Node to) {
    Map<String, Double> result = new LinkedHashMap<>();
    to.fields().forEach((state, probability) -> result.put(state, probability.number()));
    return result;
  }

  private static Model.Builder addComponents(
      Model.Builder model, Node entry, Map<String, ComponentType> types) {
    entry.allow("type", "count", "id", "costScale", "gapBefore");
    ComponentType type = types.get(entry.get("type").text());
    if (type == null) {
      throw Names.unknown("type", entry.get("type").text(), types.keySet());
    }
    int count = entry.find("count").map(Node::integer).orElse(1);
    model.requireRoom(count);
    double costScale = entry.find("costScale").map(Node::number).orElse(1.0);
    boolean gapBefore = entry.find("gapBefore").map(Node::flag).orElse(false);
    for (int i = 1; i <= count; i++) {
      String suffix = count == 1 ? "" : "-" + i;
      String id = entry.find("id").map(given -> given.text() + suffix).orElseGet(model::nextId);
      model.component(new Component(id, type, costScale, gapBefore && i == 1));
    }
    return model;
  }
}
