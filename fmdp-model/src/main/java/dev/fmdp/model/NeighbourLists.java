package dev.fmdp.model;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.internal.text.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects the neighbours that components name by id, and resolves them once all are known. */
final class NeighbourLists {
  /**
   * A fault in one component's list; it names the entry so that a file's reader can point at it.
   */
  static final class BadNeighbour extends InvalidInputException {
    private static final long serialVersionUID = 1L;
    final String component;
    final int entry;

    BadNeighbour(String component, int entry, String cause) {
      super("the neighbours of " + Names.quote(component) + ": " + cause);
      this.component = component;
      this.entry = entry;
    }
  }

  private final Map<String, List<String>> byId = new LinkedHashMap<>();

  void put(String id, List<String> neighbours) {
    if (neighbours.size() > Limits.NEIGHBOURS) {
      throw new TooLargeException(
          Names.quote(id)
              + " has "
              + neighbours.size()
              + " neighbours, and a component may have at most "
              + Limits.NEIGHBOURS
              + "; keep those that matter most to its wear");
    }
    if (neighbours.isEmpty()) {
      byId.remove(id);
    } else {
      byId.put(id, List.copyOf(neighbours));
    }
  }

  /** Returns who affects whom, and refuses neighbours in a layout that is not a network. */
  Neighbourhood resolve(Terms terms, List<Component> components) {
    if (!terms.network()) {
      if (!byId.isEmpty()) {
        throw new InvalidInputException("components name their neighbours only in layout: network");
      }
      return Neighbourhood.of(terms, components.size(), k -> components.get(k).gapBefore());
    }
    Map<String, Integer> index = new LinkedHashMap<>();
    components.forEach(each -> index.put(each.id(), index.size()));
    int[][] neighbours = new int[components.size()][0];
    byId.forEach(
        (id, names) -> {
          Integer component = index.get(id);
          if (component == null) {
            throw Names.unknown("component", id, index.keySet());
          }
          neighbours[component] = resolve(id, names, index);
        });
    return Neighbourhood.of(new Network(neighbours), neighbours.length);
  }

  private static int[] resolve(String id, List<String> names, Map<String, Integer> index) {
    int[] found = new int[names.size()];
    for (int entry = 0; entry < found.length; entry++) {
      String name = names.get(entry);
      Integer other = index.get(name);
      if (other == null) {
        throw new BadNeighbour(
            id,
            entry,
            "no component has the id "
                + Names.quote(name)
                + Names.nearest(name, index.keySet())
                    .map(near -> "; did you mean " + Names.quote(near) + "?")
                    .orElse(""));
      }
      if (name.equals(id)) {
        throw new BadNeighbour(id, entry, "a component cannot be its own neighbour");
      }
      if (names.indexOf(name) < entry) {
        throw new BadNeighbour(id, entry, Names.quote(name) + " is listed twice");
      }
      found[entry] = other;
    }
    return found;
  }
}
