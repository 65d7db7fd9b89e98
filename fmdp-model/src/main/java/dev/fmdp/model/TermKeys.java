package dev.fmdp.model;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.fmdp.internal.documents.JsonText;
import dev.fmdp.internal.documents.Node;
import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The keys that hold {@link Terms} in model files and templates. */
final class TermKeys {
  private static final List<String> KEYS = List.of("layout", "discount", "capacity", "setupCost");

  private TermKeys() {}

  /** Refuses any key but those of the terms and {@code others}. */
  static void allow(Node root, String... others) {
    root.allow(Stream.concat(Stream.of(others), KEYS.stream()).toArray(String[]::new));
  }

  static Terms read(Node root) {
    Terms terms = Terms.defaults();
    terms = read(root.get("layout"), terms, TermKeys::withLayout);
    terms = read(root.get("discount"), terms, (all, value) -> all.withDiscount(value.number()));
    terms = read(root.get("capacity"), terms, (all, value) -> all.withCapacity(value.integer()));
    return read(root.get("setupCost"), terms, (all, value) -> all.withSetupCost(value.number()));
  }

  private static Terms read(Node value, Terms terms, BiFunction<Terms, Node, Terms> with) {
    return value.locate(() -> with.apply(terms, value));
  }

  private static Terms withLayout(Terms terms, Node layout) {
    return switch (Words.fold(layout.text())) {
      case "line" -> terms.withLayout(Layout.LINE);
      case "ring" -> terms.withLayout(Layout.RING);
      default -> throw Names.unknown("layout", layout.text(), List.of("line", "ring"));
    };
  }

  static void write(Model model, JsonGenerator json) throws IOException {
    Terms terms = model.terms();
    json.writeStringField("layout", terms.layout().name().toLowerCase(Locale.ROOT));
    JsonText.writeNumber(json, "discount", terms.discount());
    json.writeNumberField("capacity", model.capacity());
    JsonText.writeNumber(json, "setupCost", terms.setupCost());
  }
}
