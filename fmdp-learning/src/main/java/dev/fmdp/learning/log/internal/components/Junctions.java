package dev.fmdp.learning.log.internal.components;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.components.Nodes.Node;
import dev.fmdp.model.InvalidInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.util.UnionFind;

/** A network's links: components that share an end are neighbours. */
public final class Junctions {
  /** Numbers that exports write for "not known", but that may also be a real node's. */
  private static final Pattern FILLER = Pattern.compile("(0+|-1|-?9{3,})(\\.0+)?");

  /** Real junctions rarely join more pipes or streets than this. */
  private static final int MOST_AT_A_FILLER = 6;

  private final List<Site> sites;
  private final Map<Node, List<Integer>> joined = new LinkedHashMap<>();
  private final int[][] neighbours;

  /** {@code sites} are the components that were kept, in their final order. */
  public Junctions(List<Site> sites, Remarks remarks) {
    this.sites = sites;
    for (int k = 0; k < sites.size(); k++) {
      for (Node end : sites.get(k).ends) {
        joined.computeIfAbsent(end, unseen -> new ArrayList<>()).add(k);
      }
    }
    if (joined.isEmpty()) {
      throw new InvalidInputException("every end is blank; check --node-columns");
    }
    dropFillers(remarks);
    neighbours =
        IntStream.range(0, sites.size()).mapToObj(this::sharingAnEnd).toArray(int[][]::new);
    reportOddEnds(remarks);
    if (joined.values().stream().allMatch(meeting -> meeting.size() == 1)) {
      remarks.doubt(
          "no two components share an end, so none has a neighbour; check --node-columns");
    }
  }

  private void dropFillers(Remarks remarks) {
    for (Node node : List.copyOf(joined.keySet())) {
      if (at(node).size() > MOST_AT_A_FILLER && FILLER.matcher(node.name()).matches()) {
        String cause = describe(node);
        remarks.warn(
            "nodes that stand for none",
            () ->
                cause
                    + ", so it was taken to mean 'not known', and links none of them; if it is a"
                    + " real node, rename it");
        joined.remove(node);
      }
    }
  }

  private List<Integer> at(Node node) {
    return joined.getOrDefault(node, List.of());
  }

  private String describe(Node node) {
    return "%s: the node %s joins %s components"
        .formatted(sites.get(at(node).get(0)).endsPlace, Names.quote(node.name()), at(node).size());
  }

  private int[] sharingAnEnd(int k) {
    Site site = sites.get(k);
    int[] others =
        site.ends.stream()
            .flatMap(end -> at(end).stream())
            .mapToInt(Integer::intValue)
            .filter(other -> other != k)
            .distinct()
            .sorted()
            .toArray();
    if (others.length > Limits.NEIGHBOURS) {
      Node busiest =
          site.ends.stream().max(Comparator.comparingInt(end -> at(end).size())).orElseThrow();
      throw new InvalidInputException(
          "%s, which gives %s %s neighbours, and the limit is %s; if it stands for an end that is not known, leave those cells blank, and otherwise split the node or check --node-columns"
              .formatted(
                  describe(busiest), Names.quote(site.id), others.length, Limits.NEIGHBOURS));
    }
    return others;
  }

  private void reportOddEnds(Remarks remarks) {
    Map<Set<Node>, Site> byEnds = new HashMap<>();
    for (Site site : sites) {
      if (site.ends.size() == 2) {
        Site twin = byEnds.putIfAbsent(Set.copyOf(site.ends), site);
        if (twin != null && joined.keySet().containsAll(site.ends)) {
          warn(
              remarks,
              "parallel components",
              site,
              "has the same ends as %s, %s; they were taken as two components, and as neighbours"
                  .formatted(Names.quote(twin.id), Nodes.quoted(site.ends)));
        }
      } else if (site.ends.isEmpty()) {
        warn(remarks, "components with blank ends", site, "has no known end, so no neighbours");
      } else {
        warn(
            remarks,
            site.loops ? "components with both ends the same" : "components with blank ends",
            site,
            (site.loops ? "has both ends at " : "has a blank or unknown end, and the other at ")
                + Nodes.quoted(site.ends)
                + ", so it has neighbours only there");
      }
    }
  }

  private static void warn(Remarks remarks, String kind, Site site, String fault) {
    remarks.warn(kind, () -> site.endsPlace + ": " + Names.quote(site.id) + " " + fault);
  }

  /** Returns a component's neighbours, in rising order. */
  public int[] neighbours(int component) {
    return neighbours[component].clone();
  }

  /** Returns the number of connected parts. */
  public int parts() {
    UnionFind<Integer> parts =
        new UnionFind<>(IntStream.range(0, sites.size()).boxed().collect(Collectors.toSet()));
    joined.values().forEach(meeting -> meeting.forEach(k -> parts.union(meeting.get(0), k)));
    return parts.numberOfSets();
  }
}
