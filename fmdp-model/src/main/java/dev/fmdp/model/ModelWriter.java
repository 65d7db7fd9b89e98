package dev.fmdp.model;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.fmdp.internal.documents.JsonText;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Writes a model in the model file format. */
final class ModelWriter {
  private final Model model;
  private final JsonGenerator json;

  ModelWriter(Model model, JsonGenerator json) {
    this.model = model;
    this.json = json;
  }

  void write() throws IOException {
    json.writeStartObject();
    json.writeNumberField("format", FormatVersion.of(model));
    names("states", model.states());
    TermKeys.write(model, json);
    json.writeObjectFieldStart("types");
    for (ComponentType type : model.types()) {
      json.writeObjectFieldStart(type.name());
      options(type);
      if (type.visibility().isPresent()) {
        VisibilityKeys.write(type.visibility().get(), model.states(), json);
      }
      if (type.hasFinalCost()) {
        finalCost(type);
      }
      if (model.terms().network()) {
        countRules(type.degradation());
      } else {
        json.writeNumberField("radius", type.radius());
        rules(type.degradation());
      }
      json.writeEndObject();
    }
    json.writeEndObject();
    components();
    json.writeEndObject();
  }

  private void options(ComponentType type) throws IOException {
    json.writeArrayFieldStart("options");
    for (Option option : type.options()) {
      boolean stays = option.probability(option.state()) == 1;
      if (option.acts() || option.cost() != 0 || !stays) {
        json.writeStartObject();
        json.writeStringField("state", model.states().get(option.state()));
        if (option.acts()) {
          json.writeStringField("action", option.action());
        }
        JsonText.writeNumber(json, "cost", option.cost());
        if (option.hasOwnSpend()) {
          JsonText.writeNumber(json, "spend", option.spend());
        }
        if (!stays) {
          outcome(option.outcome());
        }
        json.writeEndObject();
      }
    }
    json.writeEndArray();
  }

  private void finalCost(ComponentType type) throws IOException {
    json.writeObjectFieldStart("finalCost");
    for (int state = 0; state < model.stateCount(); state++) {
      if (type.finalCost(state) > 0) {
        JsonText.writeNumber(json, model.states().get(state), type.finalCost(state));
      }
    }
    json.writeEndObject();
  }

  /** Writes one rule for a state whose neighbours do not matter, and otherwise one per window. */
  private void rules(Degradation wear) throws IOException {
    json.writeArrayFieldStart("degradation");
    for (int state = 0; state < model.stateCount(); state++) {
      int centre = state;
      int[] windows =
          IntStream.range(0, wear.windowCount())
              .filter(w -> wear.window(w)[wear.radius()] == centre)
              .toArray();
      boolean alike =
          Arrays.stream(windows)
              .allMatch(w -> wear.covers(w) && Arrays.equals(wear.row(w), wear.row(windows[0])));
      for (int window :
          alike ? new int[] {windows[0]} : Arrays.stream(windows).filter(wear::covers).toArray()) {
        int[] when = wear.window(window);
        json.writeStartObject();
        names(
            "when",
            IntStream.range(0, when.length)
                .mapToObj(i -> alike && i != wear.radius() ? "*" : model.states().get(when[i]))
                .toList());
        outcome(wear.row(window));
        json.writeEndObject();
      }
    }
    json.writeEndArray();
  }

  private void countRules(Degradation wear) throws IOException {
    json.writeArrayFieldStart("degradation");
    for (CountRules.Rule rule :
        wear.countRules().map(CountRules::rules).orElseGet(() -> rulesByState(wear))) {
      json.writeStartObject();
      json.writeStringField("state", model.states().get(rule.state()));
      if (!rule.conditions().isEmpty()) {
        json.writeObjectFieldStart("neighbours");
        for (NeighbourCount count : rule.conditions()) {
          count(count);
        }
        json.writeEndObject();
      }
      outcome(rule.row());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static List<CountRules.Rule> rulesByState(Degradation wear) {
    return IntStream.range(0, wear.stateCount())
        .filter(wear::covers)
        .mapToObj(state -> new CountRules.Rule(state, List.of(), wear.row(state)))
        .toList();
  }

  private void count(NeighbourCount count) throws IOException {
    json.writeFieldName(String.join(",", count.states()));
    if (count.to().equals(OptionalInt.of(count.from()))) {
      json.writeNumber(count.from());
      return;
    }
    json.writeStartObject();
    json.writeNumberField("from", count.from());
    if (count.to().isPresent()) {
      json.writeNumberField("to", count.to().getAsInt());
    }
    json.writeEndObject();
  }

  private void components() throws IOException {
    boolean network = model.terms().network();
    json.writeArrayFieldStart("components");
    List<Component> all = model.components();
    int first = 0;
    while (first < all.size()) {
      Component head = all.get(first);
      int end = first + 1;
      while (!network
          && head.hasDefaultId(first)
          && end < all.size()
          && Arrays.equals(model.belief(first), model.belief(end))
          && all.get(end)
              .equals(
                  new Component(Integer.toString(end + 1), head.type(), head.costScale(), false))) {
        end++;
      }
      json.writeStartObject();
      json.writeStringField("type", head.type().name());
      if (network || !head.hasDefaultId(first)) {
        json.writeStringField("id", head.id());
      }
      if (end - first > 1) {
        json.writeNumberField("count", end - first);
      }
      if (head.costScale() != 1) {
        JsonText.writeNumber(json, "costScale", head.costScale());
      }
      if (model.belief(first)[model.stateCount() - 1] < 1) {
        chances("belief", model.belief(first), model.states(), json);
      }
      if (head.gapBefore()) {
        json.writeBooleanField("gapBefore", true);
      }
      if (network) {
        names("neighbours", model.neighbourIds(first));
      }
      json.writeEndObject();
      first = end;
    }
    json.writeEndArray();
  }

  private void outcome(double[] row) throws IOException {
    chances("to", row, model.states(), json);
  }

  static void chances(String key, double[] row, List<String> states, JsonGenerator json)
      throws IOException {
    json.writeObjectFieldStart(key);
    for (int to = row.length - 1; to >= 0; to--) {
      if (row[to] > 0) {
        JsonText.writeNumber(json, states.get(to), row[to]);
      }
    }
    json.writeEndObject();
  }

  private void names(String key, List<String> names) throws IOException {
    json.writeFieldName(key);
    json.writeArray(names.toArray(String[]::new), 0, names.size());
  }
}
