package dev.fmdp.hidden.internal.priced;

import dev.fmdp.hidden.Choice;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.internal.knapsack.Candidates;
import dev.fmdp.solvers.internal.knapsack.Crews;
import dev.fmdp.solvers.internal.knapsack.Knapsack;
import dev.fmdp.solvers.internal.knapsack.Ledger;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * Chooses at most one choice for each component, for the most gain within an epoch's money, crews
 * and inspections.
 */
final class Allotment {
  private final HiddenModel model;

  /**
   * The system as the knapsack sees it: set-ups are in each candidate, and crews are given out
   * before.
   */
  private final Model purse;

  /** By component, its first place in an array of gains by choice; and then that array's length. */
  final int[] first;

  Allotment(HiddenModel model) {
    this.model = model;
    purse =
        model.seen().toBuilder()
            .terms(model.seen().terms().withSetupCost(0).withoutCapacity())
            .build();
    first = new int[model.size() + 1];
    Arrays.setAll(first, k -> k == 0 ? 0 : first[k - 1] + model.choices(k - 1).size());
  }

  /**
   * Returns a legal action. Scarce crews and inspections go by the gain net of money at its price.
   */
  Action best(double[] gains, int epoch, double moneyPrice) {
    double[] open = gains.clone();
    double money = Ledger.opening(purse, epoch);
    for (int k = 0; k < model.size(); k++) {
      for (int i = first[k] + 1; i < first[k + 1]; i++) {
        open[i] =
            open[i] > 0 && model.spend(k, model.choice(k, i - first[k])) <= money ? open[i] : 0;
      }
    }
    ration(open, Choice::acts, model.model().capacity(), moneyPrice);
    ration(open, Choice::inspects, model.inspectionCapacity(), moneyPrice);
    Candidates candidates = new Candidates(model.size());
    for (int k = 0; k < model.size(); k++) {
      for (int i = first[k] + 1; i < first[k + 1]; i++) {
        if (open[i] > 0) {
          candidates.add(i - first[k], open[i], model.spend(k, model.choice(k, i - first[k])));
        }
      }
      candidates.endComponent();
    }
    return Knapsack.best(purse, epoch, candidates);
  }

  /**
   * Leaves one kind of choice open to only the {@code most} components that would lose most without
   * it.
   */
  private void ration(double[] gains, Predicate<Choice> kind, int most, double moneyPrice) {
    if (most >= model.size()) {
      return;
    }
    double[] claims = new double[model.size()];
    for (int k = 0; k < claims.length; k++) {
      double with = Double.NEGATIVE_INFINITY;
      double without = 0;
      for (int i = first[k] + 1; i < first[k + 1]; i++) {
        Choice choice = model.choice(k, i - first[k]);
        double net =
            gains[i] > 0
                ? gains[i] - moneyPrice * model.spend(k, choice)
                : Double.NEGATIVE_INFINITY;
        with = kind.test(choice) ? Math.max(with, net) : with;
        without = kind.test(choice) ? without : Math.max(without, net);
      }
      // The order of with - without, but positive for all who could use a place that is left over.
      claims[k] = with > without ? 1 + with - without : 1 / (1 + without - with);
    }
    int[] kept = new int[claims.length];
    Arrays.fill(kept, 1);
    Crews.keepBest(kept, claims, most);
    for (int k = 0; k < kept.length; k++) {
      for (int i = first[k] + 1; kept[k] == 0 && i < first[k + 1]; i++) {
        gains[i] = kind.test(model.choice(k, i - first[k])) ? 0 : gains[i];
      }
    }
  }
}
