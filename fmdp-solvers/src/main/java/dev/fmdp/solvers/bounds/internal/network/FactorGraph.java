package dev.fmdp.solvers.bounds.internal.network;

import dev.fmdp.solvers.internal.lanes.Lanes;
import dev.fmdp.solvers.internal.network.Links;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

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

  /** By trellis, where the blocks of each of its factors start. */
  private final Map<Trellis, List<int[]>> factors = new LinkedHashMap<>();

  private final Queue<Trellis.Room> idle = new ConcurrentLinkedQueue<>();
  private int size;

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
    factors.computeIfAbsent(trellis, unseen -> new ArrayList<>()).add(blocks);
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
    return sum((trellis, lanes, room) -> trellis.least(lanes, variables, room));
  }

  /** Returns the sum of the soft minima, and fills in each variable's gradient and traffic. */
  double smoothed(double[] variables, double temperature, double[] flows) {
    Arrays.fill(flows, 0);
    return sum(
        (trellis, lanes, room) -> trellis.smoothed(lanes, variables, temperature, flows, room));
  }

  private interface Batch {
    double value(Trellis trellis, List<int[]> lanes, Trellis.Room room);
  }

  private double sum(Batch batch) {
    Trellis.Room room = Objects.requireNonNullElseGet(idle.poll(), Trellis.Room::new);
    double sum = 0;
    for (Map.Entry<Trellis, List<int[]>> alike : factors.entrySet()) {
      for (List<int[]> lanes : Lanes.split(alike.getValue(), alike.getKey().mostLanes())) {
        sum += batch.value(alike.getKey(), lanes, room);
      }
    }
    idle.add(room);
    return sum;
  }
}
