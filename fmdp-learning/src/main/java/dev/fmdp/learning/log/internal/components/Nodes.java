package dev.fmdp.learning.log.internal.components;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.Remarks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The nodes at which a network's components end. A name is the same in any case and spacing. */
final class Nodes {
  private static final Pattern NOT_KNOWN =
      Pattern.compile("unk(nown)?|not(known|found|recorded)|none|missing|tb[acd]|\\?+|#.*[!?]");

  /** One node, under the spelling first seen. */
  record Node(String name) {}

  private final Map<String, Node> byKey = new HashMap<>();
  private final Map<String, Node> bySpelling = new HashMap<>();
  private final Map<Set<Node>, String> names = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final Remarks remarks;

  Nodes(Remarks remarks) {
    this.remarks = remarks;
  }

  /** Returns the different nodes that a row's two cells name. */
  List<Node> read(String from, String to, Supplier<String> place) {
    List<Node> ends = new ArrayList<>();
    for (String text : List.of(from, to)) {
      Node node = bySpelling.computeIfAbsent(text, unseen -> lookUp(text, place));
      if (node != null && !ends.contains(node)) {
        ends.add(node);
      }
    }
    return ends;
  }

  private @Nullable Node lookUp(String text, Supplier<String> place) {
    String key = ComponentIndex.key(text).replace(" ", "");
    if (Words.isMissing(text) || NOT_KNOWN.matcher(key).matches()) {
      return null;
    }
    Node node = byKey.computeIfAbsent(key, unseen -> new Node(text));
    if (!node.name.equals(text)) {
      remarks.warn(
          "nodes with two spellings",
          () ->
              "%s: the node %s differs from %s only in letter case, spacing or a final .0, and was taken as the same"
                  .formatted(place.get(), Names.quote(text), Names.quote(node.name)));
    }
    return node;
  }

  /** Returns the id of the component between two nodes, with its ends in the order first seen. */
  String nameOf(List<Node> ends) {
    return names.computeIfAbsent(
        Set.copyOf(ends),
        unseen -> {
          remarks.note("the log has no ids, so each component is named by its two ends");
          String name = ends.get(0).name + "-" + ends.get(1).name;
          // The ends 1-2 and 3 must not get the name of the ends 1 and 2-3.
          return taken.add(Words.fold(name)) ? name : name + " #" + (names.size() + 1);
        });
  }

  /** Returns the nodes of both lists, each once. */
  static List<Node> union(List<Node> some, List<Node> more) {
    return Stream.concat(some.stream(), more.stream()).distinct().toList();
  }

  static String quoted(List<Node> ends) {
    return ends.stream().map(end -> Names.quote(end.name)).collect(Collectors.joining(" and "));
  }
}
