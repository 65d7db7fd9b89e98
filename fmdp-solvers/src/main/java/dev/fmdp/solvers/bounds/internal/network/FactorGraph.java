package dev.fmdp.solvers.bounds.internal.network;

import dev.fmdp.solvers.internal.network.Links;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One Bellman inequality on a network, cut into local minima. The sum of the minima is at most the
 * true minimum, for any <em>messages</em>: variables that one factor adds and another subtracts.
 *
 * <p>Its variables are the weights of the function that is subtracted, those of the one whose
 * expectation is added, the charges of acting, and then the messages.
 */
final class FactorGraph {
  private final Links links;
  private final int weights;
  private final int charges;
  private final List<Trellis.Factor> factors = new ArrayList<>();
  private int size;
  private int room;
  private double work;

  FactorGraph(Links links, int charges) {
    this.links = links;
    this.charges = charges;
    weights = Math.toIntExact(links.weightCount());
    size = firstMessage();
  }

  int ownComponent(int component) {
    return links.componentAt(component);
  }

  int ownLink(int link) {
    return links.linkAt(link);
  }

  int aheadComponent(int component) {
    return weights + links.componentAt(component);
  }

  int aheadLink(int link) {
    return weights + links.linkAt(link);
  }

  int firstCharge() {
    return 2 * weights;
  }

  int firstMessage() {
    return Math.addExact(Math.multiplyExact(2, weights), charges);
  }

  /** Makes room for a message, and returns where it starts. */
  int message(int length) {
    size = Math.addExact(size, length);
    return size - length;
  }

  void add(Trellis trellis, int... blocks) {
    factors.add(new Trellis.Factor(trellis, blocks));
    room = Math.max(room, trellis.room());
    work += trellis.termCount() + 4.0 * trellis.edgeCount();
  }

  /** Returns the number of variables. */
  int size() {
    return size;
  }

  int messageCount() {
    return size - firstMessage();
  }

  /** Returns the work of one pass, in terms; an edge's exponential is worth a few. */
  double work() {
    return work;
  }

  double least(double[] variables) {
    double[] nodes = new double[room];
    double[] edges = new double[room];
    return factors.stream()
        .mapToDouble(each -> each.trellis().least(each.blocks(), variables, nodes, edges))
        .sum();
  }

  /** Returns the sum of the soft minima, and fills in each variable's gradient and traffic. */
  double smoothed(double[] variables, double temperature, double[] flows) {
    double[] nodes = new double[room];
    double[] edges = new double[room];
    Arrays.fill(flows, 0);
    double sum = 0;
    for (Trellis.Factor each : factors) {
      sum += each.trellis().smoothed(each.blocks(), variables, temperature, flows, nodes, edges);
    }
    return sum;
  }
}
