package dev.fmdp.solvers.internal.window;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.chain.ChainAction;
import dev.fmdp.solvers.internal.chain.SiteChoices;
import dev.fmdp.solvers.internal.chain.Sites;
import dev.fmdp.solvers.internal.costs.PoissonBinomial;

/**
 * Q in one state of a system that can fail: cost + discount (E[sum over windows] + E[h(N)]), where
 * N is the number failed at the next inspection. Not thread-safe.
 *
 * <p>N is taken to be Poisson-binomial in each component's chance of being failed. That is exact
 * unless an uncertain repair also bears on a neighbour's wear, which correlates the two a little.
 */
final class FailureLookahead {
  final WindowValue sum;
  final WindowValue counter;
  final double[] byCount;
  final State state;
  final Model model;
  private final Sites sites;
  private final int span;
  private final SiteChoices[] menus;

  /** The cost and the sum over windows, by site and by the choices in the span that ends there. */
  private final double[][] tables;

  private final PoissonBinomial scratch;

  /** Takes h as {@code byCount}. */
  FailureLookahead(WindowValue sum, FailureCount failures, double[] byCount, State state) {
    this.sum = sum;
    this.byCount = byCount;
    this.state = state;
    counter = failures.counter();
    model = sum.windows().model();
    sites = sum.windows().sites();
    span = sum.windows().span();
    menus = sites.menus(state);
    tables = sum.search().tables(menus, sum, model.discount());
    scratch = new PoissonBinomial(model.size());
  }

  /** An action and the parts of its Q, which follow it as single components change their option. */
  final class Trial {
    /** Q without its term in h. */
    final ChainAction local;

    private final int[] chosen;

    /** By site: the chance of being failed, for the window whose scope ends there. */
    private final double[] chances;

    private final PoissonBinomial count = new PoissonBinomial(model.size());

    /** The term in h: discount E[h(N)]. */
    private double risk;

    Trial(Action action) {
      local = new ChainAction(sum.search(), menus, tables, action);
      chosen = local.choices();
      chances = new double[chosen.length];
      for (int site = 0; site < chosen.length; site++) {
        if (sum.windows().scopeEndingAt(site) >= 0) {
          chances[site] = counter.expectedNext(site, menus, chosen);
          count.add(chances[site]);
        }
      }
      risk = model.discount() * count.expectation(byCount, 0);
    }

    double q() {
      return local.cost() + risk;
    }

    double expectedFailures() {
      double total = 0;
      for (double chance : chances) {
        total += chance;
      }
      return total;
    }

    Action action() {
      return local.action();
    }

    int option(int component) {
      return chosen[sites.site(component)];
    }

    /** Returns, by site, the derivative of E[h(N)] in the chance that is kept there. */
    double[] slopes() {
      double[] slopes = new double[chances.length];
      for (int site = 0; site < slopes.length; site++) {
        if (sum.windows().scopeEndingAt(site) >= 0) {
          scratch.set(count);
          scratch.remove(chances[site]);
          slopes[site] = scratch.expectation(byCount, 1) - scratch.expectation(byCount, 0);
        }
      }
      return slopes;
    }

    /** Returns Q if one component took another option. */
    double qWith(int component, int option) {
      return change(component, option, false);
    }

    void set(int component, int option) {
      change(component, option, true);
    }

    /** Only the tables and chances whose span holds the component's site are read again. */
    private double change(int component, int option, boolean keep) {
      int site = sites.site(component);
      int old = chosen[site];
      double changed = local.costWith(component, option);
      chosen[site] = option;
      scratch.set(count);
      for (int i = 0; i < span; i++) {
        int last = sites.wrap(site + i);
        double chance = counter.expectedNext(last, menus, chosen);
        if (chance != chances[last]) {
          scratch.remove(chances[last]);
          scratch.add(chance);
          chances[last] = keep ? chance : chances[last];
        }
      }
      double changedRisk = model.discount() * scratch.expectation(byCount, 0);
      chosen[site] = old;
      if (keep) {
        count.set(scratch);
        local.set(component, option);
        risk = changedRisk;
      }
      return changed + changedRisk;
    }
  }
}
