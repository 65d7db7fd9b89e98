package dev.fmdp.solvers.internal.window;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.chain.ActionSearch;
import dev.fmdp.solvers.internal.chain.Chain;
import dev.fmdp.solvers.internal.chain.SiteChoices;
import dev.fmdp.solvers.internal.chain.Sites;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A value function that is a constant plus one weight for the pattern in each window. Immutable.
 */
public final class WindowValue implements ActionSearch.Future {

  private final Windows windows;
  private final double constant;
  private final double[] weights;

  /**
   * For each window, the expectation of its next weight, by the state of its scope after action.
   */
  private final double[][] expected;

  /** Takes ownership of {@code weights}, which has each window's patterns in turn. */
  public WindowValue(Windows windows, double constant, double[] weights) {

    this.windows = windows;
    this.constant = constant;
    this.weights = weights;
    expected = windows.afterWear(weights);
  }

  /** Gives a value for each state of each component. */
  @FunctionalInterface
  public interface ByComponent {
    double of(int component, int state);
  }

  /** Returns the sum of the components' own values: each window holds those of its first. */
  public static WindowValue additive(Windows windows, ByComponent values) {
    int patterns = windows.patterns();
    int perState = patterns / windows.model().stateCount();
    double[] weights = new double[windows.model().size() * patterns];
    Arrays.setAll(weights, i -> values.of(i / patterns, i % patterns / perState));
    return new WindowValue(windows, 0, weights);
  }

  public Windows windows() {
    return windows;
  }

  public double constant() {
    return constant;
  }

  public double[] weights() {
    return weights.clone();
  }

  public double at(State state) {
    double value = constant;
    for (int k = 0; k < expected.length; k++) {
      value += weights[k * windows.patterns() + windows.pattern(k, state)];
    }
    return value;
  }

  /** Returns the function's expectation one epoch after this state and action. */
  public double expectedNext(State state, Action action) {
    SiteChoices[] menus = windows.sites().menus(state);
    int[] chosen = windows.sites().choices(action);
    double value = constant;
    for (int last = 0; last < menus.length; last++) {
      value += expectedNext(last, menus, chosen);
    }
    return value;
  }

  /** Returns the part of that from the window, if any, whose scope ends at a site. */
  public double expectedNext(int last, SiteChoices[] menus, int[] chosen) {
    int window = windows.scopeEndingAt(last);
    return window < 0
        ? 0
        : average(expected[window], menus, chosen, last - windows.span() + 1, last, 0);
  }

  /**
   * Averages a scope's table over the outcomes from {@code place} on, after the digits in {@code
   * row}.
   */
  private double average(
      double[] table, SiteChoices[] menus, int[] chosen, int place, int last, int row) {
    if (place > last) {
      return table[row];
    }
    int site = windows.sites().wrap(place);
    int[] to = menus[site].to[chosen[site]];
    int shifted = row * windows.sites().kind[site].statesAfterAction.length;
    double sum = 0;
    for (int i = 0; i < to.length; i++) {
      sum +=
          menus[site].chance[chosen[site]][i]
              * average(table, menus, chosen, place + 1, last, shifted + to[i]);
    }
    return sum;
  }

  /** Returns a bound on the function's absolute value. */
  public double magnitude() {
    double bound = Math.abs(constant);
    for (int first = 0; first < weights.length; first += windows.patterns()) {
      bound +=
          Arrays.stream(weights, first, first + windows.patterns())
              .map(Math::abs)
              .max()
              .orElseThrow();
    }
    return bound;
  }

  /**
   * Returns the action with the least Q: its cost now, plus the discounted expectation of this
   * function. It ignores any budget, so its Q is never above that of a legal action.
   */
  public ActionSearch.Choice bestAction(State state) {
    Model model = windows.model();
    ActionSearch.Choice best = search().ignoringBudget(state, this, model.discount());
    return new ActionSearch.Choice(
        state,
        best.action(),
        best.value() + model.pricing().stateCost(state) + model.discount() * constant);
  }

  /** Returns the search over actions for functions on these windows. */
  public ActionSearch search() {
    return new ActionSearch(windows.model(), windows.sites(), windows.span());
  }

  @Override
  public double @Nullable [] weights(int site) {
    int window = windows.scopeEndingAt(site);
    return window < 0 ? null : expected[window];
  }

  @Override
  public int offset(int site) {
    return 0;
  }

  /**
   * Returns the state and action with the least Q minus value: the most violated Bellman
   * inequality.
   */
  public ActionSearch.Choice leastSlack() {
    SiteChoices[] menus = windows.sites().allMenus();
    double[][] tables = search().tables(menus, this, windows.model().discount());
    for (int site = 0; site < menus.length; site++) {
      int window = windows.endingAt(site);
      if (window >= 0) {
        int[] patterns = patternsByChoices(menus, site);
        for (int entry = 0; entry < tables[site].length; entry++) {
          tables[site][entry] -=
              weights[window * windows.patterns() + patterns[entry % patterns.length]];
        }
      }
    }
    Chain.Path best = search().minimise(menus, tables);
    Sites sites = windows.sites();
    return new ActionSearch.Choice(
        sites.state(menus, best.choices()),
        sites.action(menus, best.choices()),
        best.cost() - (1 - windows.model().discount()) * constant);
  }

  private int[] patternsByChoices(SiteChoices[] menus, int lastSite) {
    int n = windows.model().stateCount();
    int[] patterns = {0};
    for (int place = lastSite - windows.width() + 1; place <= lastSite; place++) {
      int[] states = menus[windows.sites().wrap(place)].state;
      patterns =
          Arrays.stream(patterns)
              .flatMap(prefix -> Arrays.stream(states).map(state -> prefix * n + state))
              .toArray();
    }
    return patterns;
  }
}
