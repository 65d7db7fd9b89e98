package dev.fmdp.solvers.bounds.internal.relaxation;

import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.internal.costs.Limit;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The prices that stand in for crews and money. A point holds one for each {@link Limit} in each of
 * the {@link Phases#acting()}; a slack past those has none.
 */
public final class LimitPrices {
  /**
   * What a slack charges.
   *
   * @param action for each action
   * @param money for each unit of spend
   * @param affordable the most that any epoch can spend on work
   */
  public record Prices(double action, double money, double affordable) {}

  /** The least traffic assumed, so that a pattern that never occurs takes no wild steps. */
  public static final double FLOOR = 1e-3;

  /** The traffic of a parameter whose epochs have no weight, which is divided by. */
  public static final double TINY = 1e-20;

  private final List<Phases.Acting> acting;
  private final List<Limit> limits;
  private final int first;
  private final double affordable;
  private final double visitShare;
  private boolean fixed;

  /** The prices start at {@code first} in a point. */
  public LimitPrices(Scope scope, Phases phases, int first) {
    this.first = first;
    acting = phases.acting();
    // In typical actions, a step of one temperature means as much for every price.
    double typical = Limit.typicalSpend(scope.whole());
    limits =
        Limit.of(scope.whole()).stream()
            .map(limit -> limit.inActions(scope.share(), typical))
            .toList();
    affordable = Limit.forWork(scope.whole(), scope.whole().budget().largestLimit());
    double capacity = scope.capacity();
    // At most a full capacity acts, so this much for each action is never more than the visit.
    visitShare = capacity == 0 ? 0 : scope.share() * scope.whole().pricing().visitCost() / capacity;
  }

  /** Returns where in a point a slack's prices start. */
  public int at(int slack) {
    return first + slack * limits.size();
  }

  /** Returns where the prices end in a point. */
  public int end() {
    return at(acting.size());
  }

  /**
   * Holds the prices where a point has them, and at least at 0, for a part of a system whose limits
   * are the whole's.
   */
  public void fix(double[] point) {
    fixed = true;
    for (int i = first; i < end(); i++) {
      point[i] = Math.max(0, point[i]);
    }
  }

  private int countIn(int slack) {
    return slack < acting.size() ? limits.size() : 0;
  }

  private double amount(int slack, int limit) {
    return acting.get(slack).mean(limits.get(limit).amount());
  }

  /** Returns a slack's prices for a proof, in which none is negative. */
  public Prices proving(double[] point, int slack) {
    return prices(point, slack, 0);
  }

  /** Returns a slack's prices as they stand. */
  public Prices climbing(double[] point, int slack) {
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
  public double rebate(double[] point, int slack) {
    return IntStream.range(0, countIn(slack))
        .mapToDouble(limit -> Math.max(0, point[at(slack) + limit]) * amount(slack, limit))
        .sum();
  }

  public double largestRebate(double[] point) {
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
  public double smoothedRebate(
      double[] point,
      int slack,
      double temperature,
      double actions,
      double spend,
      double[] gradient,
      double[] traffic) {
    double rebate = 0;
    for (int limit = 0; limit < countIn(slack); limit++) {
      int at = at(slack) + limit;
      double price = point[at] / temperature;
      double paid = amount(slack, limit) / (1 + StrictMath.exp(-price));
      double use = limits.get(limit).use(actions, spend);
      rebate += amount(slack, limit) * temperature * softplus(price);
      gradient[at] = fixed ? 0 : acting.get(slack).mass() * (use - paid);
      traffic[at] = acting.get(slack).mass() * (Math.abs(use) + paid + FLOOR) + TINY;
    }
    return rebate;
  }

  /**
   * Returns the multipliers of the budget: what one more unit would add to a relaxed policy's
   * savings.
   */
  public BudgetPrices budgetPrices(double[] point) {
    double everyEpoch =
        IntStream.range(0, acting.size())
            .mapToDouble(i -> acting.get(i).mass() * proving(point, i).money())
            .sum();
    return new BudgetPrices(acting.get(0).from() < 0 ? proving(point, 0).money() : 0, everyEpoch);
  }

  /** Returns log(1 + exp(x)), a smooth max(0, x). */
  public static double softplus(double x) {
    return Math.max(x, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(x)));
  }
}
