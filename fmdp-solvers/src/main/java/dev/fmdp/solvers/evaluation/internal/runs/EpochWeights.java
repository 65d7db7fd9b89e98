package dev.fmdp.solvers.evaluation.internal.runs;

import dev.fmdp.model.Model;
import dev.fmdp.model.Objective;

/**
 * Which epochs a run plays, and what each weighs, under any objective.
 *
 * <p>The first T epochs, the head, are always played and weigh g^t, for the discount g. The rest is
 * priced at m, the mean of the head's last epochs. If the run is not {@linkplain #isExtrapolated
 * extrapolated}, it then goes on with chance g after each epoch, and adds g^T times each epoch's
 * excess over m. That removes the bias of m (Russian roulette). Under average cost, m is all.
 */
public final class EpochWeights {
  /** The weight at which the head ends and the roulette begins. */
  private static final double TAIL_WEIGHT = 0.15;

  /** The longest head is this much work in component-epochs, within the two limits below. */
  private static final double HEAD_WORK = 2e6;

  private static final int ALWAYS_AFFORDABLE = 300;
  private static final int NEVER_AFFORDABLE = 5000;

  /** The head of an extrapolated run is this share of the longest, until it shows drift. */
  private static final int STEADY_STATE_DIVISOR = 4;

  /** The roulette centres on the last sixth of the head. */
  private static final int RECENT_DIVISOR = 6;

  private final Objective objective;
  private final int head;
  private final boolean extrapolated;

  private EpochWeights(Objective objective, int head, boolean extrapolated) {
    this.objective = objective;
    this.head = head;
    this.extrapolated = extrapolated;
  }

  /** Returns unbiased weights where their runs are short enough, and extrapolated ones if not. */
  public static EpochWeights of(Model model) {
    Objective objective = model.objective();
    double discount = objective.discount();
    double horizon = objective.horizon().orElse(Integer.MAX_VALUE);
    double head =
        discount < 1 ? Math.max(1, Math.ceil(Math.log(TAIL_WEIGHT) / Math.log(discount))) : horizon;
    // A horizon that most runs would reach is played in full.
    head = horizon <= head + 1 / (1 - discount) ? horizon : head;
    double longest =
        Math.max(ALWAYS_AFFORDABLE, Math.min(NEVER_AFFORDABLE, HEAD_WORK / model.size()));
    // The later half of an extrapolated run stands for the rest, so it must have the last budget.
    int changing = 2 * model.budget().constantFrom();
    return head <= longest + changing
        ? new EpochWeights(objective, (int) head, false)
        : new EpochWeights(objective, (int) longest / STEADY_STATE_DIVISOR + changing, true);
  }

  /** Returns the weights of runs that end after this many epochs, or at the horizon. */
  public EpochWeights cutTo(int epochs) {
    return objective.plays(epochs)
        ? new EpochWeights(objective, epochs, true)
        : new EpochWeights(objective, objective.horizon().getAsInt(), false);
  }

  /** Returns the number of epochs that every run plays. */
  public int head() {
    return head;
  }

  /** Returns the first of the epochs whose mean prices the rest. */
  public int lateFrom() {
    // The roulette is quietest about a recent mean; an extrapolation needs a precise one.
    return extrapolated ? head / 2 : head - (head + RECENT_DIVISOR - 1) / RECENT_DIVISOR;
  }

  /** Returns whether the epochs after the head are taken to be like its later half. */
  public boolean isExtrapolated() {
    return extrapolated;
  }

  /** Returns whether extrapolated epochs lie between a run's end and a horizon. */
  public boolean skipsToHorizon() {
    return extrapolated && objective.isFinite();
  }

  /** Returns whether every run goes to the horizon. */
  public boolean reachesHorizon() {
    return !objective.plays(head);
  }

  /** Returns the weight of an epoch of the head, or of the roulette's epochs if it is later. */
  public double at(int epoch) {
    return objective.isAverage() ? 0 : Math.pow(objective.discount(), Math.min(epoch, head));
  }

  /** Returns that weight, with an even share of all that follows the head. */
  public double share(int epoch) {
    return at(epoch) + from(head) / head;
  }

  /** Returns the objective's weight on all epochs from this one on. */
  public double from(int epoch) {
    double discount = objective.discount();
    if (objective.isAverage()) {
      return 1;
    }
    return discount == 1
        ? objective.totalWeight() - epoch
        : (Math.pow(discount, epoch) - objective.finalWeight()) / (1 - discount);
  }

  /**
   * Returns the epoch that a run stops before, for a uniform number in (0, 1]. It may be past the
   * horizon, and then the run pays the final cost.
   */
  public long end(double uniform) {
    if (extrapolated || objective.discount() == 0) {
      return head;
    }
    return head
        + 1L
        + (reachesHorizon() ? 0 : (long) (Math.log(uniform) / Math.log(objective.discount())));
  }

  /** Returns the weight of the final cost in a run that stops before the epoch {@code end}. */
  public double ofFinalCost(long end) {
    if (extrapolated) {
      return objective.finalWeight();
    }
    return objective.isFinite() && end > objective.horizon().getAsInt() ? at(head) : 0;
  }

  /** Returns about the mean number of epochs in a run. */
  public double meanLength() {
    return extrapolated || reachesHorizon() ? head : head + 1 / (1 - objective.discount());
  }
}
