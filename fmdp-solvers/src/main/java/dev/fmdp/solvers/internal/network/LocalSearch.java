package dev.fmdp.solvers.internal.network;

import dev.fmdp.solvers.internal.costs.Rounding;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Finds a good action of an {@link ActionProblem} on any graph. From a start that ignores the
 * limits it drops the work that loses least for what it frees, and then fills what is left with the
 * work that gains most for what it uses. A move changes one option, starts two neighbours together,
 * or drops a whole group, since a shared set-up hides those from single changes.
 */
final class LocalSearch {
  /** Larger groups are trimmed, and never dropped whole. */
  private static final int LARGEST_DROP = 12;

  /** An exchange goes over all candidates again, so a large problem gets none. */
  private static final int EXCHANGE_WORK = 100;

  private static final int MOST_EXCHANGES = 3;

  private static final double REFUSED = Double.POSITIVE_INFINITY;

  /** Scores a move by the totals before and after it: the least is made first, unless refused. */
  private interface Rank {
    double of(PartialAction.Totals before, PartialAction.Totals after);
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Move(int candidate, int[] changes, double rank) {}

  private final ActionProblem problem;
  private final PartialAction trial;

  /** The candidate that an exchange has forced in, or -1. */
  private int held = -1;

  LocalSearch(ActionProblem problem) {
    this.problem = problem;
    trial = new PartialAction(problem);
  }

  /** Starts from these options, and returns whether they keep the limits. */
  boolean start(int[] options) {
    for (int i = 0; i < options.length; i++) {
      if (options[i] > 0) {
        trial.apply(i, options[i]);
      }
    }
    return fits(trial.totals());
  }

  /** Starts with all that would gain if set-ups were free, and descends with no limits. */
  void start() {
    start(Arrays.stream(problem.terms).mapToInt(terms -> least(terms, 0)).toArray());
    descend(
        (before, after) -> gains(before, after) ? after.value() - before.value() : REFUSED,
        () -> true);
  }

  private static int least(double[] values, int from) {
    int least = from;
    for (int i = from + 1; i < values.length; i++) {
      least = values[i] < values[least] ? i : least;
    }
    return least;
  }

  /** Returns options within the limits. */
  int[] finish() {
    repair();
    exchange();
    return trial.totals().value() < 0 ? trial.options() : new int[problem.size()];
  }

  private void repair() {
    descend(
        (before, after) -> loss(before, after, before.crews() - after.crews(), 0),
        () -> trial.totals().crews() > problem.capacity);
    descend(
        (before, after) ->
            after.crews() > before.crews()
                ? REFUSED
                : loss(
                    before, after, before.spend() - after.spend(), Rounding.SHARE * before.spend()),
        () -> trial.totals().spend() > problem.limit);
    if (!fits(trial.totals())) {
      trial.restore(new int[problem.size()], new PartialAction.Totals(0, 0, 0));
    }
    descend((before, after) -> fits(after) ? gainForUse(before, after) : REFUSED, () -> true);
  }

  /** Forces in the best work that does not fit, and keeps the repair of that if it is cheaper. */
  private void exchange() {
    int tries = Math.min(MOST_EXCHANGES, EXCHANGE_WORK / Math.max(1, problem.size()));
    List<Move> blocked =
        IntStream.range(0, tries > 0 ? problem.size() : 0)
            .mapToObj(i -> best(i, this::gainForUse))
            .filter(move -> move.rank < REFUSED)
            .sorted(Comparator.comparingDouble(Move::rank))
            .limit(tries)
            .toList();
    for (Move move : blocked) {
      int[] options = trial.options();
      PartialAction.Totals before = trial.totals();
      trial.apply(move.changes);
      held = move.candidate;
      repair();
      held = -1;
      if (!gains(before, trial.totals())) {
        trial.restore(options, before);
      }
    }
  }

  private boolean fits(PartialAction.Totals totals) {
    return totals.crews() <= problem.capacity && totals.spend() <= problem.limit;
  }

  private static boolean gains(PartialAction.Totals before, PartialAction.Totals after) {
    return after.value()
        < before.value() - Rounding.SHARE * (Math.abs(before.value()) + before.spend());
  }

  private static double loss(
      PartialAction.Totals before, PartialAction.Totals after, double freed, double noise) {
    return freed > noise ? (after.value() - before.value()) / freed : REFUSED;
  }

  /** Crews and money are each measured as a share of their limit. */
  private double gainForUse(PartialAction.Totals before, PartialAction.Totals after) {
    double crews =
        problem.capacity < problem.size()
            ? (double) (after.crews() - before.crews()) / problem.capacity
            : 0;
    double money = problem.limit > 0 ? (after.spend() - before.spend()) / problem.limit : 0;
    return gains(before, after)
        ? (after.value() - before.value()) / Math.max(Rounding.SHARE, crews + money)
        : REFUSED;
  }

  /**
   * Makes the best moves while any is {@code needed}. A queued move is ranked again in its turn.
   */
  private void descend(Rank rank, BooleanSupplier needed) {
    PriorityQueue<Move> moves = new PriorityQueue<>(Comparator.comparingDouble(Move::rank));
    for (int i = 0; i < problem.size() && needed.getAsBoolean(); i++) {
      offer(best(i, rank), moves);
    }
    while (!moves.isEmpty() && needed.getAsBoolean()) {
      Move move = best(moves.remove().candidate, rank);
      if (move.rank == REFUSED
          || (!moves.isEmpty() && moves.element().rank < move.rank - 1e-9 * Math.abs(move.rank))) {
        offer(move, moves);
        continue;
      }
      trial.apply(move.changes);
      offer(best(move.candidate, rank), moves);
      for (int at = 0; at < move.changes.length; at += 2) {
        for (int other : problem.linked[move.changes[at]]) {
          offer(best(other, rank), moves);
        }
      }
    }
  }

  private static void offer(Move move, PriorityQueue<Move> moves) {
    if (move.rank < REFUSED) {
      moves.add(move);
    }
  }

  private Move best(int candidate, Rank rank) {
    Move best = new Move(candidate, new int[0], REFUSED);
    int now = trial.option(candidate);
    for (int option = 0; option < problem.terms[candidate].length; option++) {
      best = option == now ? best : better(best, rank, candidate, option);
    }
    if (now == 0) {
      int own = bestWork(candidate);
      for (int other : problem.linked[candidate]) {
        if (other > candidate && trial.option(other) == 0) {
          best = better(best, rank, candidate, own, other, bestWork(other));
        }
      }
      return best;
    }
    int[] group = trial.group(candidate, LARGEST_DROP + 1);
    if (group.length > 1 && group.length <= LARGEST_DROP) {
      int[] drop = new int[2 * group.length];
      for (int at = 0; at < group.length; at++) {
        drop[2 * at] = group[group.length - 1 - at];
      }
      best = better(best, rank, drop);
    }
    return best;
  }

  private int bestWork(int candidate) {
    double[] terms = problem.terms[candidate];
    return least(terms, 1);
  }

  private Move better(Move best, Rank rank, int... changes) {
    for (int at = 0; at < changes.length; at += 2) {
      if (changes[at] == held) {
        return best;
      }
    }
    double score = rank.of(trial.totals(), trial.after(changes));
    return score < best.rank ? new Move(best.candidate, changes, score) : best;
  }

  PartialAction.Totals totals() {
    return trial.totals();
  }
}
