package dev.fmdp.solvers.bounds.internal.network;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.internal.knapsack.Ledger;
import dev.fmdp.solvers.internal.network.Links;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sets of three or more components that are all linked, no two of which share a link. Pipes that
 * meet at a junction are one, which is worth 12 points of gap on {@code sewer-tree-300-tight}.
 *
 * @param cycles the graph's independent cycles, less those within a clique
 */
record Cliques(List<List<Integer>> all, int cycles) {
  /** A clique's factor lists all its subsets, so a larger one is cut up. */
  private static final int LARGEST = 6;

  /** Grows each greedily from a free link. Where no set-up can be shared, none is needed. */
  static Cliques of(Links links) {
    Model model = links.model();
    if (!Ledger.sharesSetups(model) || model.capacity() <= 1) {
      return new Cliques(List.of(), 0);
    }
    List<List<Integer>> cliques = new ArrayList<>();
    BitSet taken = new BitSet();
    for (int link = 0; link < links.count(); link++) {
      List<Integer> members = new ArrayList<>(List.of(links.end(link, 0), links.end(link, 1)));
      for (int other : taken.get(link) ? new int[0] : links.others(links.end(link, 1))) {
        if (members.size() < LARGEST
            && members.stream()
                .allMatch(
                    member ->
                        links.slot(member, other) >= 0
                            && !taken.get(links.between(member, other)))) {
          members.add(other);
        }
      }
      if (members.size() > 2) {
        members.forEach(
            one ->
                members.stream()
                    .filter(other -> other < one)
                    .forEach(other -> taken.set(links.between(one, other))));
        cliques.add(members);
      }
    }
    int parts =
        model.runCount(Action.of(IntStream.generate(() -> 1).limit(model.size()).toArray()));
    int within = cliques.stream().mapToInt(each -> (each.size() - 1) * (each.size() - 2) / 2).sum();
    return new Cliques(cliques, links.count() - model.size() + parts - within);
  }
}
