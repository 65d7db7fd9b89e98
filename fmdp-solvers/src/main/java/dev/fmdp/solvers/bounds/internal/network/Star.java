package dev.fmdp.solvers.bounds.internal.network;

import dev.fmdp.model.Degradation;
import dev.fmdp.solvers.bounds.internal.factors.Trellis;
import dev.fmdp.solvers.bounds.internal.factors.TrellisBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A component's wear among its neighbours, as a factor of the bound.
 *
 * <p>A link must know how each of its ends wears, so the rows of each state are sorted into a few
 * <em>classes</em>. A path of the trellis picks a class, and then each neighbour's state in turn,
 * keeping only the counts; so the work is linear in the number of neighbours. A class with several
 * rows shows its links any of some <em>corners</em> whose hull holds them all, which can only lower
 * the minimum.
 */
final class Star {
  /** The rows of one state that links do not tell apart. */
  record WearClass(int state, Set<List<Double>> rows) {
    /** Returns the rows, or the corners of the least simplex round them if those are fewer. */
    List<double[]> corners() {
      List<double[]> all = rows.stream().map(Star::unboxed).toList();
      double[] least = new double[all.get(0).length];
      Arrays.setAll(least, to -> all.stream().mapToDouble(row -> row[to]).min().orElseThrow());
      int[] varying =
          IntStream.range(0, least.length)
              .filter(to -> all.stream().anyMatch(row -> row[to] > least[to]))
              .toArray();
      if (all.size() <= Math.max(1, varying.length)) {
        return all;
      }
      double rest = 1 - Arrays.stream(least).sum();
      List<double[]> corners = new ArrayList<>();
      for (int to : varying) {
        double[] corner = least.clone();
        corner[to] += rest;
        corners.add(corner);
      }
      return corners;
    }
  }

  private final Degradation wear;
  private final int neighbours;
  private final int[] states;
  private final List<WearClass> classes = new ArrayList<>();

  /** By own state and number of neighbours so far, the windows that can be reached. */
  private final Map<Integer, List<int[]>> layers = new HashMap<>();

  /** By class and state, whether a neighbour can be in it. */
  private final BitSet possible = new BitSet();

  private final Map<Integer, Trellis> trellises = new HashMap<>();

  /** All are in one of {@code states}, and each of those has at most {@code mostClasses}. */
  Star(Degradation wear, int neighbours, int[] states, int mostClasses) {
    this.wear = wear;
    this.neighbours = neighbours;
    this.states = states;
    for (int own : states) {
      List<int[]> reached = new ArrayList<>();
      reached.add(new int[] {own});
      for (int count = 0; count < neighbours; count++) {
        reached.add(
            Arrays.stream(reached.get(count))
                .flatMap(
                    window -> Arrays.stream(states).map(state -> wear.withNeighbour(window, state)))
                .distinct()
                .toArray());
      }
      layers.put(own, reached);
      classify(own, reached.get(neighbours), mostClasses);
    }
  }

  /** Rows are sorted by their mean next state, and cut into classes of equal spread in it. */
  private void classify(int own, int[] windows, int mostClasses) {
    List<List<Double>> rows =
        Arrays.stream(windows)
            .filter(wear::covers)
            .mapToObj(this::row)
            .distinct()
            .sorted(Comparator.comparingDouble(Star::mean))
            .toList();
    Map<Integer, Set<List<Double>>> sorted = new TreeMap<>();
    for (int i = 0; i < rows.size(); i++) {
      double spread = mean(rows.get(rows.size() - 1)) - mean(rows.get(0));
      double place = spread > 0 ? (mean(rows.get(i)) - mean(rows.get(0))) / spread : 0;
      sorted
          .computeIfAbsent(
              rows.size() <= mostClasses
                  ? i
                  : Math.min(mostClasses - 1, (int) (place * mostClasses)),
              key -> new LinkedHashSet<>())
          .add(rows.get(i));
    }
    sorted.values().forEach(each -> classes.add(new WearClass(own, each)));
  }

  private List<Double> row(int window) {
    return Arrays.stream(wear.row(window)).boxed().toList();
  }

  private static double[] unboxed(List<Double> row) {
    return row.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static double mean(List<Double> row) {
    return IntStream.range(0, row.size()).mapToDouble(to -> to * row.get(to)).sum();
  }

  List<WearClass> classes() {
    return classes;
  }

  /**
   * Returns whether a neighbour can be in a state, given the class. It needs a {@link #trellis}
   * first.
   */
  boolean allows(int wearClass, int state) {
    return possible.get(wearClass * wear.stateCount() + state);
  }

  /**
   * Returns the trellis. Its blocks are the component's U and V, a message by class and state for
   * each neighbour, and a message by class for each of its other links.
   */
  Trellis trellis(int otherLinks) {
    return trellises.computeIfAbsent(otherLinks, this::build);
  }

  private Trellis build(int otherLinks) {
    TrellisBuilder paths = new TrellisBuilder();
    int[] heads = new int[classes.size()];
    Arrays.setAll(heads, wearClass -> addClass(paths, wearClass));
    paths.node();
    for (int wearClass = 0; wearClass < heads.length; wearClass++) {
      paths.edge(heads[wearClass]).term(0, classes.get(wearClass).state, -1);
      for (int link = 0; link < otherLinks; link++) {
        paths.term(2 + neighbours + link, wearClass, 1);
      }
    }
    return paths.build(1);
  }

  /** Builds from the last neighbour back, so that windows with the same future share a node. */
  private int addClass(TrellisBuilder paths, int wearClass) {
    WearClass own = classes.get(wearClass);
    List<int[]> reached = Objects.requireNonNull(layers.get(own.state));
    Map<List<Double>, Integer> byRow = new HashMap<>();
    for (List<Double> row : own.rows) {
      byRow.put(row, paths.node());
      paths.edge(0).expectation(1, unboxed(row), 1);
    }
    Map<Integer, Integer> later = new HashMap<>();
    Arrays.stream(reached.get(neighbours))
        .filter(wear::covers)
        .forEach(window -> later.put(window, byRow.getOrDefault(row(window), -1)));
    for (int count = neighbours - 1; count >= 0; count--) {
      Map<List<Integer>, Integer> byFuture = new HashMap<>();
      Map<Integer, Integer> nodes = new HashMap<>();
      int block = 2 + count;
      for (int window : reached.get(count)) {
        List<Integer> future =
            Arrays.stream(states)
                .mapToObj(state -> later.getOrDefault(wear.withNeighbour(window, state), -1))
                .toList();
        if (future.stream().anyMatch(node -> node >= 0)) {
          nodes.put(
              window,
              byFuture.computeIfAbsent(future, unseen -> addNode(paths, wearClass, block, future)));
        }
      }
      later.clear();
      later.putAll(nodes);
    }
    return Objects.requireNonNull(later.get(own.state));
  }

  private int addNode(TrellisBuilder paths, int wearClass, int block, List<Integer> future) {
    int node = paths.node();
    for (int i = 0; i < states.length; i++) {
      if (future.get(i) >= 0) {
        int message = wearClass * wear.stateCount() + states[i];
        paths.edge(future.get(i)).term(block, message, 1);
        possible.set(message);
      }
    }
    return node;
  }
}
