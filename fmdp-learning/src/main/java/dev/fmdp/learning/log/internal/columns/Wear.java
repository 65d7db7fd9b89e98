package dev.fmdp.learning.log.internal.columns;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How like a condition one column is, over some pairs of visits with no work between. A condition
 * agrees with its last value better than with another component's, and mostly changes one way. Both
 * are sign tests.
 *
 * @param closer the values that are nearer to their own last one than to a shuffled one
 * @param farther those that are nearer to the shuffled one
 * @param against the changes that go against the usual way
 * @param distance the sum of all changes' sizes
 * @param words the different words whose order was chosen to suit the changes; 0 for numbers
 */
record Wear(
    int pairs, int closer, int farther, int changes, int against, double distance, int words) {
  static final Wear NONE = new Wear(0, 0, 0, 0, 0, 0, 0);

  /** Evidence counts from odds of 20 to 1, in nats. */
  static final double MARGIN = 3;

  /** With fewer comparisons, a true grade may well fail a test. */
  private static final int FEWEST = 20;

  /** A share of a sign test's hits that is this near a half is no better than chance. */
  private static final double CHANCE = 0.6;

  /** A round may start this share of the usual gap early. */
  private static final double EARLY = 0.05;

  /** An odd multiplier, which shuffles the rows' numbers the same way in every run. */
  private static final int SHUFFLE = 0x9E3779B1;

  /** {@code levels} are NaN where there is no grade. Unless {@code ordered}, they are codes. */
  static Wear of(Pairing pairing, double[] levels, boolean ordered, double[] times, BitSet worked) {
    List<int[]> steps = new ArrayList<>();
    for (int row : pairing.later) {
      int last = Double.isNaN(levels[row]) ? -1 : pairing.before[row];
      while (last >= 0 && Double.isNaN(levels[last]) && !worked.get(last)) {
        last = pairing.before[last];
      }
      if (last >= 0 && !worked.get(last)) {
        steps.add(new int[] {last, row});
      }
    }
    double first = steps.stream().mapToDouble(step -> times[step[0]]).min().orElse(0);
    double gap =
        StatUtils.percentile(
            steps.stream().mapToDouble(step -> times[step[1]] - times[step[0]]).toArray(), 50);
    // Shuffled within a round, as the wear of a whole stock makes any pairs of one time agree.
    steps.sort(
        Comparator.<int[]>comparingDouble(
                step -> Math.floor((times[step[0]] - first) / gap + EARLY))
            .thenComparingInt(step -> Integer.rotateLeft(step[0] * SHUFFLE, 16) * SHUFFLE));
    Map<Double, Double> flow = ordered ? Map.of() : outflow(steps, levels);
    int[] nearer = new int[3];
    int[] moves = new int[3];
    double distance = 0;
    for (int i = 0; i < steps.size(); i++) {
      double from = levels[steps.get(i)[0]];
      double to = levels[steps.get(i)[1]];
      double other = levels[steps.get((i + 1) % steps.size())[0]];
      distance += apart(from, to, ordered);
      nearer[
          1
              + Integer.signum(
                  Double.compare(apart(from, to, ordered), apart(other, to, ordered)))]++;
      moves[from == to ? 1 : flow.getOrDefault(to, to) < flow.getOrDefault(from, from) ? 0 : 2]++;
    }
    int against = ordered ? Math.min(moves[0], moves[2]) : moves[2];
    return new Wear(
        steps.size(), nearer[0], nearer[2], moves[0] + moves[2], against, distance, flow.size());
  }

  private static double apart(double one, double other, boolean ordered) {
    return ordered ? Math.abs(one - other) : one == other ? 0 : 1;
  }

  /** Orders words by the share of their changes that leave them. */
  private static Map<Double, Double> outflow(List<int[]> steps, double[] levels) {
    return steps.stream()
        .filter(step -> levels[step[0]] != levels[step[1]])
        .flatMap(step -> Stream.of(Map.entry(levels[step[0]], 1), Map.entry(levels[step[1]], 0)))
        .collect(
            Collectors.groupingBy(Map.Entry::getKey, Collectors.averagingInt(Map.Entry::getValue)));
  }

  double agreement() {
    return Pairing.evidence(closer, closer + farther, 0.5);
  }

  double direction() {
    return Math.max(0, Pairing.evidence(changes - against, changes, 0.5) - words / 2.0);
  }

  /** Returns the evidence of both tests. What never changes, or never agrees, has none. */
  double evidence() {
    return changes == 0 || closer == 0 ? 0 : agreement() + direction();
  }

  double evidencePerPair() {
    return evidence() / Math.max(1, pairs);
  }

  boolean convinces() {
    return agreement() >= MARGIN && direction() >= MARGIN;
  }

  boolean isLikeShuffled() {
    return closer + farther >= Math.max(FEWEST, pairs / FEWEST * 2)
        && closer < CHANCE * (closer + farther);
  }

  @Override
  public String toString() {
    return changes == 0
        ? "never changes"
        : "%s of %s changes go one way, and %s of %s values are nearer their last than a shuffled one"
            .formatted(changes - against, changes, closer, closer + farther);
  }

  /** Returns whether many changes show nothing of a condition. */
  boolean isNoise() {
    return changes >= FEWEST && evidence() < MARGIN;
  }
}
