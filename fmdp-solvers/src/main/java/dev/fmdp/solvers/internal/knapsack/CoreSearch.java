package dev.fmdp.solvers.internal.knapsack;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import java.util.Arrays;

/**
 * Branch and bound on an expanding core of a knapsack.
 *
 * <p>At any prices, let the base be each asset's choice with the most benefit less priced use. Any
 * action then falls short of the Lagrangian bound by the reduced costs of its changes from the
 * base, plus the worth of what it leaves unused. So only sets of changes whose reduced costs add up
 * to less than the best shortfall so far are tried, the cheapest changes first. The answer is exact
 * unless there are too many changes or sets to try. Used once.
 */
final class CoreSearch {
  private static final int MOST_CHANGES = 48;

  /** About as much work as the greedy method takes on a few hundred assets. */
  private static final int MOST_NODES = 3000;

  /** Priced values within this share of a benefit tie, and the base then follows the greedy. */
  private static final double TIE = 1e-9;

  /** Giving an asset another candidate than the base's, and what that adds. */
  private record Change(
      int asset, int candidate, double reducedCost, double benefit, double spend, int crews) {}

  private final Model model;
  private final Candidates candidates;
  private final double moneyPrice;
  private final double crewPrice;
  private final double setup;
  private final int[] base;
  private final boolean[] changed;

  /** In rising order of reduced cost. */
  private final Change[] changes = new Change[MOST_CHANGES];

  private int changeCount;
  private int nodes;

  /** What the base leaves unused, which may be less than 0. */
  private double moneyLeft;

  private int crewsLeft;

  /** The Lagrangian bound and the best action so far, each less the base's benefit. */
  private double ceiling;

  private double best;

  /** The changes of the best action as bits, or -1 while that is the greedy's. */
  private long bestSet = -1;

  CoreSearch(Model model, int epoch, Candidates candidates, double moneyPrice, double crewPrice) {
    this.model = model;
    this.candidates = candidates;
    this.moneyPrice = Double.isFinite(moneyPrice) ? moneyPrice : 0;
    this.crewPrice = crewPrice;
    setup = model.pricing().setup(0, false);
    base = new int[model.size()];
    changed = new boolean[model.size()];
    moneyLeft = Ledger.opening(model, epoch);
    crewsLeft = model.capacity();
  }

  /** Returns the best action found, which is no worse than the greedy's. */
  Action improve(IncrementalAnalysis greedy) {
    best = greedy.benefit();
    for (int k = 0; k < base.length; k++) {
      base[k] = bestAtPrices(k, greedy.chosen(k));
      best -= benefit(base[k]);
      moneyLeft -= spend(base[k]);
      crewsLeft -= crews(base[k]);
    }
    ceiling = moneyPrice * moneyLeft + crewPrice * crewsLeft;
    for (int k = 0; k < base.length; k++) {
      consider(k, Candidates.NONE);
      for (int candidate = candidates.first(k); candidate < candidates.first(k + 1); candidate++) {
        consider(k, candidate);
      }
    }
    search(changeCount, 0, 0, 0, 0, 0);
    return bestSet < 0 ? greedy.ledger().action() : action();
  }

  private int bestAtPrices(int asset, int incumbent) {
    int choice = incumbent;
    double most = priced(incumbent) + TIE * benefit(incumbent);
    if (most < 0) {
      choice = Candidates.NONE;
      most = 0;
    }
    for (int other = candidates.first(asset); other < candidates.first(asset + 1); other++) {
      if (priced(other) - TIE * benefit(other) > most) {
        choice = other;
        most = priced(other);
      }
    }
    return choice;
  }

  /** Puts a change in its place among the cheapest, if it could be part of a better action. */
  private void consider(int asset, int candidate) {
    int now = base[asset];
    if (candidate == now) {
      return;
    }
    double cost = Math.max(0, priced(now) - priced(candidate));
    boolean full = changeCount == MOST_CHANGES;
    if (cost >= (full ? changes[changeCount - 1].reducedCost : ceiling - best)) {
      return;
    }
    int at = full ? changeCount - 1 : changeCount++;
    for (; at > 0 && changes[at - 1].reducedCost > cost; at--) {
      changes[at] = changes[at - 1];
    }
    changes[at] =
        new Change(
            asset,
            candidate,
            cost,
            benefit(candidate) - benefit(now),
            spend(candidate) - spend(now),
            crews(candidate) - crews(now));
  }

  /** Tries a set of changes with these totals, and then with any of the first {@code open} too. */
  private void search(int open, long set, double cost, double benefit, double spend, int crews) {
    if (benefit > best && spend <= moneyLeft && crews <= crewsLeft) {
      best = benefit;
      bestSet = set;
    }
    for (int i = 0; i < open && cost + changes[i].reducedCost < ceiling - best; i++) {
      Change change = changes[i];
      if (nodes >= MOST_NODES) {
        return;
      }
      if (!changed[change.asset]) {
        nodes++;
        changed[change.asset] = true;
        search(
            i,
            set | 1L << i,
            cost + change.reducedCost,
            benefit + change.benefit,
            spend + change.spend,
            crews + change.crews);
        changed[change.asset] = false;
      }
    }
  }

  private Action action() {
    int[] options = new int[model.size()];
    Arrays.setAll(options, k -> candidates.option(base[k]));
    for (int i = 0; i < changeCount; i++) {
      if ((bestSet >> i & 1) == 1) {
        options[changes[i].asset] = candidates.option(changes[i].candidate);
      }
    }
    return Action.of(options);
  }

  private double priced(int candidate) {
    return benefit(candidate) - moneyPrice * spend(candidate) - crewPrice * crews(candidate);
  }

  private double benefit(int candidate) {
    return candidates.benefit(candidate) - setup * crews(candidate);
  }

  private double spend(int candidate) {
    return candidates.spend(candidate) + setup * crews(candidate);
  }

  private static int crews(int candidate) {
    return candidate == Candidates.NONE ? 0 : 1;
  }
}
