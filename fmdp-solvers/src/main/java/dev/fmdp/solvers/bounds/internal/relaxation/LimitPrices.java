package dev.fmdp.solvers.bounds.internal.relaxation;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.internal.costs.Limit;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The prices that stand in for crews and money. A point holds one for each {@link Limit} in each of
 * the {@link Phases#acting()}; a slack past those has none.
 */
final class LimitPrices {
  /**
   * What a slack charges.
   *
   * @param action for each action
   * @param money for each unit of spend
   * @param affordable the most that any epoch can spend on work
   */
  record Prices(double action, double money, double affordable) {}

  /** The least traffic assumed, so that a pattern that never occurs takes no wild steps. */
  static final double FLOOR = 1e-3;

  /** The traffic of a parameter whose epochs have no weight, which is divided by. */
  static final double TINY = 1e-20;

  private final List<Phases.Acting> acting;
  private final List<Limit> limits;
  private final int first;
  private final double affordable;
  private final double visitShare;

  /** The prices start at {@code first} in a point. */
  LimitPrices(Model model, Phases phases, int first) {
    this.first = first;
    acting = phases.acting();
    // In typical actions, a step of one temperature means as much for every price.
    double typical = Limit.typicalSpend(model);
    limits = Limit.of(model).stream().map(limit -> limit.inActions(typical)).toList();
    affordable = Limit.forWork(model, model.budget().largestLimit());
    int capacity = Math.min(model.capacity(), model.size());
    // At most a full capacity acts, so this much for each action is never more than the visit.
    visitShare = capacity == 0 ? 0 : model.pricing().visitCost() / capacity;
  }

  /** Returns where in a point a slack's prices start. */
  private int at(int slack) {
    return first + slack * limits.size();
  }

  /** Returns where the prices end in a point. */
  int end() {
    return at(acting.size());
  }

  private int countIn(int slack) {
    return slack < acting.size() ? limits.size() : 0;
  }

  private double amount(int slack, int limit) {
    return acting.get(slack).mean(limits.get(limit).amount());
  }

  /** Returns a slack's prices for a proof, in which none is negative. */
  Prices proving(double[] point, int slack) {
    return prices(point, slack, 0);
  }

  /** Returns a slack's prices as they stand. */
  Prices climbing(double[] point, int slack) {
    return prices(point, slack, Double.NEGATIVE_INFINITY);
  }

  private Prices prices(double[] point, int slack, double least) {
    double action = visitShare;
    double money = 0;
    for (int limit = 0; limit < countIn(slack); limit++) {
      double price = Math.max(least, point[at(slack) + limit]);
      action += price * limits.get(limit).perAction();
      money += price * limits.get(limit).perSpend();
    }
    return new Prices(action, money, affordable);
  }

  /** Returns what a slack's limits are worth at the prices of a proof, which it gives back. */
  double rebate(double[] point, int slack) {
    return IntStream.range(0, countIn(slack))
        .mapToDouble(limit -> Math.max(0, point[at(slack) + limit]) * amount(slack, limit))
        .sum();
  }

  double largestRebate(double[] point) {
    return IntStream.range(0, acting.size())
        .mapToDouble(slack -> rebate(point, slack))
        .max()
        .orElse(0);
  }

  /**
   * Returns the rebate with a softplus in place of the rule that a price is not negative, and fills
   * in the prices' gradient and traffic from the slack's expected {@code actions} and {@code
   * spend}.
   */
  double smoothedRebate(
      double[] point,
      int slack,
      double temperature,
      double actions,
      double spend,
      float[] gradient,
      float[] traffic) {
    double rebate = 0;
    for (int limit = 0; limit < countIn(slack); limit++) {
      int at = at(slack) + limit;
      double price = point[at] / temperature;
      double paid = amount(slack, limit) / (1 + StrictMath.exp(-price));
      double use = limits.get(limit).use(actions, spend);
      rebate += amount(slack, limit) * temperature * softplus(price);
      gradient[at] = (float) (acting.get(slack).mass() * (use - paid));
      traffic[at] = (float) (acting.get(slack).mass() * (Math.abs(use) + paid + FLOOR) + TINY);
    }
    return rebate;
  }

  /**
   * Returns the multipliers of the budget: what one more unit would add to a relaxed policy's
   * savings.
   */
  BudgetPrices budgetPrices(double[] point) {
    double everyEpoch =
        IntStream.range(0, acting.size())
            .mapToDouble(i -> acting.get(i).mass() * proving(point, i).money())
            .sum();
    return new BudgetPrices(acting.get(0).from() < 0 ? proving(point, 0).money() : 0, everyEpoch);
  }

  /** Returns log(1 + exp(x)), a smooth max(0, x). */
  static double softplus(double x) {
    return Math.max(x, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(x)));
  }
}
