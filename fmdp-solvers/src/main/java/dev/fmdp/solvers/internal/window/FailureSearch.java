package dev.fmdp.solvers.internal.window;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.internal.chain.ActionSearch;
import dev.fmdp.solvers.internal.costs.Rounding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the action with the least Q of a {@link FailureLookahead}. The action is always legal,
 * but is not proven best, since E[h(N)] is not a sum over windows.
 *
 * <p>A price on each expected failure is such a sum, so the chain search finds the best action at
 * any price. A few prices trace the trade between cost and failures, from giving the system up to
 * keeping it safe. The best of those actions are then improved on the true Q, one component at a
 * time, and once more with each component's failure priced at its own effect on Q.
 */
final class FailureSearch {
  /** The most prices that are tried between the two extremes. */
  private static final int PRICES = 4;

  /**
   * With two, the search starts from either side of the best trade, or with and without a visit.
   */
  private static final int STARTS = 2;

  /** The most passes over the components; nearly all of the gain comes in the first two. */
  private static final int PASSES = 6;

  private final FailureLookahead lookahead;
  private final Model model;
  private final int epoch;
  private final ActionSearch chain;

  /** The least and the most that one more failure adds to h. */
  private final double lowestPrice;

  private final double highestPrice;

  FailureSearch(FailureLookahead lookahead, int epoch) {
    this.lookahead = lookahead;
    this.epoch = epoch;
    model = lookahead.model;
    chain = lookahead.sum.search();
    double lowest = 0;
    double highest = 0;
    for (int count = 1; count < lookahead.byCount.length; count++) {
      double step = lookahead.byCount[count] - lookahead.byCount[count - 1];
      lowest = Math.min(lowest, step);
      highest = Math.max(highest, step);
    }
    lowestPrice = lowest;
    highestPrice = highest;
  }

  /** Returns the best action found, and its Q without the constant of the sum over windows. */
  ActionSearch.Choice best() {
    List<FailureLookahead.Trial> trials = frontier();
    trials.sort(Comparator.comparingDouble(FailureLookahead.Trial::q));
    FailureLookahead.Trial best = trials.get(0);
    for (FailureLookahead.Trial start : trials.subList(0, Math.min(STARTS, trials.size()))) {
      best = better(best, improve(start));
    }
    double[] slopes = best.slopes();
    Action repriced = atPrices(site -> slopes[site]);
    if (!repriced.equals(best.action())) {
      best = better(best, improve(lookahead.new Trial(repriced)));
    }
    return new ActionSearch.Choice(lookahead.state, best.action(), best.q());
  }

  private static FailureLookahead.Trial better(
      FailureLookahead.Trial first, FailureLookahead.Trial second) {
    return second.q() < first.q() ? second : first;
  }

  /**
   * Returns actions on the convex hull of cost against expected failures, the cheapest first. It is
   * Aneja and Nair's dichotomic search: the next price is the one at which two neighbours tie.
   */
  private List<FailureLookahead.Trial> frontier() {
    List<FailureLookahead.Trial> hull = new ArrayList<>();
    hull.add(lookahead.new Trial(atPrices(site -> lowestPrice)));
    FailureLookahead.Trial safest = lookahead.new Trial(atPrices(site -> highestPrice));
    if (safest.action().equals(hull.get(0).action())) {
      return hull;
    }
    hull.add(safest);
    // The actions between which and the next there is nothing more to find.
    List<FailureLookahead.Trial> closed = new ArrayList<>();
    for (int tried = 0; tried < PRICES; tried++) {
      int gap = mostPromisingGap(hull, closed);
      if (gap < 0) {
        break;
      }
      FailureLookahead.Trial cheap = hull.get(gap);
      FailureLookahead.Trial safe = hull.get(gap + 1);
      double avoided = cheap.expectedFailures() - safe.expectedFailures();
      double price = (safe.local.cost() - cheap.local.cost()) / (model.discount() * avoided);
      FailureLookahead.Trial between =
          price > lowestPrice && price < highestPrice
              ? lookahead.new Trial(atPrices(site -> price))
              : cheap;
      if (between.expectedFailures() < cheap.expectedFailures()
          && between.expectedFailures() > safe.expectedFailures()) {
        hull.add(gap + 1, between);
      } else {
        closed.add(cheap);
      }
    }
    return hull;
  }

  /**
   * Returns the gap that could hold the least Q, or -1 if none could beat the best so far. At best,
   * an action has the cost of the gap's cheap end and the risk of its safe end. The lowest price is
   * counted as cost, so that the risk that is left rises with the failures.
   */
  private int mostPromisingGap(
      List<FailureLookahead.Trial> hull, List<FailureLookahead.Trial> closed) {
    double least = hull.stream().mapToDouble(FailureLookahead.Trial::q).min().orElseThrow();
    int found = -1;
    for (int gap = 0; gap + 1 < hull.size(); gap++) {
      double hope = hull.get(gap + 1).q() - cost(hull.get(gap + 1)) + cost(hull.get(gap));
      if (hope < least && !closed.contains(hull.get(gap))) {
        least = hope;
        found = gap;
      }
    }
    return found;
  }

  private double cost(FailureLookahead.Trial trial) {
    return trial.local.cost() + model.discount() * lowestPrice * trial.expectedFailures();
  }

  /** Returns the best action if a failure costs this, by the site at which its scope ends. */
  private Action atPrices(IntToDoubleFunction price) {
    ActionSearch.Future priced =
        new ActionSearch.Future() {
          @Override
          public double @Nullable [] weights(int site) {
            double[] values = lookahead.sum.weights(site);
            double[] failing = lookahead.counter.weights(site);
            if (values == null || failing == null) {
              return null;
            }
            double each = price.applyAsDouble(site);
            double[] total = new double[values.length];
            for (int i = 0; i < total.length; i++) {
              total[i] = values[i] + each * failing[i];
            }
            return total;
          }

          @Override
          public int offset(int site) {
            return 0;
          }
        };
    return chain.best(lookahead.state, epoch, priced, model.discount()).action();
  }

  /** Changes one component's option at a time, while that lowers Q within the limits. */
  private FailureLookahead.Trial improve(FailureLookahead.Trial trial) {
    // It ends once every component has been looked at since the last change.
    int unchanged = 0;
    for (int step = 0; step < PASSES * model.size() && unchanged < model.size(); step++) {
      int k = step % model.size();
      unchanged++;
      for (int option = 0; option < model.options(k, lookahead.state.get(k)).size(); option++) {
        if (option != trial.option(k)
            && trial.local.actingWith(k, option) <= model.capacity()
            && trial.qWith(k, option) < trial.q() - Rounding.SHARE * Math.abs(trial.q())
            && fitsBudget(trial, k, option)) {
          trial.set(k, option);
          unchanged = 1;
        }
      }
    }
    return trial;
  }

  private boolean fitsBudget(FailureLookahead.Trial trial, int component, int option) {
    if (model.budget().limit(epoch) == Double.POSITIVE_INFINITY) {
      return true;
    }
    int[] options = trial.action().toArray();
    options[component] = option;
    return model.allows(lookahead.state, Action.of(options), epoch);
  }
}
