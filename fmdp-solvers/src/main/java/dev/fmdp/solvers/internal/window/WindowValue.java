package dev.fmdp.solvers.internal.window;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.chain.CapacitySearch;
import dev.fmdp.solvers.internal.chain.Chain;
import dev.fmdp.solvers.internal.chain.ChoiceExpectations;
import dev.fmdp.solvers.internal.chain.SiteChoices;
import dev.fmdp.solvers.internal.chain.Sites;
import java.util.Arrays;

/**
 * A value function that is a constant plus one weight for the pattern in each window. Immutable.
 */
public final class WindowValue {
  /** A state, an action in it, and the least value of what was minimised. */
  public record Choice(State state, Action action, double value) {}

  private final Windows windows;
  private final double constant;
  private final double[] weights;

  /**
   * For each window, the expectation of its next weight, by the state of its scope after action.
   */
  private final double[][] expected;

  /** Takes ownership of {@code weights}, which has each window's patterns in turn. */
  public WindowValue(Windows windows, double constant, double[] weights) {
    this(windows, constant, weights, new double[windows.model().size()][]);
    for (int k = 0; k < expected.length; k++) {
      expected[k] = new double[windows.wear(k).rows()];
      windows.wear(k).apply(weights, k * windows.patterns(), expected[k]);
    }
  }

  private WindowValue(Windows windows, double constant, double[] weights, double[][] expected) {
    this.windows = windows;
    this.constant = constant;
    this.weights = weights;
    this.expected = expected;
  }

  /** Returns the function that is zero everywhere. */
  public static WindowValue zero(Windows windows) {
    return new WindowValue(windows, 0, new double[windows.model().size() * windows.patterns()]);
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

  /** Returns this function raised everywhere by {@code shift}. */
  public WindowValue plus(double shift) {
    return new WindowValue(windows, constant + shift, weights, expected);
  }

  public double at(State state) {
    double value = constant;
    for (int k = 0; k < expected.length; k++) {
      value += weights[k * windows.patterns() + windows.pattern(k, state)];
    }
    return value;
  }

  /** Returns the function's expectation one epoch after this state and action. */
  double expectedNext(State state, Action action) {
    Sites sites = windows.sites();
    SiteChoices[] menus = sites.menus(state);
    int[] chosen = new int[menus.length];
    Arrays.setAll(
        chosen, site -> sites.component(site) < 0 ? 0 : action.get(sites.component(site)));
    double value = constant;
    for (int last = 0; last < menus.length; last++) {
      int window = windows.scopeEndingAt(last);
      if (window >= 0) {
        value += average(expected[window], menus, chosen, last - windows.span() + 1, last, 0);
      }
    }
    return value;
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
   * function.
   */
  public Choice bestAction(State state) {
    SiteChoices[] menus = windows.sites().menus(state);
    Chain.Path best = minimise(menus, qTables(menus));
    return new Choice(
        state,
        windows.sites().action(menus, best.choices()),
        best.cost() + windows.model().discount() * constant);
  }

  /**
   * Returns the state and action with the least Q minus value: the most violated Bellman
   * inequality.
   */
  public Choice leastSlack() {
    SiteChoices[] menus = windows.sites().allMenus();
    double[][] tables = qTables(menus);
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
    Chain.Path best = minimise(menus, tables);
    Sites sites = windows.sites();
    return new Choice(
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

  private Chain.Path minimise(SiteChoices[] menus, double[][] tables) {
    Model model = windows.model();
    Chain chain = new Chain(menus, tables, windows.span() - 1);
    Chain.Path best = CapacitySearch.cheapest(chain, model.capacity());
    if (best.used() < menus.length || menus.length == 1) {
      return best;
    }
    // The tables charge a set-up where a run starts, and a fully acting ring starts nowhere.
    Chain.Path whole =
        new Chain.Path(best.choices(), best.cost() + model.pricing().closedRun(), best.used());
    Chain.Path broken = CapacitySearch.cheapest(chain, menus.length - 1);
    return whole.cost() < broken.cost() ? whole : broken;
  }

  /** Splits Q into one table per site, over the choices in the scope that ends there. */
  private double[][] qTables(SiteChoices[] menus) {
    Sites sites = windows.sites();
    ChoiceExpectations branches = new ChoiceExpectations(sites, menus);

    double[][] tables = new double[menus.length][];
    for (int site = 0; site < menus.length; site++) {
      int window = windows.scopeEndingAt(site);
      double[] table =
          branches.expectation(
              site,
              windows.span(),
              window < 0 ? null : expected[window],
              windows.model().discount());
      SiteChoices own = menus[site];
      boolean[] before = menus.length == 1 ? new boolean[1] : menus[sites.wrap(site - 1)].acts;
      double scale = sites.costScale(site);
      for (int entry = 0; entry < table.length; ) {
        for (boolean joins : before) {
          double setup = sites.setup(site, joins);
          for (int choice = 0; choice < own.size(); choice++) {
            table[entry++] += scale * own.cost[choice] + (own.acts[choice] ? setup : 0);
          }
        }
      }
      tables[site] = table;
    }
    return tables;
  }
}
