package dev.fmdp.solvers.internal.network;

import java.util.Arrays;

/**
 * An action of an {@link ActionProblem} that is being changed, with its running totals. Its value
 * and spend are exact, except that groups which are too large to search may be counted too often.
 */
final class PartialAction {
  /** The most components that are searched to tell whether two are in one group. */
  private static final int REACH = 128;

  /** The totals of an action. */
  record Totals(double value, double spend, int crews) {}

  private final ActionProblem problem;
  private final int[] options;
  private double value;
  private double spend;
  private int crews;

  /** The search that last reached each candidate. */
  private final int[] marks;

  private int mark;

  /** The acting neighbours of the candidate in hand that no search has reached. */
  private int unreached;

  private final int[] queue = new int[REACH];

  PartialAction(ActionProblem problem) {
    this.problem = problem;
    options = new int[problem.size()];
    marks = new int[problem.size()];
  }

  int option(int candidate) {
    return options[candidate];
  }

  int[] options() {
    return options.clone();
  }

  Totals totals() {
    return new Totals(value, spend, crews);
  }

  void restore(int[] saved, Totals totals) {
    System.arraycopy(saved, 0, options, 0, saved.length);
    restore(totals);
  }

  private void restore(Totals totals) {
    value = totals.value;
    spend = totals.spend;
    crews = totals.crews;
  }

  /** Makes a move, which lists candidates, each followed by its new option. */
  void apply(int... move) {
    for (int at = 0; at < move.length; at += 2) {
      set(move[at], move[at + 1]);
    }
  }

  /** Returns the totals that a move would leave. */
  Totals after(int[] move) {
    Totals before = totals();
    int[] held = new int[move.length / 2];
    for (int at = 0; at < held.length; at++) {
      held[at] = options[move[2 * at]];
    }
    apply(move);
    Totals after = totals();
    for (int at = 0; at < held.length; at++) {
      options[move[2 * at]] = held[at];
    }
    restore(before);
    return after;
  }

  private void set(int candidate, int option) {
    int held = options[candidate];
    value += problem.terms[candidate][option] - problem.terms[candidate][held];
    spend += problem.spends[candidate][option] - problem.spends[candidate][held];
    int[] linked = problem.linked[candidate];
    int acting = 0;
    for (int slot = 0; slot < linked.length; slot++) {
      int theirs = options[linked[slot]];
      if (theirs > 0) {
        acting++;
        value +=
            problem.pairTerm(candidate, slot, option, theirs)
                - problem.pairTerm(candidate, slot, held, theirs);
      }
    }
    if ((option > 0) != (held > 0)) {
      options[candidate] = 0;
      int sign = option > 0 ? 1 : -1;
      int joined =
          acting < 2 || problem.setup == 0 ? acting : groupsAround(candidate, acting, option == 0);
      double shared =
          sign
              * (problem.setup * (1 - joined)
                  + (crews == (option > 0 ? 0 : 1) ? problem.visit : 0));
      value += shared;
      spend += shared;
      crews += sign;
    }
    options[candidate] = option;
  }

  /**
   * Counts the groups of an idle candidate's {@code acting} neighbours. In doubt it errs upwards
   * only if {@code most}.
   */
  private int groupsAround(int candidate, int acting, boolean most) {
    int around = ++mark;
    for (int other : problem.linked[candidate]) {
      marks[other] = around;
    }
    int complete = 0;
    int cutShort = 0;
    unreached = acting;
    for (int other : problem.linked[candidate]) {
      if (options[other] > 0 && marks[other] == around) {
        // The size of the last group matters only if it may be one with an earlier, large one.
        if (search(other, REACH, around, cutShort == 0) < REACH) {
          complete++;
        } else {
          cutShort++;
        }
      }
    }
    return complete + (most ? cutShort : Math.min(1, cutShort));
  }

  /**
   * Lists at most {@code most} of a group in the queue, and returns how many were found. If {@code
   * hasty}, it ends once it has reached all that are marked as {@code around}.
   */
  private int search(int first, int most, int around, boolean hasty) {
    marks[first] = ++mark;
    queue[0] = first;
    unreached--;
    int size = 1;
    for (int next = 0; next < size && size < most && (unreached > 0 || !hasty); next++) {
      for (int other : problem.linked[queue[next]]) {
        if (options[other] > 0 && marks[other] != mark && size < most) {
          unreached -= marks[other] == around ? 1 : 0;
          marks[other] = mark;
          queue[size++] = other;
        }
      }
    }
    return size;
  }

  /** Returns an acting candidate's group, or {@code most} of it if it is larger. */
  int[] group(int candidate, int most) {
    return Arrays.copyOf(queue, search(candidate, most, -1, false));
  }
}
