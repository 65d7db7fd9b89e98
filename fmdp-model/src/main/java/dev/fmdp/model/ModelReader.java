package dev.fmdp.model;

import dev.fmdp.internal.documents.Node;
import java.util.List;

/** Turns a parsed model file into a {@link Model}, naming the place of every fault. */
final class ModelReader {
  private ModelReader() {}

  static Model read(Node root) {
    refusePolicy(root);
    root.requireFormat("model file", FormatVersion.NEWEST);
    refuseTemplate(root);
    TermKeys.allow(root, "format", "states", "types", "components");
    List<String> states = states(root);
    Terms terms = TermKeys.read(root, states);
    Model.Builder model = Model.builder(states).terms(terms);
    ComponentList components = model.componentList();
    TypeReader types = new TypeReader(root, states, terms);
    root.get("types")
        .fields()
        .forEach((name, type) -> components.define(types.withWear(name, type)));
    int size = 0;
    for (Node entry : root.get("components").items()) {
      size += entry.locate(() -> addComponents(components, entry));
    }
    if (size > 0 && terms.systemFailure().isPresent()) {
      checkNeeds(root.get("systemFailure").get("needs"), terms.systemFailure().get(), size);
    }
    return root.get("components").locate(() -> build(model, root.get("types")));
  }

  private static void checkNeeds(Node needs, SystemFailure failure, int size) {
    try {
      failure.checkSize(size);
    } catch (InvalidInputException e) {
      throw needs.error(String.valueOf(e.getMessage()));
    }
  }

  private static Model build(Model.Builder model, Node types) {
    try {
      return model.build();
    } catch (RuleCoverage.MissingRule e) {
      throw types.get(e.type).get("degradation").error(String.valueOf(e.getMessage()));
    }
  }

  private static void refuseTemplate(Node root) {
    if (root.find("components").isEmpty()
        && root.find("types").isPresent()
        && root.get("types").fields().values().stream()
            .allMatch(type -> type.find("degradation").isEmpty())) {
      throw root.error(
          "this is a template, with no components or degradation; fit it to an inspection log"
              + " (--log)");
    }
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

  /** Adds the components of one entry, and returns how many they are. */
  private static int addComponents(ComponentList components, Node entry) {
    entry.allow("type", "count", "id", "costScale", "gapBefore");
    ComponentType type = components.type(entry.get("type").text());
    int count = entry.find("count").map(Node::integer).orElse(1);
    components.requireRoom(count);
    double costScale = entry.find("costScale").map(Node::number).orElse(1.0);
    boolean gapBefore = entry.find("gapBefore").map(Node::flag).orElse(false);
    for (int i = 1; i <= count; i++) {
      String suffix = count == 1 ? "" : "-" + i;
      String id =
          entry.find("id").map(given -> given.text() + suffix).orElseGet(components::nextId);
      components.add(new Component(id, type, costScale, gapBefore && i == 1));
    }
    return count;
  }
}
