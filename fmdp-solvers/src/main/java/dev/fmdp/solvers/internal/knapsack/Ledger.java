package dev.fmdp.solvers.internal.knapsack;

import dev.fmdp.model.Action;
import dev.fmdp.model.Budget;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.costs.Limit;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * One epoch's action as it is put together, with the money and crews that are left. Work may be
 * added or replaced in any order, but not removed. Runs are kept as disjoint sets (union-find), so
 * nothing but {@link #forEachNeighbour} depends on the layout. Not thread-safe.
 */
public final class Ledger {
  private final Model model;
  private final boolean sharesSetups;
  private final int[] options;

  /** By acting component: its option's spend, and another member of its run or itself. */
  private final double[] spends;

  private final int[] parents;

  private final double opening;

  private double money;
  private int crews;

  /** Opens an epoch with no work. */
  public Ledger(Model model, int epoch) {
    this.model = model;
    sharesSetups = sharesSetups(model);
    options = new int[model.size()];
    spends = new double[model.size()];
    parents = new int[sharesSetups ? model.size() : 0];
    opening = opening(model, epoch);
    money = opening;
    crews = model.capacity();
  }

  /** Returns an epoch's money for options and set-ups. Any work needs the visit, so that is out. */
  public static double opening(Model model, int epoch) {
    // Half of the budget's room for rounding, since the model adds the same terms in another order.
    Budget budget = model.budget();
    return budget.at(epoch) / 2 + budget.limit(epoch) / 2 - model.pricing().visitCost();
  }

  /** Returns whether set-ups are shared in a network, where the components' order says nothing. */
  public static boolean sharesAlongLinks(Model model) {
    return sharesSetups(model) && model.terms().network();
  }

  public static boolean sharesSetups(Model model) {
    return model.setupCost() > 0 && !model.neighbourhood().independent();
  }

  double moneyLeft() {
    return money;
  }

  public int crewsLeft() {
    return crews;
  }

  /** Returns whether an option with this spend would fit if it were the epoch's only work. */
  public boolean fitsAlone(double spend) {
    return spend + model.setupCost() <= opening;
  }

  public boolean acts(int component) {
    return options[component] > 0;
  }

  /** Passes on each component whose set-up changes when this one acts. */
  public void forEachNeighbour(int component, IntConsumer visitor) {
    if (sharesSetups && model.terms().network()) {
      for (int other : model.neighbourhood().linked(component)) {
        visitor.accept(other);
      }
      return;
    }
    // The same as linked(component), with no list made at each step of a decision.
    for (int side = -1; side <= 1 && sharesSetups; side += 2) {
      int other = model.neighbour(component, side);
      if (other >= 0) {
        visitor.accept(other);
      }
    }
  }

  /** Returns what work on a component adds to the set-ups: less than 0 if it joins runs. */
  public double addedSetup(int component) {
    if (acts(component)) {
      return 0;
    }
    return model.setupCost() * (sharesSetups ? 1 - runsBeside(component) : 1);
  }

  private int runsBeside(int component) {
    RunSet runs = new RunSet();
    forEachNeighbour(
        component,
        other -> {
          if (acts(other)) {
            runs.add(root(other));
          }
        });
    return runs.count;
  }

  /** The few different runs round one component. */
  private static final class RunSet {
    private int[] roots = {};
    private int count;

    void add(int root) {
      for (int known : roots) {
        if (known == root) {
          return;
        }
      }
      roots = Arrays.copyOf(roots, ++count);
      roots[count - 1] = root;
    }
  }

  private int root(int component) {
    int at = component;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /** Gives a component an option with this spend if money and crews allow, and says whether. */
  public boolean tryTake(int component, int option, double spend) {
    double added = spend - spends[component] + addedSetup(component);
    if (added > money || (crews == 0 && !acts(component))) {
      return false;
    }
    if (!acts(component)) {
      crews--;
      join(component);
    }
    money -= added;
    options[component] = option;
    spends[component] = spend;
    return true;
  }

  /** Takes a legal action's work, in which one set-up may be saved only once a later job is in. */
  public void takeAll(State state, Action action) {
    double left = money;
    money = Double.POSITIVE_INFINITY;
    for (int k = 0; k < options.length; k++) {
      if (action.acts(k)) {
        tryTake(k, action.get(k), model.pricing().optionSpend(k, state.get(k), action.get(k)));
      }
    }
    money = left - Limit.forWork(model, model.pricing().spend(state, action));
  }

  private void join(int component) {
    if (sharesSetups) {
      parents[component] = component;
      forEachNeighbour(
          component,
          other -> {
            if (acts(other)) {
              parents[root(other)] = component;
            }
          });
    }
  }

  public Action action() {
    return Action.of(options);
  }
}
