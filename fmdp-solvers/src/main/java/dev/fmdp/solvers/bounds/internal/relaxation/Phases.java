package dev.fmdp.solvers.bounds.internal.relaxation;

import dev.fmdp.model.Model;
import dev.fmdp.model.Objective;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.costs.Limit;
import dev.fmdp.solvers.internal.costs.ModelCosts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Cuts time into phases, each with its own U and V. Phase p has U_p for the states after acting in
 * its epochs, and V_p for the inspections that follow them.
 *
 * <p>Under discounting, a clock that is independent of the system stays in a phase with a fixed
 * chance, and otherwise moves on. Every policy keeps the limits whatever the clock shows, so the
 * bound stays a bound. Up to a horizon the phases are fixed stretches, and average cost has one.
 */
public final class Phases {
  /**
   * Epochs that share a slack of acting, and so a price.
   *
   * @param from the phase whose V values their inspection, or -1 for the known first state
   * @param stay the chance that acting leads to U of that phase, and not of the next
   * @param mass the expected discounted number of these epochs
   * @param early the part of that mass in each epoch for which the budget is listed, before its
   *     last
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Acting(int from, double stay, double mass, double[] early) {
    /** Returns the mean of a limit over these epochs. */
    public double mean(IntToDoubleFunction byEpoch) {
      double last = byEpoch.applyAsDouble(early.length);
      double mean = last;
      for (int epoch = 0; epoch < early.length; epoch++) {
        mean += early[epoch] > 0 ? early[epoch] / mass * (byEpoch.applyAsDouble(epoch) - last) : 0;
      }
      return Math.max(0, mean);
    }
  }

  /** However slack the crews, a system takes about this many epochs to forget its start. */
  private static final double SETTLING = 16;

  /**
   * In units of 1 / (1 - discount): the epochs that count unless there is a backlog, and at most.
   */
  private static final double USUAL_REACH = 1.6;

  private static final double FURTHEST_REACH = 2.5;

  /**
   * Within a fixed stretch the relaxation can put off wear to its last epoch, and near the horizon
   * that wear is never paid for. So up to this share of the phases are single epochs at the end.
   */
  private static final double LATE_SHARE = 0.8;

  /**
   * The phases to start with: a few; twice that under a budget, or where they cost next to nothing;
   * and ten times as many where the end of a horizon has this weight.
   */
  private static final int USUAL = 4;

  private static final double END_MATTERS = 0.05;

  private final List<Acting> acting = new ArrayList<>();

  /** By phase: the expected discounted number of its epochs, and about its first epoch. */
  private final double[] mass;

  private final int[] firstEpoch;

  /** The epochs before the budget stops changing. */
  private final int listed;

  private Phases(int count, int listed) {
    this.listed = listed;
    mass = new double[count];
    firstEpoch = new int[count];
  }

  /**
   * Returns at most {@code count} phases, which are shortest where values and prices change most.
   */
  public static Phases of(Model model, State start, int count) {
    Objective objective = model.objective();
    int listed = model.budget().constantFrom();
    if (objective.isAverage()) {
      Phases one = new Phases(1, listed);
      one.mass[0] = 1;
      one.add(0, 1, 1);
      return one;
    }
    double reach = objective.totalWeight();
    double unsettled =
        Math.min(
            Math.max(
                Math.max(listed, 2.0 * Limit.waiting(model, start) / Math.max(1, model.capacity())),
                Math.min(USUAL_REACH * reach, SETTLING)),
            FURTHEST_REACH * reach);
    return objective.isFinite()
        ? fixed(objective, Math.min(count, most(model)), unsettled, listed)
        : random(model.discount(), count, unsettled, listed);
  }

  /** Returns the number of phases that suits most models with this objective. */
  public static int usual(Model model) {
    // The price of money falls steeply as a backlog clears.
    return model.objective().finalWeight() >= END_MATTERS
        ? 10 * USUAL
        : Limit.isBudgeted(model) || !ModelCosts.tiesNeighbours(model) ? 2 * USUAL : USUAL;
  }

  /** Returns the most phases that a model can use. */
  public static int most(Model model) {
    return model.objective().isAverage()
        ? 1
        : model.objective().horizon().orElse(Integer.MAX_VALUE);
  }

  /** Mean lengths grow evenly and add up to about {@code unsettled}; the last phase never ends. */
  private static Phases random(double discount, int count, double unsettled, int listed) {
    Phases phases = new Phases(count, listed);
    Acting before = phases.addStretch(-1, 0, discount, 0, 1);
    double entering = 1;
    double elapsed = 0;
    for (int phase = 0; phase < count; phase++) {
      double length = Math.max(1, 2 * unsettled * (phase + 0.5) / (count * count));
      double stay = phase < count - 1 ? 1 - 1 / length : 1;
      phases.mass[phase] = entering / (1 - discount * stay);
      phases.firstEpoch[phase] = (int) Math.round(elapsed);
      Acting own = phases.add(phase, stay, discount * phases.mass[phase]);
      for (int epoch = 1; epoch < listed; epoch++) {
        own.early[epoch] =
            discount * (stay * own.early[epoch - 1] + (1 - before.stay) * before.early[epoch - 1]);
      }
      before = own;
      entering = discount * (1 - stay) * phases.mass[phase];
      elapsed += length;
    }
    return phases;
  }

  /** Stretches grow from the start; the last are single epochs, if the end still has weight. */
  private static Phases fixed(Objective objective, int count, double unsettled, int listed) {
    int horizon = objective.horizon().orElseThrow();
    double discount = objective.discount();
    int late = (int) Math.round((count - 1) * Math.min(LATE_SHARE, 3 * objective.finalWeight()));
    int early = count - 1 - late;
    double reach = Math.min(unsettled, horizon / 2.0);
    Phases phases = new Phases(count, listed);
    for (int phase = 1; phase < count; phase++) {
      double wanted =
          phase <= early ? reach * Math.pow(phase / (early + 1.0), 2) : horizon - (count - phase);
      phases.firstEpoch[phase] =
          (int)
              Math.min(
                  horizon - (count - phase),
                  Math.max(phases.firstEpoch[phase - 1] + 1, Math.round(wanted)));
    }
    phases.addStretch(-1, 0, discount, 0, 1);
    for (int phase = 0; phase < count; phase++) {
      int first = phases.firstEpoch[phase];
      int end = phase + 1 < count ? phases.firstEpoch[phase + 1] : horizon;
      phases.mass[phase] = weight(discount, first, end);
      if (end - first > 1) {
        phases.addStretch(phase, 1, discount, first + 1, end);
      }
      if (end < horizon) {
        phases.addStretch(phase, 0, discount, end, end + 1);
      }
    }
    return phases;
  }

  private Acting add(int from, double stay, double weight) {
    Acting added = new Acting(from, stay, weight, new double[listed]);
    acting.add(added);
    return added;
  }

  /** Adds a slack for the epochs from {@code first} up to {@code end}. */
  private Acting addStretch(int from, double stay, double discount, int first, int end) {
    Acting added = add(from, stay, weight(discount, first, end));
    for (int epoch = first; epoch < Math.min(end, listed); epoch++) {
      added.early[epoch] = StrictMath.pow(discount, epoch);
    }
    return added;
  }

  /** Returns the sum of discount^t for t from {@code first} up to {@code end}. */
  private static double weight(double discount, int first, int end) {
    return discount == 1
        ? end - first
        : StrictMath.pow(discount, first)
            * -StrictMath.expm1((end - first) * StrictMath.log(discount))
            / (1 - discount);
  }

  public int count() {
    return mass.length;
  }

  public List<Acting> acting() {
    return acting;
  }

  public double mass(int phase) {
    return mass[phase];
  }

  /** Returns about the first epoch of a phase. */
  public int firstEpoch(int phase) {
    return firstEpoch[phase];
  }
}
