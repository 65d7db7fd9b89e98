package dev.fmdp.solvers.fvi;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.PoissonBinomial;
import dev.fmdp.solvers.internal.chain.SiteChoices;
import dev.fmdp.solvers.internal.chain.Sites;
import dev.fmdp.solvers.internal.window.WindowValue;
import java.util.Arrays;

/**
 * Q in one state of a system that can fail: cost + discount (E[sum over windows] + E[h(N)]), where
 * N is the number failed at the next inspection. Not thread-safe.
 *
 * <p>N is taken to be Poisson-binomial in each component's chance of being failed. That is exact
 * unless an uncertain repair also bears on a neighbour's wear, which correlates the two a little.
 */
final class Lookahead {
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
  Lookahead(WindowValue sum, Failures failures, double[] byCount, State state) {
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
    private final int[] chosen;
    private int acting;

    /** By site: the chance of being failed, for the window whose scope ends there. */
    private final double[] chances;

    private final PoissonBinomial count = new PoissonBinomial(model.size());

    /** Q without its term in h. */
    private double separable;

    /** The term in h: discount E[h(N)]. */
    private double risk;

    Trial(Action action) {
      chosen = sum.windows().choices(action);
      acting = (int) Arrays.stream(chosen).filter(choice -> choice > 0).count();
      chances = new double[chosen.length];
      separable = sharedCost(acting);
      for (int site = 0; site < chosen.length; site++) {
        separable += entry(site);
        if (sum.windows().scopeEndingAt(site) >= 0) {
          chances[site] = counter.expectedNext(site, menus, chosen);
          count.add(chances[site]);
        }
      }
      risk = model.discount() * count.expectation(byCount, 0);
    }

    double q() {
      return separable + risk;
    }

    double separable() {
      return separable;
    }

    double expectedFailures() {
      double total = 0;
      for (double chance : chances) {
        total += chance;
      }
      return total;
    }

    Action action() {
      int[] options = new int[model.size()];
      Arrays.setAll(options, this::option);
      return Action.of(options);
    }

    int option(int component) {
      return chosen[sites.site(component)];
    }

    /** Returns how many options are open to a component. */
    int options(int component) {
      return menus[sites.site(component)].size();
    }

    /** Returns how many components would act if this one took that option. */
    int actingWith(int component, int option) {
      return acting + Integer.signum(option) - Integer.signum(option(component));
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
      int nowActing = actingWith(component, option);
      double changed = separable + (sharedCost(nowActing) - sharedCost(acting)) - entriesOver(site);
      chosen[site] = option;
      changed += entriesOver(site);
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
      if (keep) {
        count.set(scratch);
        acting = nowActing;
        separable = changed;
        risk = changedRisk;
      } else {
        chosen[site] = old;
      }
      return changed + changedRisk;
    }

    private double entriesOver(int site) {
      double total = 0;
      for (int i = 0; i < span; i++) {
        total += entry(sites.wrap(site + i));
      }
      return total;
    }

    private double entry(int last) {
      int index = 0;
      for (int place = last - span + 1; place <= last; place++) {
        int site = sites.wrap(place);
        index = index * menus[site].size() + chosen[site];
      }
      return tables[last][index];
    }
  }

  /** Returns what no table holds: the visit, and the set-up of a ring on which all act. */
  private double sharedCost(int acting) {
    return (acting > 0 ? model.pricing().visitCost() : 0)
        + (acting == menus.length && acting > 1 ? model.pricing().closedRun() : 0);
  }
}
