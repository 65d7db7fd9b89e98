package dev.fmdp.solvers.fvi.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.component.Vectors;
import dev.fmdp.solvers.internal.network.Links;
import dev.fmdp.solvers.internal.network.NetworkSearch;
import java.util.Arrays;

/**
 * The acting half of Bellman's update on a network: the least cost + E[U(z)], and how it changes
 * with one component's state. That component and those next to it choose again while the others
 * keep their options, and they pay for a crew or for money what the work at the margin would gain.
 * Without the neighbours' replies, the plan is 1.5% dearer on {@code mains-grid-84-ample}.
 */
final class ActingDifferences {
  private final Links links;
  private final Model model;
  private final State state;
  private final Action action;
  private final int acting;
  private final double limit;
  private final double[] future;
  private final double[][] rows;
  private final double[][] fields;

  /** By component, how many of those that it is linked with act. */
  private final int[] actingAround;

  private final double value;

  /** What a crew is worth to the best work that waits, and to the weakest that is done. */
  private double crewFreed;

  private double crewTaken;
  private double money;

  ActingDifferences(Links links, double[] future, State state, int epoch) {
    this.links = links;
    this.state = state;
    model = links.model();
    NetworkSearch.Decision decision = NetworkSearch.best(links, future, state, epoch);
    action = decision.action();
    acting = action.actingCount();
    limit = model.budget().limit(epoch);
    this.future = future;
    actingAround = new int[model.size()];
    for (int k = 0; k < actingAround.length; k++) {
      for (int other : action.acts(k) ? links.others(k) : new int[0]) {
        actingAround[other]++;
      }
    }
    rows = links.afterOptions(state, action);
    fields = new double[model.size()][model.stateCount()];
    for (int k = 0; k < fields.length; k++) {
      links.field(future, k, rows, fields[k]);
    }

    value =
        model.cost(state, action)
            - model.pricing().stateCost(state)
            + links.expectation(future, rows);
    price();
    money = decision.money().orElse(money);
  }

  /**
   * Returns the update's value, less any cost of system failure: U has that, as it knows its
   * chance.
   */
  double value() {
    return value;
  }

  private void price() {
    boolean full = acting == model.capacity();
    crewTaken = full ? Double.POSITIVE_INFINITY : 0;
    for (int k = 0; k < model.size() && (full || limit < Double.POSITIVE_INFINITY); k++) {
      int own = state.get(k);
      double shared = (actingAround[k] > 0 ? 0 : model.pricing().setup(k, false)) + visit(k);
      double now = worth(k, own, action.get(k), shared);
      if (full && action.acts(k)) {
        crewTaken = Math.max(0, Math.min(crewTaken, worth(k, own, 0, shared) - now));
      }
      for (int option = 1; option < links.outcomes(k, own).length && !action.acts(k); option++) {
        double gain = isAffordable(k, own, option) ? now - worth(k, own, option, shared) : 0;
        double spend = model.pricing().optionSpend(k, own, option) + shared;
        crewFreed = full ? Math.max(crewFreed, gain) : 0;
        money = full || spend <= 0 ? money : Math.max(money, gain / spend);
      }
    }
  }

  /** Returns the visit, unless others pay it. */
  private double visit(int k) {
    return acting > (action.acts(k) ? 1 : 0) ? 0 : model.pricing().visitCost();
  }

  private double worth(int k, int own, int option, double shared) {
    return model.optionCost(k, own, option)
        + Vectors.dot(links.outcomes(k, own)[option], fields[k])
        + (option > 0 ? shared : 0);
  }

  /** Returns whether an option fits the epoch's limit as its only work. */
  private boolean isAffordable(int k, int own, int option) {
    return limit == Double.POSITIVE_INFINITY || model.pricing().spendAlone(k, own, option) <= limit;
  }

  /** Fills in that value, up to a constant, with one component in each state. */
  void byState(int k, double[] values) {
    double[][] replies = new double[links.others(k).length][];
    Arrays.setAll(replies, slot -> replies(k, slot));
    double[] merges = new double[replies.length];
    Arrays.setAll(merges, slot -> merge(k, slot));
    double shared = model.pricing().setup(k, false) + visit(k);
    for (int own = 0; own < values.length; own++) {
      values[own] = Double.POSITIVE_INFINITY;
      for (int option = 0; option < links.outcomes(k, own).length; option++) {
        double value = priced(k, own, option, shared);
        for (int slot = 0; slot < replies.length && value < Double.POSITIVE_INFINITY; slot++) {
          value +=
              bestReply(
                  k,
                  slot,
                  links.outcomes(k, own)[option],
                  replies[slot],
                  option > 0 ? merges[slot] : 0);
        }
        values[own] = Math.min(values[own], value);
      }
    }
  }

  /** Returns an option's worth with what it pays for a crew and for money. */
  private double priced(int k, int own, int option, double shared) {
    if (option == 0) {
      return worth(k, own, 0, 0);
    }
    if (!isAffordable(k, own, option)) {
      return Double.POSITIVE_INFINITY;
    }
    double charge = money > 0 ? money * (model.pricing().optionSpend(k, own, option) + shared) : 0;
    return worth(k, own, option, shared) + charge + (action.acts(k) ? crewFreed : crewTaken);
  }

  /**
   * Returns, by option, the priced worth to the neighbour in a slot if {@code k} stood idle, but
   * with k's present outcome.
   */
  private double[] replies(int k, int slot) {
    int other = links.others(k)[slot];
    double shared =
        (actingAround[other] > (action.acts(k) ? 1 : 0) ? 0 : model.pricing().setup(k, false))
            + visit(other);
    double[] replies = new double[links.outcomes(other, state.get(other)).length];
    Arrays.setAll(replies, option -> priced(other, state.get(other), option, shared));
    return replies;
  }

  /**
   * Returns the priced set-up that a neighbour saves by acting with {@code k}. Those of one group
   * share it.
   */
  private double merge(int k, int slot) {
    int other = links.others(k)[slot];
    int sharing = 1;
    for (int third : actingAround[k] > 0 ? links.others(k) : new int[0]) {
      sharing += action.acts(third) && links.slot(other, third) >= 0 ? 1 : 0;
    }
    return sharing > 1 && !action.acts(other)
        ? 0
        : model.pricing().setup(k, false) * (1 + money) / sharing;
  }

  /** Returns the least that a neighbour's choice adds, once {@code k} has this outcome. */
  private double bestReply(int k, int slot, double[] outcome, double[] replies, double merge) {
    if (replies.length == 1) {
      return 0;
    }
    int other = links.others(k)[slot];
    double[][] theirs = links.outcomes(other, state.get(other));
    double least = Double.POSITIVE_INFINITY;
    for (int option = 0; option < replies.length; option++) {
      double reply = replies[option] - (option > 0 ? merge : 0);
      // Both worths assume the other's present outcome, which the link's term corrects.
      for (int s = 0; s < outcome.length && option != action.get(other); s++) {
        double change = outcome[s] - rows[k][s];
        for (int t = 0; t < outcome.length && change != 0; t++) {
          reply += change * (theirs[option][t] - rows[other][t]) * future[links.at(k, slot, s, t)];
        }
      }
      least = Math.min(least, reply);
    }
    return least;
  }
}
