package dev.fmdp.model;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.fmdp.internal.documents.JsonText;
import dev.fmdp.internal.documents.Node;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads and writes a type's {@code inspections} and {@code evident}. */
final class VisibilityKeys {
  private VisibilityKeys() {}

  /** Where errors are to be fitted, the inspection stands in as faultless until they are. */
  static Optional<Visibility> read(Node root, Node type, List<String> states) {
    List<String> keys =
        Stream.of("inspections", "evident").filter(key -> type.find(key).isPresent()).toList();
    keys.forEach(key -> FormatVersion.require(3, root, type.get(key), key));
    if (keys.isEmpty()) {
      return Optional.empty();
    }
    List<Inspection> inspections = new ArrayList<>();
    for (Node entry : inspections(type)) {
      entry.allow("name", "cost", "shows");
      if (isFitted(entry) && (root.find("components").isPresent() || !inspections.isEmpty())) {
        throw entry
            .get("shows")
            .error(
                "only the first inspection of a template, which the log's grades come from, can be"
                    + " fitted; give the chances");
      }
      double[][] shows = new double[states.size()][states.size()];
      IntStream.range(0, shows.length).forEach(state -> shows[state][state] = 1);
      entry
          .find("shows")
          .filter(given -> !isFitted(entry))
          .map(Node::fields)
          .orElse(Map.of())
          .forEach(
              (state, row) ->
                  shows[row.locate(() -> Checks.stateIndex(states, state))] =
                      row.locate(() -> Checks.distribution(states, TypeReader.probabilities(row))));
      inspections.add(
          entry.locate(
              () -> Inspection.of(entry.get("name").text(), entry.get("cost").number(), shows)));
    }
    Set<Integer> evident = new HashSet<>();
    type.find("evident")
        .ifPresent(
            names ->
                names
                    .texts()
                    .forEach(
                        name -> evident.add(names.locate(() -> Checks.stateIndex(states, name)))));
    return Optional.of(new Visibility(inspections, evident));
  }

  private static List<Node> inspections(Node type) {
    return type.find("inspections").map(Node::items).orElse(List.of());
  }

  private static boolean isFitted(Node inspection) {
    return inspection
        .find("shows")
        .filter(shows -> !shows.hasFields() && shows.texts().equals(List.of("fit")))
        .isPresent();
  }

  static boolean fitsErrors(Node type) {
    return inspections(type).stream().anyMatch(VisibilityKeys::isFitted);
  }

  static void write(Visibility visibility, List<String> states, JsonGenerator json)
      throws IOException {
    json.writeArrayFieldStart("inspections");
    for (Inspection inspection : visibility.inspections()) {
      json.writeStartObject();
      json.writeStringField("name", inspection.name());
      JsonText.writeNumber(json, "cost", inspection.cost());
      json.writeObjectFieldStart("shows");
      for (int state = 0; state < states.size(); state++) {
        if (inspection.chance(state, state) < 1) {
          ModelWriter.chances(states.get(state), inspection.row(state), states, json);
        }
      }
      json.writeEndObject();
      json.writeEndObject();
    }
    json.writeEndArray();
    String[] evident = visibility.evident().stream().map(states::get).toArray(String[]::new);
    json.writeFieldName("evident");
    json.writeArray(evident, 0, evident.length);
  }
}
