package dev.fmdp.solvers.internal.knapsack;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.internal.knapsack.IncrementalAnalysis.Ranking;

/**
 * Chooses at most one candidate for each asset, for the most benefit within the budget and the
 * crews: a multiple-choice knapsack. The greedy method gives an answer and the prices of money and
 * crews, in O(K log K), and a {@link CoreSearch} then improves the choices near the margin.
 */
public final class Knapsack {
  /** A crew's price is needed only roughly, as the core search makes up the rest. */
  private static final int BISECTIONS = 7;

  /**
   * Where size scales everything, many assets tie. Adding this share of the mean spend to each puts
   * the largest first, and leaves small ones to fill the budget (first fit decreasing).
   */
  private static final double TIE_BREAK = 1e-6;

  private final Model model;
  private final int epoch;
  private final Candidates candidates;
  private final double tieBreak;

  private Knapsack(Model model, int epoch, Candidates candidates) {
    this.model = model;
    this.epoch = epoch;
    this.candidates = candidates;
    int count = candidates.first(candidates.components());
    double spends = 0;
    for (int candidate = 0; candidate < count; candidate++) {
      spends += candidates.spend(candidate);
    }
    tieBreak = TIE_BREAK * spends / Math.max(1, count);
  }

  /**
   * Returns the best action found. With no budget it is exact: the crews go to the greatest gains.
   */
  public static Action best(Model model, int epoch, Candidates candidates) {
    if (model.budget().limit(epoch) < Double.POSITIVE_INFINITY) {
      return new Knapsack(model, epoch, candidates).solve();
    }
    int[] options = new int[candidates.components()];
    Crews.keepBest(options, bestGains(model, candidates, options), model.capacity());
    return Action.of(options);
  }

  private Action solve() {
    IncrementalAnalysis free = greedy(0);
    if (free.lackedCrews()) {
      return withScarceCrews(free);
    }
    return free.criticalRatio() == 0
        ? free.ledger().action()
        : new CoreSearch(model, epoch, candidates, free.criticalRatio(), 0).improve(free);
  }

  private IncrementalAnalysis greedy(double crewPrice) {
    return new IncrementalAnalysis(new Ledger(model, epoch), candidates)
        .run(new Ranking(0, tieBreak, crewPrice));
  }

  /** Bisects for the price at which crews are just enough, and keeps the best action on the way. */
  private Action withScarceCrews(IncrementalAnalysis free) {
    IncrementalAnalysis best = free;
    double low = 0;
    // At this price no more assets want a crew than there are crews.
    double high =
        Crews.bestLeftOut(bestGains(model, candidates, new int[model.size()]), model.capacity());
    double price = high;
    double moneyPrice = 0;
    for (int i = 0; i <= BISECTIONS; i++, price = (low + high) / 2) {
      IncrementalAnalysis trial = greedy(price);
      if (trial.lackedCrews()) {
        low = price;
      } else {
        high = price;
        moneyPrice = trial.criticalRatio();
      }
      trial.run(new Ranking(0, tieBreak, 0));
      best = trial.benefit() > best.benefit() ? trial : best;
      if (i == 0 && trial.criticalRatio() == 0) {
        // Money is no object, so that first price is the right one.
        break;
      }
    }
    return new CoreSearch(model, epoch, candidates, moneyPrice, high).improve(best);
  }

  /** Fills in each component's best option, and returns what that gains net of its own set-up. */
  private static double[] bestGains(Model model, Candidates candidates, int[] options) {
    double[] best = new double[options.length];
    double setup = model.pricing().setup(0, false);
    for (int k = 0; k < best.length; k++) {
      for (int candidate = candidates.first(k); candidate < candidates.first(k + 1); candidate++) {
        if (candidates.benefit(candidate) - setup > best[k]) {
          best[k] = candidates.benefit(candidate) - setup;
          options[k] = candidates.option(candidate);
        }
      }
    }
    return best;
  }
}
