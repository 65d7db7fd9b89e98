package dev.fmdp.learning.learners;

import dev.fmdp.learning.Blueprint;
import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.model.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Theorem 2's exploration bonus, as costs. An option or window seen n times earns b / sqrt(n).
 * Costs cannot be negative, so it is charged b (1 - 1 / sqrt(n)) instead, which adds the same
 * constant to every policy's cost. The charges are summed over components.
 */
final class PacBonus {
  /** N^A can overflow, so all costs shrink together when a term would pass e^20. */
  private static final double LOG_LARGEST_TERM = 20;

  private final Blueprint blueprint;
  private final List<PacCounts> counts;
  private final int maxRadius;
  private final double shrink;
  private final double actionTerm;
  private final double windowTerm;

  /** Takes the logarithms of the two terms at one visit. */
  PacBonus(
      Blueprint blueprint,
      List<PacCounts> counts,
      int maxRadius,
      double logActionTerm,
      double logWindowTerm) {
    this.blueprint = blueprint;
    this.counts = counts;
    this.maxRadius = maxRadius;
    // Set-ups are spent as well as paid, so under a budget they must keep their size. The terms
    // are then cut off instead.
    double logShrink =
        blueprint.assumed().budget().isLimited()
            ? 0
            : Math.min(0, LOG_LARGEST_TERM - Math.max(logActionTerm, logWindowTerm));
    shrink = Math.exp(logShrink);
    actionTerm = Math.exp(Math.min(LOG_LARGEST_TERM, logActionTerm + logShrink));
    windowTerm = Math.exp(Math.min(LOG_LARGEST_TERM, logWindowTerm + logShrink));
  }

  private static double shortfall(double visits) {
    return 1 - 1 / Math.sqrt(Math.max(visits, 1));
  }

  /**
   * Returns the windows' part of the bonus, as a cost of the whole state. Windows are counted after
   * the action, so the state is read as doing nothing leaves it; a window that can never be counted
   * would otherwise keep its bonus for ever.
   */
  double stateCost(State state) {
    int[] levels = new int[counts.size()];
    Arrays.setAll(levels, k -> counts.get(k).leftAlone(state.get(k)));
    State leftAlone = State.of(levels);
    int[] window = new int[2 * maxRadius + 1];
    double cost = 0;
    for (int k = 0; k < counts.size(); k++) {
      blueprint.readWindow(leftAlone, k, window);
      cost += windowTerm * shortfall(counts.get(k).visits(window));
    }
    return cost;
  }

  /**
   * Returns the estimate with the options' part of the bonus in its costs.
   *
   * @param withWindows whether each state also carries the mean part of the windows centred on it,
   *     for a planner that cannot take {@link #stateCost}
   */
  Model addTo(Model estimate, boolean withWindows) {
    Model.Builder model = Model.builder(estimate.states()).terms(shrunk(estimate.terms()));
    for (int k = 0; k < estimate.size(); k++) {
      Component component = estimate.components().get(k);
      ComponentType.Builder type =
          ComponentType.builder(component.type().name(), estimate.states())
              .degradation(component.type().degradation());
      for (int state = 0; state < estimate.stateCount(); state++) {
        type.options(options(estimate, k, state, withWindows ? meanWindowCost(k, state) : 0));
        type.finalCost(
            estimate.states().get(state), shrink * estimate.pricing().finalCost(k, state));
      }
      model.component(new Component(component.id(), type.build(), 1, component.gapBefore()));
    }
    return model.build();
  }

  private Terms shrunk(Terms terms) {
    Terms shrunk =
        terms.withSetupCost(shrink * terms.setupCost()).withVisitCost(shrink * terms.visitCost());
    return terms
        .systemFailure()
        .map(old -> SystemFailure.of(old.needs(), shrink * old.cost(), old.failedStates()))
        .map(shrunk::withSystemFailure)
        .orElse(shrunk);
  }

  /** Returns a state's options with the component's cost scale folded in. */
  private List<Option> options(Model estimate, int component, int state, double stateCost) {
    List<Option> options = new ArrayList<>();
    for (Option option : estimate.options(component, state)) {
      int index = options.size();
      double cost =
          shrink * estimate.optionCost(component, state, index)
              + actionTerm * shortfall(counts.get(component).uses(state, index))
              + stateCost;
      options.add(
          option.withCost(cost).withSpend(estimate.pricing().optionSpend(component, state, index)));
    }
    return options;
  }

  private double meanWindowCost(int component, int state) {
    double windows = Math.pow(blueprint.assumed().stateCount(), 2.0 * maxRadius);
    PacCounts seen = counts.get(component);
    return windowTerm
        * seen.visitsCentredOn(seen.leftAlone(state)).map(PacBonus::shortfall).sum()
        / windows;
  }
}
