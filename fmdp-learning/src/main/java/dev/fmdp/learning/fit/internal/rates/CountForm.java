package dev.fmdp.learning.fit.internal.rates;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.NeighbourCount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Which counts of neighbours multiply the rates: for each level, those in that state or worse, up
 * to the cap. So only the {@code cap} worst neighbours matter, and states between two levels are
 * pooled.
 *
 * @param levels states, in rising order
 */
public record CountForm(List<Integer> levels, int cap) {
  /** More worn neighbours than this are too rare to show whether they add anything. */
  public static final int LARGEST_CAP = 4;

  /** The solvers' work grows with a type's table. */
  private static final int MOST_TALLIES = 100;

  /** Returns whether the type's table tells few enough sets of counts apart to be planned with. */
  public boolean hasSmallTable() {
    return Math.pow(cap + 1, levels.size()) <= MOST_TALLIES;
  }

  /** Returns the covariates of a component whose one worn neighbour is in this state. */
  public double[] ofOne(int state) {
    return levels.stream().mapToDouble(level -> state <= level ? 1 : 0).toArray();
  }

  /** Returns rules for some wear, which gives the chance of each state from each by covariates. */
  public Degradation tabulate(List<String> states, Function<double[], double[][]> wear) {
    ComponentType.Builder type = ComponentType.builder("fitted", states);
    double[][] alone = wear.apply(new double[levels.size()]);
    List<double[]> tallies = new ArrayList<>();
    addTallies(new double[levels.size()], 0, tallies);
    for (int state = 0; state < states.size(); state++) {
      for (double[] counts : tallies) {
        List<NeighbourCount> conditions = atLeast(counts, states);
        double[] row = wear.apply(counts)[state];
        if (conditions.isEmpty() || !Arrays.equals(row, alone[state])) {
          Map<String, Double> to = new LinkedHashMap<>();
          states.forEach(name -> to.put(name, row[to.size()]));
          type.rule(states.get(state), conditions, to);
        }
      }
    }
    return type.build().degradation();
  }

  /** Lists the counts that can occur, greatest first, as the first rule that matches wins. */
  private void addTallies(double[] counts, int level, List<double[]> tallies) {
    if (level == counts.length) {
      tallies.add(counts.clone());
      return;
    }
    for (int count = cap; count >= (level == 0 ? 0 : counts[level - 1]); count--) {
      counts[level] = count;
      addTallies(counts, level + 1, tallies);
    }
  }

  private List<NeighbourCount> atLeast(double[] counts, List<String> states) {
    return IntStream.range(0, counts.length)
        .filter(i -> counts[i] > 0)
        .mapToObj(
            i ->
                NeighbourCount.atLeast(
                    (int) counts[i], states.subList(0, levels.get(i) + 1).toArray(String[]::new)))
        .toList();
  }
}
