package dev.fmdp.learning.log.internal.components;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.columns.BadRows;
import dev.fmdp.learning.log.internal.parsing.NaturalOrder;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Template;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts components in their physical order: by position, else by a wide log's rows, else by id. */
public final class LineOrder {
  private static final Comparator<Site> BY_ID =
      Comparator.comparing(site -> site.id, NaturalOrder::compare);

  /** Two lanes read as one line give a tie for every two components. */
  private static final int COMPONENTS_PER_TIE = 3;

  private LineOrder() {}

  /** Returns the components in order, with their gaps marked and their ids and sizes final. */
  public static List<Site> of(
      ComponentIndex components, Template template, ReadOptions options, Remarks remarks) {
    List<Site> line = components.inLine() ? line(components, options, remarks) : list(components);
    components.settleIds();
    line.forEach(site -> check(site, template));
    Sizes.settle(line, options, remarks);
    return line;
  }

  /**
   * Components that stand alone or in a network have no order, so nothing about it can refuse their
   * log.
   */
  private static List<Site> list(ComponentIndex components) {
    return components.wideTables().isEmpty()
        ? components.sites().stream()
            .sorted(Comparator.comparing(Site::route, NaturalOrder::compare).thenComparing(BY_ID))
            .toList()
        : components.sites();
  }

  private static List<Site> line(ComponentIndex components, ReadOptions options, Remarks remarks) {
    boolean placed = components.sites().stream().anyMatch(Site::isPlaced);
    boolean byRows = !components.wideTables().isEmpty();
    List<Site> strays = placed ? unplaced(components.sites(), remarks) : List.of();
    List<Site> sites =
        placed ? components.sites().stream().filter(Site::isPlaced).toList() : components.sites();
    Collection<List<Site>> routes = routes(byRows && !placed ? byRows(components) : sites, byRows);
    for (List<Site> route : routes) {
      if (placed) {
        sortByPosition(route, byRows, remarks);
      } else if (!byRows) {
        sortById(route);
      } else {
        reportTextOrder(route, remarks);
      }
      route.get(0).gapBefore = true;
    }
    String basis = byRows ? "the rows" : "their ids";
    remarks.note("components are in the order of " + (placed ? "their positions" : basis));
    if (placed) {
      reportTies(routes, sites.size(), remarks);
      Gaps.mark(routes, options.maxGap(), remarks);
    } else if (options.maxGap() != null) {
      throw new InvalidInputException(
          "--max-gap needs positions; name their column with --position-column");
    }
    List<Site> line =
        Stream.concat(routes.stream().flatMap(List::stream), strays.stream()).toList();
    line.get(0).gapBefore = false;
    return line;
  }

  /** Returns the few components that have no position. Each becomes a stretch of its own. */
  private static List<Site> unplaced(List<Site> sites, Remarks remarks) {
    List<Site> strays = sites.stream().filter(site -> !site.isPlaced()).sorted(BY_ID).toList();
    for (Site site : strays) {
      String cause = "the component " + Names.quote(site.id) + " has no position";
      if (!BadRows.areSlips(strays.size(), sites.size())) {
        throw new InvalidInputException(
            cause + "; give it one, or leave the column out with --ignore-column");
      }
      site.gapBefore = true;
      remarks.warn(
          "components with no position", () -> cause + ", and was put last, with no neighbours");
    }
    return strays;
  }

  /** Groups components by route. Routes come in the order of their names, or else as first seen. */
  private static Collection<List<Site>> routes(List<Site> sites, boolean asFirstSeen) {
    Map<String, List<Site>> named = new LinkedHashMap<>();
    sites.forEach(site -> named.computeIfAbsent(site.route, route -> new ArrayList<>()).add(site));
    return asFirstSeen
        ? named.values()
        : named.keySet().stream()
            .sorted(Comparator.comparing(Words::fold, NaturalOrder::compare))
            .map(named::get)
            .toList();
  }

  private static void check(Site site, Template template) {
    if (site.type == null && template.types().size() > 1) {
      throw new InvalidInputException(
          "the component "
              + Names.quote(site.id)
              + " has no type; give it one of "
              + String.join(", ", template.types()));
    }
    if (site.gapBefore && template.layout() == Layout.RING) {
      throw new InvalidInputException(
          "the template's layout is a ring, but a route ends or the positions have a gap before "
              + Names.quote(site.id)
              + "; use layout: line, or see --max-gap");
    }
  }

  /** A spreadsheet that sorts by id puts S10 before S2, which is hardly the physical order. */
  private static void reportTextOrder(List<Site> route, Remarks remarks) {
    if (!isSorted(route, Comparator.comparing(site -> Words.fold(site.id)))) {
      return;
    }
    IntStream.range(1, route.size())
        .filter(i -> BY_ID.compare(route.get(i - 1), route.get(i)) > 0)
        .findFirst()
        .ifPresent(
            i ->
                remarks.doubt(
                    "the rows look sorted as text, with "
                        + Names.quote(route.get(i - 1).id)
                        + " before "
                        + Names.quote(route.get(i).id)
                        + ", and were taken as the physical order; if they are not, reorder"
                        + " them or give --position-column"));
  }

  private static void sortById(List<Site> route) {
    route.sort(BY_ID);
    if (route.stream().noneMatch(site -> Double.isNaN(Words.number(site.id.replace(',', '.'))))) {
      for (int i = 1; i < route.size(); i++) {
        String before = route.get(i - 1).id;
        String after = route.get(i).id;
        if (Words.number(before.replace(',', '.')) > Words.number(after.replace(',', '.'))) {
          throw new InvalidInputException(
              "the ids "
                  + Names.quote(before)
                  + " and "
                  + Names.quote(after)
                  + " come in one order as names and in the other as numbers; name the column that"
                  + " gives the order, which may be the id column, with --position-column");
        }
      }
    }
  }

  /** Positions ascend, unless the rows of a wide log or the ids run the other way throughout. */
  private static void sortByPosition(List<Site> route, boolean byRows, Remarks remarks) {
    Comparator<Site> byPosition = Comparator.comparingDouble(Site::position);
    boolean keep =
        byRows && (isSorted(route, byPosition) || isSorted(route, byPosition.reversed()));
    if (byRows && !keep) {
      remarks.note(
          "the rows were not in the order of their positions, and were sorted; --ignore-column"
              + " keeps their order");
    }
    if (!keep) {
      route.sort(byPosition.thenComparing(BY_ID));
      if (isSorted(route, BY_ID.reversed())) {
        Collections.reverse(route);
      }
    }
  }

  /** A few components may share a position. Many that do are on lines that were not told apart. */
  private static void reportTies(Collection<List<Site>> routes, int size, Remarks remarks) {
    List<String> ties = new ArrayList<>();
    for (List<Site> route : routes) {
      for (int i = 1; i < route.size(); i++) {
        Site before = route.get(i - 1);
        Site after = route.get(i);
        if (before.lowest <= after.highest && after.lowest <= before.highest) {
          ties.add(
              "the components " + where(before) + " and " + where(after) + " share a position");
        }
      }
    }
    if (COMPONENTS_PER_TIE * ties.size() > size) {
      throw new InvalidInputException(
          ties.get(0)
              + ", so their order is not known; if they are on different routes"
              + " or lanes, give --route-column or --direction-column, or else leave the"
              + " positions out with --ignore-column");
    }
    ties.forEach(
        tie ->
            remarks.warn("shared positions", () -> tie + "; a tie is put in the order of the ids"));
  }

  private static String where(Site site) {
    return Names.quote(site.id)
        + " (at "
        + Words.plain(site.lowest)
        + (site.lowest < site.highest ? " and at " + Words.plain(site.highest) : "")
        + ")";
  }

  private static <T> boolean isSorted(List<T> items, Comparator<T> order) {
    return IntStream.range(1, items.size())
        .allMatch(i -> order.compare(items.get(i - 1), items.get(i)) < 0);
  }

  /**
   * Returns the order that the rows of the wide tables give. Tables that share components must
   * agree with the longest of them, and tables that share none are separate stretches.
   */
  private static List<Site> byRows(ComponentIndex components) {
    List<Set<Site>> longestFirst = new ArrayList<>(components.wideTables());
    longestFirst.sort(Comparator.comparingInt(table -> -table.size()));
    Map<Site, Integer> places = new HashMap<>();
    Set<Set<Site>> lines = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Set<Site> table : longestFirst) {
      if (table.stream().noneMatch(places::containsKey)) {
        table.forEach(site -> places.put(site, places.size()));
        lines.add(table);
      }
    }
    for (Site site : components.sites()) {
      if (!places.containsKey(site)) {
        throw new InvalidInputException(
            "the component "
                + Names.quote(site.id)
                + " is missing from the longest wide table, so its place is not"
                + " known; add a row for it there, or give --position-column");
      }
    }
    List<Site> order = new ArrayList<>();
    for (Set<Site> table : components.wideTables()) {
      List<Integer> rows = table.stream().map(site -> places.getOrDefault(site, 0)).toList();
      if (!isSorted(rows, Comparator.naturalOrder())
          && !isSorted(rows, Comparator.reverseOrder())) {
        throw new InvalidInputException(
            "the wide tables list the components in different orders; sort them alike, or give"
                + " --position-column");
      }
      if (lines.contains(table) && !table.isEmpty()) {
        table.iterator().next().gapBefore = true;
        order.addAll(table);
      }
    }
    return order;
  }
}
