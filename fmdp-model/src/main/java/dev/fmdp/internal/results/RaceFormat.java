package dev.fmdp.internal.results;

/** The names in the result table of a race, which has a run for each scenario and solver. */
public final class RaceFormat {
  public static final String EXPERIMENT = "compare";

  /** Factors. */
  public static final String SCENARIO = "scenario";

  public static final String OUTCOME = "outcome";
  public static final String BATCH = "batch";
  public static final String PUBLISHED_METHOD = "publishedMethod";

  /** Outcome: the solver returned a policy by itself, in time. */
  public static final String OK = "ok";

  /** Outcome: it was cancelled at the time limit, and returned its best policy so far. */
  public static final String STOPPED = "stopped";

  /** Outcome: it went on past the time limit. */
  public static final String OVERRAN = "overran";

  /** Outcome: the model is too large for it, or has a feature that it does not support. */
  public static final String REFUSED = "refused";

  /** Outcome: it or its policy threw, hung or ended its JVM. */
  public static final String FAILED = "failed";

  /** The solver's seconds. Every run has this row, whose note explains the outcome. */
  public static final String TIME = "time";

  /** The policy's true cost. The unit is the objective, and the note says why it is in doubt. */
  public static final String COST = "cost";

  public static final String LOWER_BOUND = "lower-bound";

  /** The simulated runs behind the cost; 0 if it is exact. */
  public static final String SIMULATIONS = "simulations";

  /** The part of the cost's half-width that stands for errors which the runs do not show. */
  public static final String ALLOWANCE = "allowance";

  /** The mean of one batch of runs. Every solver's batch has the same luck. */
  public static final String BATCH_COST = "batch-cost";

  /** The system's size. The note is its credit. */
  public static final String COMPONENTS = "components";

  public static final String REWARD_OFFSET = "reward-offset";

  /** A published cost. The note is its source. */
  public static final String PUBLISHED_COST = "published-cost";

  private RaceFormat() {}
}
