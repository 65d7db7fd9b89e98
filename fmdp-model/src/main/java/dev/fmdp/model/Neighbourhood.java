package dev.fmdp.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Who stands next to whom. It decides the window of states that a component's wear depends on, and
 * which acting components form a run: in a network, a connected group. Immutable.
 */
public final class Neighbourhood {
  private final boolean ring;

  /** By component, the number of gaps before it: neighbours have the same. */
  private final int[] stretch;

  /** The links, if the layout is a network. Its components then have no places along a line. */
  private final @Nullable Network network;

  private Neighbourhood(boolean ring, int[] stretch, @Nullable Network network) {
    this.network = network;
    this.ring = ring;
    this.stretch = stretch;
  }

  static Neighbourhood of(Network network, int size) {
    return new Neighbourhood(false, IntStream.range(0, size).toArray(), network);
  }

  /**
   * Lays out {@code size} components; {@code gapBefore} says where a line breaks. A network gets no
   * links.
   */
  public static Neighbourhood of(Terms terms, int size, IntPredicate gapBefore) {
    if (terms.network()) {
      return of(new Network(new int[size][0]), size);
    }
    boolean ring = terms.layout() == Layout.RING;
    int[] stretch = new int[size];
    for (int k = 1; k < size && !ring; k++) {
      stretch[k] = stretch[k - 1] + (terms.independent() || gapBefore.test(k) ? 1 : 0);
    }
    return new Neighbourhood(ring, stretch, null);
  }

  /** Returns whether no component has a neighbour, as in the independent layout. */
  public boolean independent() {
    if (network != null) {
      return !network.hasLinks();
    }
    return !ring && stretch[stretch.length - 1] == stretch.length - 1;
  }

  /**
   * Returns a component's neighbours: in a network those that it names, whose states affect its
   * wear, and otherwise those on either side of it.
   */
  public int[] neighbours(int component) {
    if (network != null) {
      return network.neighbours(component).clone();
    }
    return IntStream.of(neighbour(component, -1), neighbour(component, 1))
        .filter(other -> other >= 0 && other != component)
        .distinct()
        .toArray();
  }

  /**
   * Returns those that a component can share a set-up with: its neighbours, and those whose
   * neighbour it is.
   */
  public int[] linked(int component) {
    return network != null ? network.linked(component).clone() : neighbours(component);
  }

  Optional<Network> network() {
    return Optional.ofNullable(network);
  }

  /**
   * Returns the component {@code offset} places on, or -1 beyond an end or a gap of a line. An
   * independent layout and a network have a gap on both sides of every component.
   */
  public int neighbour(int component, int offset) {
    int place = component + offset;
    if (place >= 0 && place < stretch.length) {
      return stretch[place] == stretch[component] ? place : -1;
    }
    return ring ? Math.floorMod(place, stretch.length) : -1;
  }

  /**
   * Fills {@code window}, of odd length, with the states round a component. A place with no
   * component reads as {@code best}.
   */
  public void readWindow(IntUnaryOperator states, int component, int best, int[] window) {
    for (int place = 0; place < window.length; place++) {
      window[place] = stateAt(states, component, place - window.length / 2, best);
    }
  }

  /** Returns the index in {@code wear} of a component's window, given every component's state. */
  public int windowIndex(IntUnaryOperator states, int component, Degradation wear) {
    if (network != null) {
      int counts = 0;
      for (int other : network.neighbours(component)) {
        counts = wear.counted(counts, states.applyAsInt(other));
      }
      return counts + states.applyAsInt(component);
    }
    int radius = wear.radius();
    if (radius == 0) {
      return states.applyAsInt(component);
    }
    int stateCount = wear.stateCount();
    int index = 0;
    for (int offset = -radius; offset <= radius; offset++) {
      index = index * stateCount + stateAt(states, component, offset, stateCount - 1);
    }
    return index;
  }

  private int stateAt(IntUnaryOperator states, int component, int offset, int best) {
    int other = neighbour(component, offset);
    return other < 0 ? best : states.applyAsInt(other);
  }

  /** Returns the maximal runs of acting neighbours, each as its components in order. */
  List<List<Integer>> runs(Action action) {
    if (network != null) {
      return network.groups(action);
    }
    List<List<Integer>> runs = new ArrayList<>();
    for (int first = 0; first < stretch.length; first++) {
      if (startsRun(action, first)) {
        List<Integer> run = new ArrayList<>();
        for (int k = first; k >= 0 && action.acts(k); k = neighbour(k, 1)) {
          run.add(k);
        }
        runs.add(List.copyOf(run));
      }
    }
    return runs.isEmpty() && action.acts(0)
        ? List.of(IntStream.range(0, stretch.length).boxed().toList())
        : List.copyOf(runs);
  }

  /** Returns the number of runs. A fully acting ring is one, though it starts nowhere. */
  int runCount(Action action) {
    if (network != null) {
      return network.groupCount(action);
    }
    int count = 0;
    for (int k = 0; k < stretch.length; k++) {
      count += startsRun(action, k) ? 1 : 0;
    }
    return count == 0 && action.acts(0) ? 1 : count;
  }

  private boolean startsRun(Action action, int component) {
    if (!action.acts(component)) {
      return false;
    }
    int before = neighbour(component, -1);
    return before < 0 || !action.acts(before);
  }
}
