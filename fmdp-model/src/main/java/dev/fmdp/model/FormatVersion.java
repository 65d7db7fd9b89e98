package dev.fmdp.model;

import dev.fmdp.internal.documents.Node;

/** The {@code format} of model files and templates. A file takes the oldest that can hold it. */
final class FormatVersion {
  static final int NEWEST = 3;

  private FormatVersion() {}

  static int of(Node root) {
    return root.get("format").integer();
  }

  static int of(Model model) {
    if (model.hasHiddenStates()) {
      return 3;
    }
    boolean spends =
        model.types().stream()
            .flatMap(type -> type.options().stream())
            .anyMatch(Option::hasOwnSpend);
    return !spends && Feature.format1().containsAll(model.features()) ? 1 : 2;
  }

  /** Refuses {@code what}, found at {@code place}, in a file that says it has format 1. */
  static void require2(Node root, Node place, String what) {
    require(2, root, place, what);
  }

  static void require(int needed, Node root, Node place, String what) {
    if (of(root) < needed) {
      throw place.error(
          "format %s has no '%s'; write format: %s at the top of the file"
              .formatted(of(root), what, needed));
    }
  }
}
