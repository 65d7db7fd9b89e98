package dev.fmdp.learning.log.internal.panel;

import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.grades.Observations;
import dev.fmdp.learning.log.internal.times.Rounds;

/** Finds rounds that are all zeros, which is how many exports write "not surveyed". */
public final class ZeroRounds {
  /** Fewer zeros, or a smaller share, may be true grades. */
  private static final int FEWEST = 5;

  private static final double SHARE = 0.9;

  private ZeroRounds() {}

  /** {@code best} is the best state, which a whole new stock may well start in. */
  public static void report(Observations observations, Rounds rounds, int best, Remarks remarks) {
    int[] graded = new int[rounds.size()];
    int[] zeros = new int[rounds.size()];
    boolean asNew = true;
    for (int i = 0; i < observations.size(); i++) {
      if (observations.state(i) >= 0) {
        int round = rounds.roundOf(observations.time(i));
        graded[round]++;
        if (observations.fingerprint(i) == Float.floatToIntBits(0)) {
          zeros[round]++;
          asNew = observations.state(i) == best;
        }
      }
    }
    for (int round = 0; round < zeros.length; round++) {
      String text =
          "%s of the %s grades of %s are 0"
              .formatted(zeros[round], graded[round], rounds.label(round));
      if (!asNew && zeros[round] >= Math.max(FEWEST, SHARE * graded[round])) {
        remarks.warn(
            "rounds of zeros",
            () -> text + "; if 0 means 'not surveyed', put unknown: [0] in the template");
      }
      asNew &= 2 * zeros[round] >= graded[round];
    }
  }
}
