package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.rules.internal.Candidates;
import dev.fmdp.solvers.rules.internal.IncrementalAnalysis;
import dev.fmdp.solvers.rules.internal.IncrementalAnalysis.Ranking;
import dev.fmdp.solvers.rules.internal.Ledger;

/**
 * Chooses at most one candidate for each asset, for the most benefit within the budget and the
 * crews: a multiple-choice knapsack. The greedy method gives an answer and the prices of money and
 * crews, in O(K log K), and a {@link CoreSearch} then mends the choices near the margin.
 */
final class Knapsack {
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

  Knapsack(Model model, int epoch, Candidates candidates) {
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

  Action solve() {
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
    double high = Crews.bestLeftOut(bestBenefits(), model.capacity());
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

  private double[] bestBenefits() {
    double[] best = new double[candidates.components()];
    for (int k = 0; k < best.length; k++) {
      for (int candidate = candidates.first(k); candidate < candidates.first(k + 1); candidate++) {
        best[k] = Math.max(best[k], candidates.benefit(candidate) - model.setupCost());
      }
    }
    return best;
  }
}
