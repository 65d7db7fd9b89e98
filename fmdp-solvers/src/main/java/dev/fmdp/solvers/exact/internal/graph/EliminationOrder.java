package dev.fmdp.solvers.exact.internal.graph;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;

/**
 * Chooses the order in which components are summed out. A step's work depends only on the set
 * summed out so far, so the best order is a shortest path through the subsets (Held and Karp). This
 * keeps only the cheapest sets of each size, which is a beam search.
 *
 * @param components the order
 * @param work the sum of its steps' work
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the package.
record EliminationOrder(int[] components, double work) {
  /** Holds every set for up to 8 components, and still takes only milliseconds for 30. */
  private static final int BEAM = 70;

  /** Orders {@code size} components, given the work of the step that completes each set of bits. */
  static EliminationOrder of(int size, LongToDoubleFunction stepWork) {
    List<Map.Entry<Long, EliminationOrder>> beam =
        List.of(Map.entry(0L, new EliminationOrder(new int[0], 0)));
    for (int step = 0; step < size; step++) {
      Map<Long, EliminationOrder> longer = new LinkedHashMap<>();
      // The beam is sorted, so the first way to a set is the cheapest.
      for (Map.Entry<Long, EliminationOrder> entry : beam) {
        for (int k = 0; k < size; k++) {
          long set = entry.getKey() | 1L << k;
          if (set != entry.getKey() && !longer.containsKey(set)) {
            longer.put(set, entry.getValue().then(k, stepWork.applyAsDouble(set)));
          }
        }
      }
      beam =
          longer.entrySet().stream()
              .sorted(Comparator.comparingDouble(entry -> entry.getValue().work))
              .limit(BEAM)
              .toList();
    }
    return beam.get(0).getValue();
  }

  private EliminationOrder then(int component, double more) {
    int[] longer = Arrays.copyOf(components, components.length + 1);
    longer[components.length] = component;
    return new EliminationOrder(longer, work + more);
  }
}
