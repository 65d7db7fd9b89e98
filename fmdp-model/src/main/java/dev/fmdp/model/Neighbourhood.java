package dev.fmdp.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Who stands next to whom. It decides the window of states that a component's wear depends on, and
 * which acting components form a run. Immutable.
 */
public final class Neighbourhood {
  private final boolean ring;

  /** By component, the number of gaps before it: neighbours have the same. */
  private final int[] stretch;

  private Neighbourhood(boolean ring, int[] stretch) {
    this.ring = ring;
    this.stretch = stretch;
  }

  /** Lays out {@code size} components; {@code gapBefore} says where a line breaks. */
  public static Neighbourhood of(Terms terms, int size, IntPredicate gapBefore) {
    boolean ring = terms.layout() == Layout.RING;
    int[] stretch = new int[size];
    for (int k = 1; k < size && !ring; k++) {
      stretch[k] = stretch[k - 1] + (terms.independent() || gapBefore.test(k) ? 1 : 0);
    }
    return new Neighbourhood(ring, stretch);
  }

  /** Returns whether no component has a neighbour, as in the independent layout. */
  public boolean independent() {
    return !ring && stretch[stretch.length - 1] == stretch.length - 1;
  }

  /**
   * Returns the component {@code offset} places on, or -1 beyond an end or a gap of a line. An
   * independent layout has a gap on both sides of every component.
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

  /** Returns the same window as the digits of a number, which indexes a {@link Degradation}. */
  int windowIndex(IntUnaryOperator states, int component, int radius, int stateCount) {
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
