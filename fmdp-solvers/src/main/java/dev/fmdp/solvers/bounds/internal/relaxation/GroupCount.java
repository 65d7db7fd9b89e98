package dev.fmdp.solvers.bounds.internal.relaxation;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.bounds.internal.factors.Charges;
import dev.fmdp.solvers.internal.costs.Limit;
import java.util.List;

/**
 * How a bound counts the groups that pay a set-up. Two counts are never above the true one:
 *
 * <ul>
 *   <li><em>Euler's</em>, which the trellises keep, is exact on a line or a tree, but loses one for
 *       each cycle that acts whole. On a mesh it can fall below 0.
 *   <li>The <em>shares</em>: any work pays for one group, of which each job bears its share of the
 *       crews or the money.
 * </ul>
 *
 * <p>So is any mean of the two. On a mesh, the part of a set-up's price that is charged on Euler's
 * count is a parameter of the bound, which makes it the best of them all, and never weaker than one
 * that ignores set-ups. That is worth 19 points of gap on {@code streets-grid-180-no-spread}.
 */
final class GroupCount {
  /** What is expected to be done: the actions, their own spend, and the two counts. */
  record Use(double actions, double spend, double euler, double shares) {}

  private final Model model;
  private final double setup;
  private final int cycles;

  /**
   * What the jobs of an epoch can spend beside their one set-up, or 0 if the crews run out first.
   */
  private final double money;

  /** Takes the number of independent cycles that Euler's count can lose. */
  GroupCount(Model model, int cycles) {
    this.model = model;
    this.cycles = cycles;
    setup = model.pricing().setup(0, false);
    money =
        Limit.jobs(model) < model.capacity()
            ? Math.max(0, Limit.forWork(model, model.budget().largestLimit()) - setup)
            : 0;
  }

  /** Returns a job's share of a group. Those of any action that is allowed add up to 1 at most. */
  private double share(double spend) {
    return money > 0 ? spend / money : 1.0 / Math.max(1, model.capacity());
  }

  /** Returns what a set-up costs, with the price of its money. */
  private double price(LimitPrices.Prices prices) {
    return setup * (1 + prices.money());
  }

  /**
   * Writes what each charge costs at these prices, from {@code at} on, with {@code onEuler} of a
   * set-up's price charged on Euler's count. Work that no epoch can pay for is ruled out.
   */
  void charge(
      List<Charges.Charge> charges,
      LimitPrices.Prices prices,
      double onEuler,
      double[] costs,
      int at) {
    double onShares = price(prices) - onEuler;
    for (int i = 0; i < charges.size(); i++) {
      Charges.Charge each = charges.get(i);
      double use =
          each.spend() + setup > prices.affordable()
              ? Double.POSITIVE_INFINITY
              : prices.action() + prices.money() * each.spend() + onShares * share(each.spend());
      costs[at + i] = each.cost() + each.groups() * onEuler + (each.acts() ? use : 0);
    }
  }

  /** Returns what is expected to be done, given the charges' flows from {@code at} on. */
  Use use(List<Charges.Charge> charges, float[] flows, int at) {
    double actions = 0;
    double spend = 0;
    double euler = 0;
    double shares = 0;
    for (int i = 0; i < charges.size(); i++) {
      Charges.Charge each = charges.get(i);
      double chance = flows[at + i];
      euler += chance * each.groups();
      if (each.acts()) {
        actions += chance;
        spend += chance * each.spend();
        shares += chance * share(each.spend());
      }
    }
    return new Use(actions, spend, euler, shares);
  }

  /**
   * Returns the parameter to start from: Euler's count is trusted less, the more cycles there are.
   */
  double first() {
    return setup * Math.max(0, 1 - 2.0 * cycles / model.size());
  }

  /** Returns the part of the price that a parameter puts on Euler's count, as it stands. */
  double climbing(double parameter, LimitPrices.Prices prices) {
    return cycles == 0 ? price(prices) : parameter;
  }

  /** Returns the same for a proof, in which neither count has a negative price. */
  double proving(double parameter, LimitPrices.Prices prices) {
    return Math.max(0, Math.min(price(prices), climbing(parameter, prices)));
  }

  /**
   * What keeps the parameter in its range while the bound is smoothed.
   *
   * @param penalty a softplus at either end, to subtract
   * @param spend the expected spend, set-ups included, which is the slope in the price of money
   */
  record Slopes(double penalty, double spend, double gradient, double traffic) {}

  Slopes slopes(double parameter, LimitPrices.Prices prices, double temperature, Use use) {
    if (cycles == 0) {
      return new Slopes(0, use.spend + setup * use.euler, 0, 1);
    }
    // Neither count can be further from the other than this.
    double weight = Math.max(model.size(), cycles);
    double over = (parameter - price(prices)) / temperature;
    double under = -parameter / temperature;
    double down = weight / (1 + StrictMath.exp(-over));
    double up = weight / (1 + StrictMath.exp(-under));
    return new Slopes(
        weight * temperature * (LimitPrices.softplus(over) + LimitPrices.softplus(under)),
        use.spend + setup * (use.shares + down),
        use.euler - use.shares - down + up,
        Math.abs(use.euler) + use.actions + down + up + LimitPrices.FLOOR);
  }
}
