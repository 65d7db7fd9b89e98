package dev.fmdp.solvers.assets.internal;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.costs.Limit;
import dev.fmdp.solvers.internal.lp.PriceSearch;
import dev.fmdp.solvers.internal.work.Work;
import java.util.OptionalInt;

/**
 * Chooses the epochs to price and the classes to solve, from the model's size alone. Work is
 * counted in backups of one pair.
 */
public final class Sizing {
  /** The most first epochs before a tail. */
  static final int MOST_EPOCHS = 400;

  /** With this many times the classes wanted, which only many types cause, the search samples. */
  static final int SAMPLED_BEYOND = 4;

  /** More prices slow the LP by more than they add to the bound. */
  private static final int MOST_PHASES = 64;

  /** Epochs with less weight than this can share the tail's price. */
  private static final double SMALL_WEIGHT = 0.05;

  /** The epochs in which wear forgets the start, if the discount has not done so before. */
  private static final int SETTLING = 60;

  /** First epochs that carry less than this share of all the weight get no prices of their own. */
  private static final double NEGLIGIBLE_SHARE = 1e-4;

  /** One evaluation in the search. The bound is flat near its top, so rough prices lose little. */
  private static final double SEARCH_WORK = 1e5;

  private static final int FEWEST_SEARCH_CLASSES = 16;
  private static final int MOST_SEARCH_CLASSES = 256;

  /** A few seconds: enough to solve each of 100,000 assets with 20 options on its own. */
  private static final double PROOF_WORK = 3e8;

  /** Numbers in a policy's tables: the usual, and the most that first epochs may bring. */
  private static final double USUAL_TABLE = 5e5;

  private static final double LARGEST_TABLE = 1e7;

  /** The policy in hand, the best so far and the first. */
  private static final int POLICIES_HELD = 3;

  /** What an asset or a pair takes beside its tables. */
  private static final double BYTES_EACH = 100;

  private Sizing() {}

  static Schedule schedule(Model model, State start) {
    OptionalInt horizon = model.objective().horizon();
    int epochs = horizon.isPresent() ? horizon.getAsInt() : firstEpochs(model, start);
    return Schedule.of(model, epochs, Math.min(epochs, MOST_PHASES));
  }

  private static int firstEpochs(Model model, State start) {
    if (Limit.of(model).isEmpty()) {
      return 0;
    }
    double discount = Schedule.discountOf(model);
    double backlog = Limit.waiting(model, start) / Limit.jobs(model);
    int listed = model.budget().constantFrom();
    double weighty = Math.ceil(Math.log(SMALL_WEIGHT) / Math.log(discount));
    double affordable = LARGEST_TABLE / (fewestClasses(model) * rowLength(model)) - 1;
    double epochs = Math.min(Math.min(weighty, listed + SETTLING + backlog), affordable);
    epochs = Math.max(1, Math.min(MOST_EPOCHS, epochs));
    return epochs * (1 - discount) < NEGLIGIBLE_SHARE ? 0 : (int) epochs;
  }

  static int searchClasses(Model model, Schedule schedule) {
    double affordable = SEARCH_WORK / solveWork(model, schedule);
    return (int) Math.max(FEWEST_SEARCH_CLASSES, Math.min(MOST_SEARCH_CLASSES, affordable));
  }

  static double proofClasses(Model model, Schedule schedule) {
    return PROOF_WORK / solveWork(model, schedule);
  }

  static int policyClasses(Model model, Schedule schedule) {
    double affordable = USUAL_TABLE / ((schedule.epochs() + 1.0) * rowLength(model));
    return (int) Math.min(model.size(), Math.max(FEWEST_SEARCH_CLASSES, affordable));
  }

  /**
   * Returns about the {@link Work} of a solve, simulation aside, or refuses one that would not fit.
   */
  public static double work(Model model, State start) {
    Schedule schedule = schedule(model, start);
    requireMemory(model, schedule, policyClasses(model, schedule));
    double proof = Math.max(fewestClasses(model), proofClasses(model, schedule));
    double search =
        Limit.of(model).isEmpty()
            ? 0
            : (double) PriceSearch.MOST_ROUNDS
                * Math.min(model.size(), searchClasses(model, schedule));
    return (search + Math.min(model.size(), proof)) * solveWork(model, schedule) * Work.TABLE_ENTRY;
  }

  static void requireMemory(Model model, Schedule schedule, int classes) {
    Limits.requireMemory(
        bytes(model, schedule, classes),
        "assets with " + model.types().size() + " types over " + schedule.epochs() + " epochs",
        schedule.hasTail() ? "use fewer types" : "use fewer types or a shorter horizon");
  }

  private static double bytes(Model model, Schedule schedule, int classes) {
    double rows =
        Math.min(model.size(), fewestClasses(model) + classes) * (schedule.epochs() + 1.0);
    return POLICIES_HELD * Double.BYTES * rows * rowLength(model)
        + BYTES_EACH * model.size()
        + model.types().size() * pairs(model) * (BYTES_EACH + 12.0 * model.stateCount());
  }

  /** One solve backs up each epoch, and eliminates the states a few times for the tail. */
  private static double solveWork(Model model, Schedule schedule) {
    return (schedule.epochs() + 10.0) * pairs(model) + Math.pow(model.stateCount(), 3) / 3;
  }

  private static double fewestClasses(Model model) {
    return Math.min(model.size(), 2.0 * model.types().size());
  }

  private static double rowLength(Model model) {
    return pairs(model) + model.stateCount();
  }

  private static double pairs(Model model) {
    return model.types().stream().mapToInt(type -> type.options().size()).average().orElseThrow();
  }
}
