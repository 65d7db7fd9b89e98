package dev.fmdp.model;

import dev.fmdp.internal.documents.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the entries of {@code types} in a model file or a template. */
final class TypeReader {
  private final Node root;
  private final List<String> states;
  private final Terms terms;

  TypeReader(Node root, List<String> states, Terms terms) {
    this.root = root;
    this.states = states;
    this.terms = terms;
  }

  /** Reads a type of a model file. */
  ComponentType withWear(String name, Node node) {
    ComponentType.Builder type =
        costs(
            name,
            node.allow("options", "radius", "degradation", "finalCost", "inspections", "evident"));
    if (terms.network()) {
      node.refuse(
          "radius",
          "a type in a network has no radius, as its rules count neighbours; remove this key");
      node.get("degradation").items().forEach(rule -> readCountRule(rule, type));
      return node.locate(type::build);
    }
    if (!terms.independent() || node.find("radius").isPresent()) {
      Node radius = node.get("radius");
      radius.locate(() -> type.radius(terms.checkedRadius(name, radius.integer())));
    }
    for (Node rule : node.get("degradation").items()) {
      rule.refuse(
          "neighbours",
          "only layout: network counts neighbours; here a rule lists its window under 'when'");
      rule.allow("when", "to")
          .locate(() -> type.rule(rule.get("when").texts(), probabilities(rule.get("to"))));
    }
    return node.locate(type::build);
  }

  private void readCountRule(Node rule, ComponentType.Builder type) {
    rule.refuse(
        "when",
        "a rule in a network has a 'state', and may count 'neighbours', in place of 'when'");
    rule.allow("state", "neighbours", "to");
    List<NeighbourCount> counts = new ArrayList<>();
    rule.find("neighbours")
        .map(Node::fields)
        .orElse(Map.of())
        .forEach((names, count) -> counts.add(count.locate(() -> count(names, count))));
    rule.locate(() -> type.rule(rule.get("state").text(), counts, probabilities(rule.get("to"))));
  }

  private NeighbourCount count(String names, Node count) {
    String[] counted =
        Arrays.stream(names.split(",", -1))
            .map(name -> states.contains(name) ? name : name.strip())
            .toArray(String[]::new);
    Arrays.stream(counted).forEach(name -> Checks.stateIndex(states, name));
    if (!count.hasFields()) {
      return NeighbourCount.exactly(exactCount(count), counted);
    }
    if (count.allow("from", "to").fields().isEmpty()) {
      throw count.error("a range needs an end, such as {from: 1}");
    }
    return NeighbourCount.between(
        count.find("from").map(Node::integer).orElse(0),
        count.find("to").map(Node::integer).orElse(Integer.MAX_VALUE),
        counted);
  }

  /** YAML reads {@code {worn,failed: 2}} as two keys, of which the first has no value. */
  private static int exactCount(Node count) {
    try {
      return count.integer();
    } catch (InvalidInputException e) {
      throw count.error(
          "expected a whole number of neighbours, or a range such as {from: 1}; states that are"
              + " counted together go in quotes, as in {\"worn,failed\": 2}");
    }
  }

  /** Reads a type of a template. Until a log gives its wear, it never wears. */
  ComponentType withoutWear(String name, Node node) {
    return node.locate(
        costs(name, node.allow("options", "finalCost", "inspections", "evident"))
                .degradation(Degradation.partial(states.size(), 0, window -> null))
            ::build);
  }

  private ComponentType.Builder costs(String name, Node node) {
    ComponentType.Builder type = ComponentType.builder(name, states);
    for (Node entry : node.find("options").map(Node::items).orElse(List.of())) {
      entry.locate(() -> type.options(List.of(option(entry))));
    }
    node.find("finalCost").ifPresent(costs -> readFinalCost(costs, type));
    VisibilityKeys.read(root, node, states)
        .ifPresent(
            visibility -> {
              node.locate(terms::checkedForHiddenStates);
              type.hidden(visibility);
            });
    return type;
  }

  private Option option(Node entry) {
    entry.allow("state", "action", "cost", "spend", "to");
    String name = entry.get("state").text();
    int state = entry.get("state").locate(() -> Checks.stateIndex(states, name));
    String action = entry.find("action").map(Node::text).orElse(Option.NONE);
    double cost = entry.find("cost").map(Node::number).orElse(0.0);
    Map<String, Double> to =
        entry.find("to").map(TypeReader::probabilities).orElse(Map.of(name, 1.0));
    Option option = Option.of(state, action, cost, Checks.distribution(states, to));
    return entry.find("spend").map(spend -> withSpend(option, spend)).orElse(option);
  }

  private Option withSpend(Option option, Node spend) {
    FormatVersion.require2(root, spend, "spend");
    return spend.locate(() -> option.withSpend(spend.number()));
  }

  private void readFinalCost(Node costs, ComponentType.Builder type) {
    FormatVersion.require2(root, costs, "finalCost");
    if (terms.horizon().isEmpty()) {
      throw costs.error("a final cost is paid at the horizon; add a horizon, or remove this key");
    }
    costs
        .fields()
        .forEach((state, cost) -> cost.locate(() -> type.finalCost(state, cost.number())));
  }

  static Map<String, Double> probabilities(Node to) {
    Map<String, Double> result = new LinkedHashMap<>();
    to.fields().forEach((state, probability) -> result.put(state, probability.number()));
    return result;
  }
}
