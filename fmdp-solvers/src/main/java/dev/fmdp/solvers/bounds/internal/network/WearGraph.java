package dev.fmdp.solvers.bounds.internal.network;

import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.bounds.internal.factors.FactorGraph;
import dev.fmdp.solvers.bounds.internal.factors.FactorGraph.Block;
import dev.fmdp.solvers.bounds.internal.factors.FactorGraph.Source;
import dev.fmdp.solvers.bounds.internal.factors.FactorGraph.Step;
import dev.fmdp.solvers.bounds.internal.factors.Trellis;
import dev.fmdp.solvers.bounds.internal.factors.TrellisBuilder;
import dev.fmdp.solvers.internal.network.Links;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The inequality of wear: E[V(x') | z] - U(z). Each component is a {@link Star}. Wear is
 * independent given z, so a link's expectation is a product of its ends' rows; messages tie each
 * end's class, and the other's state if that is its neighbour, to the end's star.
 */
final class WearGraph {
  /** One end of a link: its star, and whether that counts the other end. */
  private record End(Star star, boolean counts) {}

  /**
   * The terms that the trellises of all kinds of link may hold, at about 100 bytes each while they
   * are built.
   */
  private static final double MOST_TERMS = 2e6;

  private double terms;
  private final Model model;
  private final boolean valuesLinks;
  private final FactorGraph graph = new FactorGraph();

  /**
   * After acting, all are in one of {@code states}. With no {@code classes}, V has no link terms.
   *
   * @throws TooLargeException if the links would have far too many cases
   */
  WearGraph(Links links, int[] states, int classes) {
    model = links.model();
    valuesLinks = classes > 0;

    Map<List<Object>, Star> known = new HashMap<>();
    End[][] ends = new End[links.count()][2];
    Block[][] messages = new Block[links.count()][2];
    for (int k = 0; k < model.size(); k++) {
      Degradation wear = model.type(k).degradation();
      int[] counted = wear.countsNeighbours() ? model.neighbourhood().neighbours(k) : new int[0];
      Arrays.sort(counted);
      Star star =
          known.computeIfAbsent(
              List.of(model.type(k), counted.length),
              key -> new Star(wear, counted.length, states, Math.max(1, classes)));
      int[] others = links.others(k);
      Block[] blocks = new Block[2 + others.length];
      blocks[0] = new Block(Source.OWN, links.componentAt(k));
      blocks[1] = new Block(Source.AHEAD, links.componentAt(k));
      for (int slot = 0, neighbour = 2, rest = 2 + counted.length; slot < others.length; slot++) {
        boolean counts = Arrays.binarySearch(counted, others[slot]) >= 0;
        Block message = graph.message(star.classes().size() * (counts ? model.stateCount() : 1));
        blocks[counts ? neighbour++ : rest++] = message;
        int side = k < others[slot] ? 0 : 1;
        ends[links.number(k, slot)][side] = new End(star, counts);
        messages[links.number(k, slot)][side] = message.received();
      }
      graph.add(List.of(new Step(star.trellis(others.length - counted.length), blocks)));
    }
    Map<List<End>, Trellis> trellises = new HashMap<>();
    for (int link = 0; link < links.count(); link++) {
      Trellis cases =
          trellises.computeIfAbsent(List.of(ends[link]), pair -> link(pair.get(0), pair.get(1)));
      graph.add(
          List.of(
              new Step(
                  cases,
                  new Block(Source.OWN, links.linkAt(link)),
                  new Block(Source.AHEAD, links.linkAt(link)),
                  messages[link][0],
                  messages[link][1])));
    }
  }

  FactorGraph graph() {
    return graph;
  }

  private Trellis link(End lower, End higher) {
    int n = model.stateCount();
    List<List<double[]>> lowerCorners = corners(lower.star);
    List<List<double[]>> higherCorners = corners(higher.star);
    terms += termCount(lowerCorners) * termCount(higherCorners);
    if (terms > MOST_TERMS) {
      throw new TooLargeException("dual's links have too many cases of wear; use width=1");
    }
    TrellisBuilder cases = new TrellisBuilder();
    cases.node();
    for (int i = 0; i < lowerCorners.size(); i++) {
      for (int j = 0; j < higherCorners.size(); j++) {
        int s = lower.star.classes().get(i).state();
        int t = higher.star.classes().get(j).state();
        if ((lower.counts && !lower.star.allows(i, t))
            || (higher.counts && !higher.star.allows(j, s))) {
          continue;
        }
        for (double[] one : lowerCorners.get(i)) {
          for (double[] other : higherCorners.get(j)) {
            cases
                .edge(0)
                .term(0, s * n + t, -1)
                .expectation(1, one, other)
                .term(2, lower.counts ? i * n + t : i, -1)
                .term(3, higher.counts ? j * n + s : j, -1);
          }
        }
      }
    }
    return cases.build(1);
  }

  private List<List<double[]>> corners(Star star) {
    return star.classes().stream()
        .map(each -> valuesLinks ? each.corners() : List.of(new double[0]))
        .toList();
  }

  private static double termCount(List<List<double[]>> corners) {
    return (double)
        corners.stream()
            .flatMap(List::stream)
            .flatMapToDouble(Arrays::stream)
            .filter(chance -> chance > 0)
            .count();
  }
}
