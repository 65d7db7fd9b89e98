package dev.fmdp.solvers.exact.internal.actions;

import dev.fmdp.model.Model;
import dev.fmdp.model.Pricing;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Charges the set-ups and the visit one component at a time, as a finite automaton. What a
 * component adds by acting depends on those before it only through a <em>context</em> of four
 * flags. A flag that can change no later cost is left off, so most models have one or two contexts.
 */
final class SetupAutomaton {
  private static final int PREVIOUS_ACTS = 1;
  private static final int FIRST_ACTS = 2;
  private static final int ALL_ACT = 4;
  private static final int ANY_ACTS = 8;

  /** Every context is below this. */
  static final int CONTEXTS = 16;

  /** The context of the first component. */
  static final int START = ALL_ACT;

  private final Pricing pricing;
  private final int last;

  /** By component, the flags that still matter after it. */
  private final int[] relevant;

  /** By component, the contexts that it can meet. */
  private final int[][] reachable;

  SetupAutomaton(Model model) {
    pricing = model.pricing();
    last = model.size() - 1;
    relevant = new int[model.size()];
    reachable = new int[model.size() + 1][];
    reachable[0] = new int[] {START};
    for (int k = 0; k <= last; k++) {
      int component = k;
      relevant[k] = k == last ? 0 : flagsThatMatterTo(k + 1);
      reachable[k + 1] =
          Arrays.stream(reachable[k])
              .flatMap(c -> IntStream.of(next(c, component, false), next(c, component, true)))
              .distinct()
              .toArray();
    }
  }

  private int flagsThatMatterTo(int component) {
    return (pricing.setup(component, true) != pricing.setup(component, false) ? PREVIOUS_ACTS : 0)
        | (pricing.closedRun() > 0 ? FIRST_ACTS | ALL_ACT : 0)
        | (pricing.visitCost() > 0 ? ANY_ACTS : 0);
  }

  int[] contextsOf(int component) {
    return reachable[component];
  }

  /** Returns the context that a component leaves for the next. */
  int next(int context, int component, boolean acts) {
    int flags =
        acts
            ? context | PREVIOUS_ACTS | ANY_ACTS | (component == 0 ? FIRST_ACTS : 0)
            : context & (FIRST_ACTS | ANY_ACTS);
    return flags & relevant[component];
  }

  /** Returns what a component adds to the set-ups and the visit if it acts. */
  double ofActing(int context, int component) {
    // A run that reaches round a ring to the first component takes over the set-up paid there.
    boolean closesRing = component == last && (context & (FIRST_ACTS | ALL_ACT)) == FIRST_ACTS;
    return pricing.setup(component, (context & PREVIOUS_ACTS) != 0)
        - (closesRing ? pricing.closedRun() : 0)
        + ((context & ANY_ACTS) == 0 ? pricing.visitCost() : 0);
  }
}
