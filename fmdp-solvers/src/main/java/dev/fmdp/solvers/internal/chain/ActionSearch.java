package dev.fmdp.solvers.internal.chain;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Pricing;
import dev.fmdp.model.State;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the action with the least Q, where Q is the epoch's cost plus the expectation of a sum over
 * windows of the state after acting. No actions are listed: Q is split into a table per site, and a
 * {@link Chain} minimises their sum within the model's limits.
 */
public final class ActionSearch {
  /** The windows' weights, by the state after action of the sites up to the one they end at. */
  public interface Future {
    /**
     * Returns the array that holds the weights of the window that ends at a site, if it has any.
     */
    double @Nullable [] weights(int site);

    /** Returns where in that array they start. */
    int offset(int site);
  }

  /** A state, an action in it, and the least value of what was minimised. */
  public record Choice(State state, Action action, double value) {}

  private static final double KEPT_BACK = 5e-11;

  final Model model;
  final Sites sites;
  private final int width;

  /** The sites that a table reads: at least two, for the set-up. */
  final int span;

  /** Takes the number of sites in each window. */
  public ActionSearch(Model model, Sites sites, int width) {
    this.model = model;
    this.sites = sites;
    this.width = width;
    span = Math.min(sites.count(), Math.max(2, width));
  }

  /**
   * Returns the best action in a state and an epoch, and its Q less the cost of the state itself.
   * It is exact unless a budget binds.
   */
  public Choice best(State state, int epoch, Future future, double discount) {
    SiteChoices[] choices = sites.menus(state);
    return best(state, epoch, choices, tables(choices, future, discount));
  }

  Choice best(State state, int epoch, SiteChoices[] choices, double[][] tables) {
    double limit = model.budget().limit(epoch);
    Chain.Path best =
        limit < Double.POSITIVE_INFINITY
            ? withinBudget(choices, tables, limit)
            : minimise(choices, tables);
    return new Choice(state, sites.action(choices, best.choices()), best.cost());
  }

  /**
   * Returns the same as if there were no budget, so its Q is never above that of any legal action.
   */
  public Choice ignoringBudget(State state, Future future, double discount) {
    SiteChoices[] choices = sites.menus(state);
    Chain.Path best = minimise(choices, tables(choices, future, discount));
    return new Choice(state, sites.action(choices, best.choices()), best.cost());
  }

  private Chain.Path withinBudget(SiteChoices[] choices, double[][] tables, double limit) {
    // Half the allowance for rounding is kept back, as the model adds up a spend in another order.
    double forWork = limit * (1 - KEPT_BACK) - model.pricing().visitCost();
    double[][] spends = new double[choices.length][];
    Arrays.setAll(spends, site -> spends(choices, site, forWork, tables[site]));
    Chain chain = new Chain(choices, tables, span - 1);
    Chain.Path idle = chain.path(new int[choices.length]);
    if (forWork < 0) {
      return idle;
    }
    Chain.Path free = CapacitySearch.cheapest(chain, model.capacity());
    double closed = choices.length > 1 ? model.pricing().closedRun() : 0;
    int most = Math.min(model.capacity(), choices.length);
    if (closed == 0 || most < choices.length) {
      return cheaper(idle, withVisit(BudgetSearch.cheapest(chain, spends, forWork, most, free)));
    }
    // A fully acting ring pays a set-up that no table holds, so it is searched apart, with less to
    // spend.
    Chain.Path best = idle;
    if (forWork >= closed) {
      Chain copy =
          new Chain(
              choices,
              Arrays.stream(tables).map(double[]::clone).toArray(double[][]::new),
              span - 1);
      Chain.Path any = BudgetSearch.cheapest(copy, spends, forWork - closed, most, free);
      best = cheaper(best, withVisit(any.plus(any.used() == most ? closed : 0)));
    }
    return cheaper(
        best,
        withVisit(
            BudgetSearch.cheapest(
                chain, spends, forWork, most - 1, CapacitySearch.cheapest(chain, most - 1))));
  }

  /**
   * Returns a site's spend by the choice before it and its own, and rules out in its table what can
   * never fit.
   */
  private double[] spends(SiteChoices[] choices, int site, double limit, double[] table) {
    SiteChoices own = choices[site];
    boolean[] before = before(choices, site);
    double[] spends = new double[before.length * own.size()];
    for (int choice = 1; choice < own.size(); choice++) {
      double work = sites.costScale(site) * own.spend[choice];
      for (int previous = 0; previous < before.length; previous++) {
        spends[previous * own.size() + choice] = work + sites.setup(site, before[previous]);
      }
      for (int entry = choice;
          entry < table.length && work + sites.setup(site, false) > limit;
          entry += own.size()) {
        table[entry] = Double.POSITIVE_INFINITY;
      }
    }
    return spends;
  }

  private boolean[] before(SiteChoices[] choices, int site) {
    return choices.length == 1 ? new boolean[1] : choices[sites.wrap(site - 1)].acts;
  }

  private Chain.Path withVisit(Chain.Path path) {
    return path.used() > 0 ? path.plus(model.pricing().visitCost()) : path;
  }

  /** Returns the cheapest choices within the capacity, with the costs that no table holds. */
  public Chain.Path minimise(SiteChoices[] choices, double[][] tables) {
    Pricing pricing = model.pricing();
    Chain chain = new Chain(choices, tables, span - 1);
    Chain.Path best = CapacitySearch.cheapest(chain, model.capacity());
    if (best.used() == choices.length && choices.length > 1) {
      // The tables charge a set-up where a run starts, and a fully acting ring starts nowhere.
      best =
          cheaper(
              CapacitySearch.cheapest(chain, choices.length - 1), best.plus(pricing.closedRun()));
    }
    return best.used() > 0 && pricing.visitCost() > 0
        ? cheaper(chain.path(new int[choices.length]), withVisit(best))
        : best;
  }

  private static Chain.Path cheaper(Chain.Path first, Chain.Path second) {
    return second.cost() < first.cost() ? second : first;
  }

  /** Splits Q into one table per site, over the choices at the sites that end there. */
  public double[][] tables(SiteChoices[] choices, Future future, double discount) {
    ChoiceExpectations expectations = new ChoiceExpectations(sites, choices);
    double[][] tables = new double[choices.length][];
    for (int site = 0; site < choices.length; site++) {
      double[] table =
          expectations.of(site, width, future.weights(site), future.offset(site), discount);
      SiteChoices own = choices[site];
      boolean[] before = before(choices, site);
      if (width < span) {
        table = repeat(table, before.length);
      }
      double scale = sites.costScale(site);
      double starting = own.size() == 1 ? 0 : sites.setup(site, false);
      double joining = own.size() == 1 ? 0 : sites.setup(site, true);
      for (int entry = 0; entry < table.length; ) {
        for (boolean joins : before) {
          for (int choice = 0; choice < own.size(); choice++) {
            table[entry++] +=
                scale * own.cost[choice] + (!own.acts[choice] ? 0 : joins ? joining : starting);
          }
        }
      }
      tables[site] = table;
    }
    return tables;
  }

  private static double[] repeat(double[] table, int times) {
    double[] longer = new double[table.length * times];
    Arrays.setAll(longer, i -> table[i % table.length]);
    return longer;
  }
}
