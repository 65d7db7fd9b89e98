package dev.fmdp.model;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.fmdp.internal.documents.JsonText;
import dev.fmdp.internal.documents.Node;
import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Reads and writes the keys that hold {@link Terms} in model files and templates. */
final class TermKeys {
  private static final List<String> FORMAT_1 =
      List.of("layout", "discount", "capacity", "setupCost");
  private static final List<String> FORMAT_2 =
      List.of("horizon", "objective", "budget", "visitCost", "systemFailure");

  private static final String INSPECTION_CAPACITY = "inspectionCapacity";

  private final Node root;
  private Terms terms = Terms.defaults();

  private TermKeys(Node root) {
    this.root = root;
  }

  /** Refuses any key but those of the terms and {@code others}. */
  static void allow(Node root, String... others) {
    root.allow(
        Stream.of(List.of(others), FORMAT_1, FORMAT_2, List.of(INSPECTION_CAPACITY))
            .flatMap(List::stream)
            .toArray(String[]::new));
  }

  static Terms read(Node root, List<String> states) {
    FORMAT_2.forEach(
        key -> root.find(key).ifPresent(value -> FormatVersion.require2(root, value, key)));
    TermKeys keys = new TermKeys(root);
    keys.readLayout();
    keys.readObjective();
    if (FormatVersion.of(root) == 1) {
      keys.requireInFormat1("capacity", "no limit");
      keys.requireInFormat1("setupCost", "0");
    }
    keys.read("capacity", (terms, value) -> terms.withCapacity(value.integer()));
    keys.read("budget", (terms, value) -> terms.withBudget(budget(value)));
    keys.read("setupCost", (terms, value) -> terms.withSetupCost(value.number()));
    keys.read("visitCost", (terms, value) -> terms.withVisitCost(value.number()));
    keys.read("systemFailure", (terms, value) -> terms.withSystemFailure(failure(value, states)));
    root.find(INSPECTION_CAPACITY)
        .ifPresent(value -> FormatVersion.require(3, root, value, INSPECTION_CAPACITY));
    keys.read(
        INSPECTION_CAPACITY,
        (terms, value) -> terms.withInspectionCapacity(OptionalInt.of(value.integer())));
    return keys.terms;
  }

  private void read(String key, BiFunction<Terms, Node, Terms> with) {
    root.find(key).ifPresent(value -> terms = value.locate(() -> with.apply(terms, value)));
  }

  private void requireInFormat1(String key, String meaning) {
    if (root.find(key).isEmpty()) {
      throw root.error(
          "the key '"
              + key
              + "' is missing; give it, or write format: 2, where that means "
              + meaning);
    }
  }

  private void readLayout() {
    Node layout = root.get("layout");
    terms =
        switch (choice(layout, "layout", "line", "ring", "independent", "network")) {
          case "line" -> terms.withLayout(Layout.LINE);
          case "ring" -> terms.withLayout(Layout.RING);
          case "network" -> {
            FormatVersion.require2(root, layout, "layout: network");
            yield terms.withNetworkLayout();
          }
          default -> {
            FormatVersion.require2(root, layout, "layout: independent");
            yield terms.withIndependentLayout();
          }
        };
  }

  private void readObjective() {
    if (root.find("objective")
        .filter(value -> choice(value, "objective", "discounted", "average").equals("average"))
        .isPresent()) {
      for (String key : List.of("discount", "horizon")) {
        root.refuse(key, "objective: average has no " + key + "; remove one of the two keys");
      }
      terms = terms.withAverageCost();
      return;
    }
    read("horizon", (all, value) -> all.withHorizon(value.integer()));
    Node discount = root.get("discount");
    terms = discount.locate(() -> terms.withDiscount(discount.number()).checked());
  }

  private static String choice(Node value, String kind, String... known) {
    String word = Words.fold(value.text());
    if (!List.of(known).contains(word)) {
      throw value.error(
          String.valueOf(Names.unknown(kind, value.text(), List.of(known)).getMessage()));
    }
    return word;
  }

  private static Budget budget(Node node) {
    return Budget.of(node.oneOrMore().stream().mapToDouble(TermKeys::amount).toArray());
  }

  private static double amount(Node node) {
    // In a list, 120,000 reads as 120 and 000.
    if (node.text().matches("0\\d\\d(\\.\\d*)?")) {
      throw node.error(
          "a comma has split a number before "
              + Names.quote(node.text())
              + "; write 120000 for 120,000");
    }
    return node.locate(() -> Checks.budget(node.number()));
  }

  private static SystemFailure failure(Node node, List<String> states) {
    node.allow("needs", "cost", "failed");
    int[] failed = node.find("failed").map(names -> failedStates(names, states)).orElse(new int[0]);
    SystemFailure failure =
        SystemFailure.of(node.get("needs").integer(), node.get("cost").number(), failed);
    failure.checkStates(states.size());
    return failure;
  }

  private static int[] failedStates(Node names, List<String> states) {
    if (names.texts().isEmpty()) {
      throw names.error("name at least one state, or remove the key to mean the worst");
    }
    return names.locate(
        () -> names.texts().stream().mapToInt(name -> Checks.stateIndex(states, name)).toArray());
  }

  static void write(Model model, JsonGenerator json) throws IOException {
    Terms terms = model.terms();
    boolean format1 = FormatVersion.of(model) == 1;
    json.writeStringField("layout", layoutName(terms));
    if (terms.averageCost()) {
      json.writeStringField("objective", "average");
    } else {
      JsonText.writeNumber(json, "discount", terms.discount());
    }
    if (terms.horizon().isPresent()) {
      json.writeNumberField("horizon", terms.horizon().getAsInt());
    }
    if (format1 || terms.capacity().isPresent()) {
      json.writeNumberField("capacity", model.capacity());
    }
    if (terms.inspectionCapacity().isPresent()) {
      json.writeNumberField(INSPECTION_CAPACITY, terms.inspectionCapacity().getAsInt());
    }
    if (terms.budget().isPresent()) {
      write(terms.budget().get(), json);
    }
    if (format1 || terms.setupCost() > 0) {
      JsonText.writeNumber(json, "setupCost", terms.setupCost());
    }
    if (terms.visitCost() > 0) {
      JsonText.writeNumber(json, "visitCost", terms.visitCost());
    }
    if (terms.systemFailure().isPresent()) {
      write(terms.systemFailure().get(), model.states(), json);
    }
  }

  private static void write(Budget budget, JsonGenerator json) throws IOException {
    if (budget.constantFrom() == 0) {
      JsonText.writeNumber(json, "budget", budget.at(0));
      return;
    }
    json.writeArrayFieldStart("budget");
    for (double amount : budget.amounts()) {
      JsonText.writeNumber(json, amount);
    }
    json.writeEndArray();
  }

  private static void write(SystemFailure failure, List<String> states, JsonGenerator json)
      throws IOException {
    json.writeObjectFieldStart("systemFailure");
    json.writeNumberField("needs", failure.needs());
    JsonText.writeNumber(json, "cost", failure.cost());
    String[] failed =
        Arrays.stream(failure.failedStates()).mapToObj(states::get).toArray(String[]::new);
    json.writeFieldName("failed");
    json.writeArray(failed, 0, failed.length);
    json.writeEndObject();
  }

  /** Returns the value of the key {@code layout}. */
  static String layoutName(Terms terms) {
    return terms.arrangement().name().toLowerCase(Locale.ROOT);
  }
}
