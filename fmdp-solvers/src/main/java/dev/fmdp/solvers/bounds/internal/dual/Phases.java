package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.model.Model;
import dev.fmdp.model.Objective;
import dev.fmdp.model.State;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cuts time into phases, each with its own U and V. Phase p has U_p for the states after acting in
 * its epochs, and V_p for the inspections that follow them.
 *
 * <p>Under discounting, a clock that is independent of the system stays in a phase with a fixed
 * chance, and otherwise moves on. Every policy keeps the limits whatever the clock shows, so the
 * bound stays a bound. Up to a horizon the phases are fixed stretches, and average cost has one.
 */
final class Phases {
  /**
   * Epochs that share a slack of acting, and so a price.
   *
   * @param from the phase whose V values their inspection, or -1 for the known first state
   * @param stay the chance that acting leads to U of that phase, and not of the next
   * @param mass the expected discounted number of these epochs
   */
  record Acting(int from, double stay, double mass) {}

  /** However slack the crews, a system takes about this many epochs to forget its start. */
  private static final double SETTLING = 16;

  /**
   * In units of 1 / (1 - discount): the epochs that count unless there is a backlog, and at most.
   */
  private static final double USUAL_REACH = 1.6;

  private static final double FURTHEST_REACH = 2.5;

  private final List<Acting> acting = new ArrayList<>();

  /** By phase: the expected discounted number of its epochs, and about its first epoch. */
  private final double[] mass;

  private final int[] firstEpoch;

  private Phases(int count) {
    mass = new double[count];
    firstEpoch = new int[count];
  }

  /**
   * Returns at most {@code count} phases, which are shortest where values and prices change most.
   */
  static Phases of(Model model, State start, int count) {
    Objective objective = model.objective();
    if (objective.isAverage()) {
      Phases one = new Phases(1);
      one.mass[0] = 1;
      one.acting.add(new Acting(0, 1, 1));
      return one;
    }
    double reach = objective.totalWeight();
    double unsettled =
        Math.min(
            Math.max(2 * backlog(model, start), Math.min(USUAL_REACH * reach, SETTLING)),
            FURTHEST_REACH * reach);
    return objective.isFinite()
        ? fixed(objective, Math.min(count, most(model)), unsettled)
        : random(model.discount(), count, unsettled);
  }

  /** Returns the most phases that a model can use. */
  static int most(Model model) {
    return model.objective().isAverage()
        ? 1
        : model.objective().horizon().orElse(Integer.MAX_VALUE);
  }

  /** Returns how many epochs the crews would need for what is already worn at the start. */
  private static double backlog(Model model, State start) {
    long waiting =
        IntStream.range(0, model.size())
            .filter(
                k ->
                    start.get(k) < model.stateCount() - 1
                        && model.options(k, start.get(k)).size() > 1)
            .count();
    return model.capacity() == 0 ? 0 : (double) waiting / model.capacity();
  }

  /** Mean lengths grow evenly and add up to about {@code unsettled}; the last phase never ends. */
  private static Phases random(double discount, int count, double unsettled) {
    Phases phases = new Phases(count);
    phases.acting.add(new Acting(-1, 0, 1));
    double entering = 1;
    double elapsed = 0;
    for (int phase = 0; phase < count; phase++) {
      double length = Math.max(1, 2 * unsettled * (phase + 0.5) / (count * count));
      double stay = phase < count - 1 ? 1 - 1 / length : 1;
      phases.mass[phase] = entering / (1 - discount * stay);
      phases.firstEpoch[phase] = (int) Math.round(elapsed);
      phases.acting.add(new Acting(phase, stay, discount * phases.mass[phase]));
      entering = discount * (1 - stay) * phases.mass[phase];
      elapsed += length;
    }
    return phases;
  }

  /** Stretches grow from the start and, where the end still has weight, back from the horizon. */
  private static Phases fixed(Objective objective, int count, double unsettled) {
    int horizon = objective.horizon().orElseThrow();
    double discount = objective.discount();
    int late = (int) Math.round((count - 1) * Math.min(0.6, 3 * objective.finalWeight()));
    int early = count - 1 - late;
    double reach = Math.min(unsettled, horizon / 2.0);
    Phases phases = new Phases(count);
    for (int phase = 1; phase < count; phase++) {
      double wanted =
          phase <= early
              ? reach * Math.pow(phase / (early + 1.0), 2)
              : horizon - reach * Math.pow((count - phase) / (late + 1.0), 2);
      phases.firstEpoch[phase] =
          (int)
              Math.min(
                  horizon - (count - phase),
                  Math.max(phases.firstEpoch[phase - 1] + 1, Math.round(wanted)));
    }
    phases.acting.add(new Acting(-1, 0, 1));
    for (int phase = 0; phase < count; phase++) {
      int first = phases.firstEpoch[phase];
      int end = phase + 1 < count ? phases.firstEpoch[phase + 1] : horizon;
      phases.mass[phase] = weight(discount, first, end);
      if (end - first > 1) {
        phases.acting.add(new Acting(phase, 1, weight(discount, first + 1, end)));
      }
      if (end < horizon) {
        phases.acting.add(new Acting(phase, 0, weight(discount, end, end + 1)));
      }
    }
    return phases;
  }

  /** Returns the sum of discount^t for t from {@code first} up to {@code end}. */
  private static double weight(double discount, int first, int end) {
    return discount == 1
        ? end - first
        : StrictMath.pow(discount, first)
            * -StrictMath.expm1((end - first) * StrictMath.log(discount))
            / (1 - discount);
  }

  int count() {
    return mass.length;
  }

  List<Acting> acting() {
    return acting;
  }

  double mass(int phase) {
    return mass[phase];
  }

  /** Returns about the first epoch of a phase. */
  int firstEpoch(int phase) {
    return firstEpoch[phase];
  }

  /** Returns the phase that the clock is likeliest to show in an epoch. */
  int at(int epoch) {
    int phase = 0;
    while (phase + 1 < count() && firstEpoch[phase + 1] <= epoch) {
      phase++;
    }
    return phase;
  }

  /** Returns the phase with the most mass. */
  int heaviest() {
    return IntStream.range(0, count())
        .boxed()
        .max(Comparator.comparingDouble(this::mass))
        .orElseThrow();
  }
}
