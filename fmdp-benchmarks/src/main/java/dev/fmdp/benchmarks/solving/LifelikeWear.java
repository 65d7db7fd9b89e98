package dev.fmdp.benchmarks.solving;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.NeighbourCount;
import dev.fmdp.model.Option;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Draws component types like those that agencies run: graded wear, and sudden failures that may be
 * rare and dear.
 *
 * @param coupling worn neighbours multiply the chances of wear by up to 1 + coupling
 * @param rarest the chance of a failure from the best state
 * @param slow whether all wear is a hundred times slower, so that the long run comes late
 * @param absorbing whether a failure is for ever
 */
record LifelikeWear(
    List<String> states, double coupling, double rarest, boolean slow, boolean absorbing) {
  static final double REPLACEMENT = 10;
  private static final double RAREST_FAILURE = 1e-7;

  /** A failure costs at most this many replacements. */
  private static final double DEAREST_FAILURE = 1e6;

  static LifelikeWear draw(int stateCount, boolean spreads, SplittableRandom random) {
    return new LifelikeWear(
        IntStream.rangeClosed(1, stateCount).mapToObj(grade -> "g" + grade).toList(),
        spreads ? random.nextDouble(0.1, 1) : 0,
        logUniform(random, random.nextBoolean() ? RAREST_FAILURE : 0.003, 0.03),
        random.nextInt(4) == 0,
        random.nextInt(5) == 0);
  }

  ComponentType type(String name, boolean network, SplittableRandom random) {
    int best = states.size() - 1;
    double likeliest = best == 1 ? rarest : logUniform(random, rarest, 0.3);
    // The rarer a failure, the more it may cost, so that rare ones still matter.
    double failure = REPLACEMENT * logUniform(random, 1, Math.min(DEAREST_FAILURE, 2 / likeliest));
    double drop = Math.min(0.4, best / random.nextDouble(8, 40));
    ComponentType.Builder type = options(name, failure, random);
    if (!network) {
      return type.degradation(
              Degradation.of(
                  states.size(),
                  coupling > 0 ? 1 : 0,
                  window -> {
                    double worn = 1 - (window[0] + window[window.length - 1]) / (2.0 * best);
                    return next(window[window.length / 2], worn, drop, likeliest);
                  }))
          .build();
    }
    String[] worse = states.subList(0, states.size() / 2).toArray(String[]::new);
    for (int own = 0; own <= best; own++) {
      for (int count = coupling > 0 ? 2 : 0; count >= 0; count--) {
        type.rule(
            states.get(own),
            count == 0 ? List.of() : List.of(NeighbourCount.atLeast(count, worse)),
            byName(next(own, count / 2.0, drop, likeliest)));
      }
    }
    return type.build();
  }

  private ComponentType.Builder options(String name, double failure, SplittableRandom random) {
    int best = states.size() - 1;
    double upkeep = random.nextDouble(0, 0.4) * REPLACEMENT;
    double repairWorks = random.nextDouble(0.5, 0.95);
    double repair = random.nextDouble(0.1, 0.4) * REPLACEMENT;
    Map<String, Double> renewed = Map.of(states.get(best), 1.0);
    ComponentType.Builder type =
        ComponentType.builder(name, states).option(states.get(0), Option.NONE, failure);
    if (!absorbing) {
      type.option(states.get(0), "replace", failure + REPLACEMENT, renewed);
    }
    for (int state = 1; state < best; state++) {
      String grade = states.get(state);
      double running = upkeep * Math.pow((best - state) / (best - 1.0), 2);
      type.option(grade, Option.NONE, running)
          .option(grade, "replace", REPLACEMENT, renewed)
          .option(
              grade,
              "repair",
              repair,
              Map.of(states.get(state + 1), repairWorks, grade, 1 - repairWorks));
    }
    return type;
  }

  /**
   * A working component fails, with a chance that grows geometrically from the best grade to the
   * last working one, or else may drop a grade.
   *
   * @param neighbours how worn they are, from 0 to 1
   */
  private double[] next(int own, double neighbours, double drop, double likeliest) {
    int best = states.size() - 1;
    double[] next = new double[states.size()];
    if (own == 0) {
      next[0] = 1;
      return next;
    }
    double load = (1 + coupling * neighbours) * (slow ? 0.01 : 1);
    double wornShare = (best - own) / Math.max(1.0, best - 1);
    next[0] = load * rarest * Math.pow(likeliest / rarest, wornShare);
    double drops = own > 1 ? (1 - next[0]) * load * drop : 0;
    next[own - 1] += drops;
    next[own] = 1 - next[0] - drops;
    return next;
  }

  private Map<String, Double> byName(double[] row) {
    Map<String, Double> named = new HashMap<>();
    IntStream.range(0, row.length).forEach(to -> named.put(states.get(to), row[to]));
    return named;
  }

  static double logUniform(SplittableRandom random, double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "rarest failure %.0e", rarest)
        + (slow ? ", slow" : "")
        + (absorbing ? ", absorbing" : "");
  }
}
