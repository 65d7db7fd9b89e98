package dev.fmdp.solvers.internal.network;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.policy.ActionValues;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One decision on a network: the change in cost + E[U(z)] from doing nothing, as a term for each
 * option and for each pair of options along a link, plus the set-ups and the visit. It holds only
 * the <em>candidates</em>, the components that could gain by acting, so it usually falls into small
 * pieces.
 */
final class ActionProblem {
  final double setup;
  final double visit;
  final int capacity;

  /** The most that may be spent, which is infinite with no budget. */
  final double limit;

  /** By candidate: its component, and the candidates that it is linked with. */
  final int[] components;

  final int[][] linked;

  /** By candidate and option: its own term, and what it spends. */
  final double[][] terms;

  final double[][] spends;

  /** By candidate and slot in {@link #linked}: the term for its option and then the other's. */
  final double[][][] pairs;

  private final Links links;
  private final double[] future;

  /**
   * By component and option, the change in its chances after acting; null if it is no candidate.
   */
  private final double[][][] changes;

  /**
   * {@code outlook} gives the options' own terms, and {@code future}, which is U, their pairs. It
   * takes the options that {@code fixed} names, by component, to be worth more than anything.
   */
  ActionProblem(
      Links links,
      double[] future,
      OwnWorth outlook,
      State state,
      double limit,
      int @Nullable [] fixed) {
    this.links = links;
    this.future = future;
    this.limit = limit;
    Model model = links.model();
    setup = model.setupCost();
    visit = model.pricing().visitCost();
    capacity = model.capacity();
    int size = model.size();
    changes = new double[size][][];
    double[][] own = ownTerms(state, outlook);
    if (fixed != null) {
      insist(own, fixed);
    }
    for (int k = 0; k < size; k++) {
      if (changes[k] != null && !mayGain(k, state.get(k), own[k])) {
        changes[k] = null;
      }
    }
    components = IntStream.range(0, size).filter(k -> changes[k] != null).toArray();
    int[] candidate = new int[size];
    for (int i = 0; i < components.length; i++) {
      candidate[components[i]] = i;
    }
    linked = new int[components.length][];
    terms = new double[components.length][];
    spends = new double[components.length][];
    pairs = new double[components.length][][];
    for (int i = 0; i < components.length; i++) {
      int k = components[i];
      terms[i] = own[k];
      spends[i] = new double[own[k].length];
      for (int option = 1; option < own[k].length && limit < Double.POSITIVE_INFINITY; option++) {
        spends[i][option] = model.pricing().optionSpend(k, state.get(k), option);
      }
      link(i, candidate);
    }
  }

  private double[][] ownTerms(State state, OwnWorth outlook) {
    Model model = links.model();
    int n = model.stateCount();

    double[][] own = new double[model.size()][];
    double[] field = new double[n];
    for (int k = 0; k < own.length; k++) {
      double[][] outcomes = links.outcomes(k, state.get(k));
      if (outcomes.length > 1) {
        outlook.worth(k, field);
        own[k] = new double[outcomes.length];
        changes[k] = new double[outcomes.length][n];
        for (int option = 1; option < outcomes.length; option++) {
          own[k][option] =
              model.optionCost(k, state.get(k), option) - model.optionCost(k, state.get(k), 0);
          for (int to = 0; to < n; to++) {
            changes[k][option][to] = outcomes[option][to] - outcomes[0][to];
            own[k][option] += changes[k][option][to] * field[to];
          }
        }
      }
    }
    return own;
  }

  private void insist(double[][] own, int[] fixed) {
    double decisive =
        1 + links.model().pricing().dearestEpoch() + 2 * Arrays.stream(future).map(Math::abs).sum();
    for (int k = 0; k < own.length; k++) {
      if (own[k] != null && fixed[k] == 0) {
        changes[k] = null;
      } else if (own[k] != null && fixed[k] != ActionValues.FREE) {
        own[k][fixed[k]] -= decisive;
      }
    }
  }

  /**
   * Dead-end elimination: a component is left out if each option loses, and frees no money, even
   * when every neighbour does what suits it best and it joins all their groups.
   */
  private boolean mayGain(int k, int state, double[] own) {
    int[] others = capacity > 1 ? links.others(k) : new int[0];
    for (int option = 1; option < own.length; option++) {
      if (own[option] + setup < 0) {
        return true;
      }
      double least = own[option];
      int joined = 0;
      for (int slot = 0; slot < others.length; slot++) {
        if (changes[others[slot]] != null) {
          joined++;
          double help = 0;
          for (int theirs = 1; theirs < changes[others[slot]].length; theirs++) {
            help = Math.min(help, pair(k, slot, option, theirs));
          }
          least += help;
        }
      }
      double setups = setup * (1 - joined);
      if (least + setups < 0
          || (limit < Double.POSITIVE_INFINITY
              && links.model().pricing().optionSpend(k, state, option) + setups < 0)) {
        return true;
      }
    }
    return false;
  }

  private double pair(int k, int slot, int option, int theirs) {
    int other = links.others(k)[slot];
    double[] own = changes[k][option];
    double[] their = changes[other][theirs];
    return links.product(
        future, links.number(k, slot), k < other ? own : their, k < other ? their : own);
  }

  /** With one crew no two act together, so links are left out. */
  private void link(int i, int[] candidate) {
    int k = components[i];
    int[] others = links.others(k);
    int[] slots = new int[capacity > 1 ? others.length : 0];
    int count = 0;
    for (int slot = 0; slot < slots.length; slot++) {
      if (changes[others[slot]] != null) {
        slots[count++] = slot;
      }
    }
    linked[i] = new int[count];
    pairs[i] = new double[count][];
    for (int at = 0; at < count; at++) {
      int other = others[slots[at]];
      int options = changes[other].length;
      linked[i][at] = candidate[other];
      pairs[i][at] = new double[terms[i].length * options];
      for (int option = 1; option < terms[i].length; option++) {
        for (int theirs = 1; theirs < options; theirs++) {
          pairs[i][at][option * options + theirs] = pair(k, slots[at], option, theirs);
        }
      }
    }
  }

  int size() {
    return components.length;
  }

  /** Returns the term for a candidate's option and that of the one in its slot. */
  double pairTerm(int candidate, int slot, int option, int theirs) {
    return pairs[candidate][slot][option * terms[linked[candidate][slot]].length + theirs];
  }

  /** Returns the action in which the candidates take these options. */
  Action action(int[] options) {
    int[] all = new int[links.model().size()];
    for (int i = 0; i < options.length; i++) {
      all[components[i]] = options[i];
    }
    return Action.of(all);
  }
}
