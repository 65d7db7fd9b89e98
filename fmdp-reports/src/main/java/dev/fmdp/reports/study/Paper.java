package dev.fmdp.reports.study;

import static dev.fmdp.internal.results.ResultFormat.MEASURE;
import static dev.fmdp.internal.results.ResultFormat.METHOD;
import static dev.fmdp.internal.results.ResultFormat.UNIT;
import static dev.fmdp.internal.results.ResultFormat.VALUE;

import dev.fmdp.reports.results.Observations;
import java.util.Collections;
import java.util.stream.IntStream;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** What Xu, Liu, Zhao and Wang publish in their Section 6, and the studies that test it. */
public final class Paper {
  static final String CITATION =
      "Xu, Liu, Zhao and Wang, “Online reinforcement learning for condition-based group maintenance"
          + " using factored Markov decision processes” (European Journal of Operational Research,"
          + " doi:10.1016/j.ejor.2023.11.039)";

  public static final String ACCURACY = "accuracy";
  public static final String SOLVE_TIME = "solve-time";
  public static final String GROUPS = "groups";
  public static final String SAMPLES = "samples-needed";
  public static final String LEARNED_COST = "learned-cost";

  /** The method under which the paper's own figures are shown. */
  static final String PUBLISHED = "published";

  /** The method under which the sample bound of Theorem 2 is recorded. */
  static final String SAMPLE_BOUND = "theorem-2";

  /** The learner that is fmdp's version of Algorithm 2. */
  public static final String OUR_LEARNER = "structure";

  /** Figure 1b goes up to this many components. */
  static final int LARGEST_IN_FIGURE_1B = 10;

  /** The limit that the text gives for Figure 1a's value error, in percent. */
  public static final double VALUE_ERROR_LIMIT = 12;

  private static final int[] TABLE_3_SETUP_COSTS = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 15, 20, 30, 50};
  private static final int[] TABLE_3_GROUPS = {4, 4, 4, 4, 4, 3, 3, 3, 3, 3, 3, 3, 2, 1};

  private Paper() {}

  /**
   * Returns Table 3, as the rows of the method {@link #PUBLISHED}, or no rows if what was measured
   * is another system than the paper's.
   */
  public static Observations table3Beside(Observations measured) {
    if (!measured.levels("scenario").stream().allMatch("wide-ring"::equals)) {
      return Observations.NONE;
    }
    int rows = TABLE_3_GROUPS.length;
    return Observations.of(
        Table.create(
            StringColumn.create(METHOD, Collections.nCopies(rows, PUBLISHED)),
            StringColumn.create(MEASURE, Collections.nCopies(rows, "groups")),
            StringColumn.create(
                Labels.SETUP_COST, IntStream.of(TABLE_3_SETUP_COSTS).mapToObj(String::valueOf)),
            StringColumn.create(VALUE, IntStream.of(TABLE_3_GROUPS).mapToObj(String::valueOf)),
            StringColumn.create(UNIT, Collections.nCopies(rows, "groups"))));
  }
}
