package dev.fmdp.reports.study;

import dev.fmdp.reports.results.Observation;
import dev.fmdp.reports.results.Observations;
import java.util.Map;
import java.util.stream.IntStream;

/** What Xu, Liu, Zhao and Wang publish in their Section 6, and the studies that test it. */
final class Paper {
  static final String CITATION =
      "Xu, Liu, Zhao and Wang, “Online reinforcement learning for condition-based group maintenance"
          + " using factored Markov decision processes” (European Journal of Operational Research,"
          + " doi:10.1016/j.ejor.2023.11.039)";

  static final String ACCURACY = "accuracy";
  static final String SOLVE_TIME = "solve-time";
  static final String GROUPS = "groups";
  static final String SAMPLES = "samples-needed";
  static final String LEARNED_COST = "learned-cost";

  /** The limit that the text gives for Figure 1a's value error, in percent. */
  static final double VALUE_ERROR_LIMIT = 12;

  private static final int[] TABLE_3_SETUP_COSTS = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 15, 20, 30, 50};
  private static final int[] TABLE_3_GROUPS = {4, 4, 4, 4, 4, 3, 3, 3, 3, 3, 3, 3, 2, 1};

  private Paper() {}

  /** Returns Table 3, as the rows of a method named {@code published}. */
  static Observations table3() {
    return new Observations(
        IntStream.range(0, TABLE_3_GROUPS.length)
            .mapToObj(
                i ->
                    new Observation(
                        "published",
                        Map.of(Labels.SETUP_COST, Integer.toString(TABLE_3_SETUP_COSTS[i])),
                        "",
                        "groups",
                        TABLE_3_GROUPS[i],
                        Double.NaN,
                        "groups",
                        "ok",
                        ""))
            .toList());
  }
}
