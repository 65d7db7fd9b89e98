package dev.fmdp.model;

import dev.fmdp.internal.documents.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Turns a parsed model file into a {@link Model}, naming the place of every fault. */
final class ModelReader {
  private ModelReader() {}

  static Model read(Node root) {
    refusePolicy(root);
    refuseTemplate(root);
    root.requireFormat("model file", FormatVersion.NEWEST);
    TermKeys.allow(root, "format", "states", "types", "components");
    List<String> states = states(root);
    Terms terms = TermKeys.read(root, states);
    Model.Builder model = Model.builder(states).terms(terms);
    ComponentList components = model.componentList();
    TypeReader types = new TypeReader(root, states, terms);
    root.get("types")
        .fields()
        .forEach((name, type) -> components.define(types.withWear(name, type)));
    Map<String, Node> neighbours = new HashMap<>();
    int size = 0;
    for (Node entry : root.get("components").items()) {
      size += entry.locate(() -> addComponents(model, terms, entry, neighbours));
      entry.find("belief").ifPresent(belief -> FormatVersion.require(3, root, belief, "belief"));
    }
    if (size > 0 && terms.systemFailure().isPresent()) {
      checkNeeds(root.get("systemFailure").get("needs"), terms.systemFailure().get(), size);
    }
    return root.get("components").locate(() -> build(model, root.get("types"), neighbours));
  }

  private static void checkNeeds(Node needs, SystemFailure failure, int size) {
    try {
      failure.checkSize(size);
    } catch (InvalidInputException e) {
      throw needs.error(String.valueOf(e.getMessage()));
    }
  }

  private static Model build(Model.Builder model, Node types, Map<String, Node> neighbours) {
    try {
      return model.build();
    } catch (NeighbourLists.BadNeighbour e) {
      throw Objects.requireNonNull(neighbours.get(e.component))
          .oneOrMore()
          .get(e.entry)
          .error(String.valueOf(e.getMessage()));
    } catch (RuleCoverage.MissingRule e) {
      throw types.get(e.type).get("degradation").error(String.valueOf(e.getMessage()));
    }
  }

  private static void refuseTemplate(Node root) {
    if (root.find("components").isEmpty()
        && root.find("types").isPresent()
        && (root.find("format")
                .filter(format -> format.integer() == FormatVersion.NEWEST)
                .isPresent()
            || root.get("types").fields().values().stream()
                .allMatch(type -> type.find("degradation").isEmpty()))) {
      throw root.error(
          "this is a template, with no components; fit it to an inspection log" + " (--log)");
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

  /**
   * Adds the components of one entry, notes where their neighbours are listed, and returns how many
   * they are.
   */
  private static int addComponents(
      Model.Builder model, Terms terms, Node entry, Map<String, Node> lists) {
    entry.allow("type", "count", "id", "costScale", "gapBefore", "neighbours", "belief");
    if (terms.network()) {
      entry.refuse(
          "gapBefore", "a network has no gaps; leave the two out of each other's neighbours");
    } else {
      entry.refuse("neighbours", "components name their neighbours only in layout: network");
    }
    ComponentList components = model.componentList();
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
      entry
          .find("belief")
          .ifPresent(
              belief ->
                  belief.locate(
                      () ->
                          model.belief(
                              id,
                              Checks.distribution(
                                  type.states(), TypeReader.probabilities(belief)))));
      entry
          .find("neighbours")
          .ifPresent(
              list -> {
                list.locate(() -> model.neighbours(id, list.texts()));
                lists.put(id, list);
              });
    }
    return count;
  }
}
