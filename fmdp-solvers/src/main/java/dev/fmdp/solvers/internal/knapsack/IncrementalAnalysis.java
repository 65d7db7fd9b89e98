package dev.fmdp.solvers.internal.knapsack;

import java.util.Arrays;

/**
 * Incremental benefit-cost analysis, the greedy method for a multiple-choice knapsack. It keeps
 * taking the step, from nothing or from a component's present work to better work, with the most
 * added benefit for the added spend. Set-ups count in both as they then stand. It passes over what
 * does not fit, and takes O(K log K). Not thread-safe.
 */
public final class IncrementalAnalysis {
  /**
   * How steps are ranked.
   *
   * @param cutoff a step's ratio must exceed this
   * @param crewSpend what a crew counts for in a step's spend, though not in the budget
   * @param crewPrice what a crew takes off a step's benefit
   */
  public record Ranking(double cutoff, double crewSpend, double crewPrice) {}

  private final Ledger ledger;
  private final Candidates candidates;
  private final int[] chosen;
  private Ranking ranking = new Ranking(0, 0, 0);
  private double benefit;
  private double criticalRatio;
  private boolean lackedCrews;

  /** Where the step that {@link #bestRatio} last found leads. */
  private int step;

  /** Starts with an empty ledger, which it fills. */
  public IncrementalAnalysis(Ledger ledger, Candidates candidates) {
    this.ledger = ledger;
    this.candidates = candidates;
    chosen = new int[candidates.components()];
    Arrays.fill(chosen, Candidates.NONE);
  }

  /** Takes steps until none is left that fits and passes the cut-off. */
  public IncrementalAnalysis run(Ranking ranking) {
    this.ranking = ranking;
    RatioHeap heap = new RatioHeap(chosen.length, this::bestRatio);
    double moneyAtRebuild = ledger.moneyLeft();
    int crewsAtRebuild = ledger.crewsLeft();
    while (!heap.isEmpty()) {
      double promised = heap.topRatio();
      int component = heap.pop();
      double ratio = bestRatio(component);
      if (ratio >= promised) {
        take(component, heap);
        continue;
      }
      heap.push(component, ratio);
      // Once little is left most entries no longer fit, and one sweep drops them faster than pops.
      if (ledger.moneyLeft() < moneyAtRebuild / 2
          || (ledger.crewsLeft() == 0 && crewsAtRebuild > 0)) {
        moneyAtRebuild = ledger.moneyLeft();
        crewsAtRebuild = ledger.crewsLeft();
        heap.rebuild(this::bestRatio);
      }
    }
    return this;
  }

  private void take(int component, RatioHeap heap) {
    double setup = ledger.addedSetup(component);
    boolean isNew = !ledger.acts(component);
    if (!ledger.tryTake(component, candidates.option(step), candidates.spend(step))) {
      throw new IllegalStateException("a step that was found to fit did not");
    }
    benefit += candidates.benefit(step) - candidates.benefit(chosen[component]) - setup;
    chosen[component] = step;
    heap.push(component, bestRatio(component));
    if (isNew) {
      ledger.forEachNeighbour(component, other -> heap.push(other, bestRatio(other)));
    }
  }

  /** Finds a component's best step that fits, and returns its ratio, or 0 if there is none. */
  private double bestRatio(int component) {
    int from = candidates.first(component);
    int to = candidates.first(component + 1);
    if (from == to) {
      return 0;
    }
    int now = chosen[component];
    boolean isNew = now == Candidates.NONE;
    double setup = ledger.addedSetup(component);
    double toBeat = candidates.benefit(now) + setup + (isNew ? ranking.crewPrice : 0);
    double best = 0;
    for (int candidate = from; candidate < to; candidate++) {
      double gain = candidates.benefit(candidate) - toBeat;
      double spend = candidates.spend(candidate) - candidates.spend(now) + setup;
      double weight = spend + (isNew ? ranking.crewSpend : 0);
      if (gain <= 0 || gain <= ranking.cutoff * spend) {
        continue;
      }
      double ratio = weight > 0 ? gain / weight : Double.POSITIVE_INFINITY;
      if (spend > ledger.moneyLeft()) {
        criticalRatio = Math.max(criticalRatio, ratio);
      } else if (isNew && ledger.crewsLeft() == 0) {
        lackedCrews = true;
      } else if (ratio > best) {
        best = ratio;
        step = candidate;
      }
    }
    return best;
  }

  public Ledger ledger() {
    return ledger;
  }

  /** Returns the candidate that a component has, or {@link Candidates#NONE}. */
  public int chosen(int component) {
    return chosen[component];
  }

  /** Returns the benefit of all the work taken, less its set-ups. */
  public double benefit() {
    return benefit;
  }

  /** Returns the highest ratio that was refused for lack of money: the price of money. */
  public double criticalRatio() {
    return criticalRatio;
  }

  /** Returns whether a step was refused only for lack of a crew. */
  public boolean lackedCrews() {
    return lackedCrews;
  }
}
