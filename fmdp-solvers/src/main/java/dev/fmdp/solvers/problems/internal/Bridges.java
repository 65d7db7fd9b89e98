package dev.fmdp.solvers.problems.internal;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import java.util.List;
import java.util.Map;

/** A stock of bridges, rated from 3 to 9, which have only their crews in common. */
public final class Bridges extends AssetStock {
  private static final List<String> STATES = List.of("r3", "r4", "r5", "r6", "r7", "r8", "r9");

  /** By state, the chance in percent of dropping a grade. */
  private static final int[] DROP = {0, 7, 6, 6, 8, 15, 30};

  private static final int[] START_PERCENTAGES = {2, 6, 18, 27, 30, 13, 4};

  /** The standard deviation of the logarithm of a bridge's size. */
  private static final double SIZE_SPREAD = 0.7;

  @Override
  public String id() {
    return "bridges";
  }

  @Override
  public String description() {
    return "simulated, worn bridges of very uneven size: seven grades, no neighbour effects, a"
        + " discount of 0.96 and capacity for one in 25";
  }

  @Override
  public int defaultSize() {
    return 500;
  }

  @Override
  int largeSize() {
    return 5000;
  }

  @Override
  Model.Builder terms(int components) {
    return Model.builder(STATES).discount(0.96).capacity(Math.max(1, components / 25));
  }

  @Override
  ComponentType type() {
    Map<String, Double> rehabilitated = Map.of("r6", 0.1, "r7", 0.7, "r8", 0.2);
    return ComponentType.builder("bridge", STATES)
        .option("r3", Option.NONE, 60)
        .option("r4", Option.NONE, 25)
        .option("r5", Option.NONE, 6)
        .option("r6", Option.NONE, 1)
        .option("r3", "replace", 300, Map.of("r9", 1.0))
        .option("r4", "replace", 300, Map.of("r9", 1.0))
        .option("r5", "replace", 300, Map.of("r9", 1.0))
        .option("r4", "rehab", 140, rehabilitated)
        .option("r5", "rehab", 90, rehabilitated)
        .option("r6", "rehab", 70, rehabilitated)
        .option("r6", "preserve", 12, Map.of("r7", 0.6, "r6", 0.4))
        .option("r7", "preserve", 12, Map.of("r8", 0.6, "r7", 0.4))
        .degradation(
            Degradation.of(
                STATES.size(), 0, own -> dropOneGrade(STATES.size(), own[0], DROP[own[0]])))
        .build();
  }

  @Override
  double costScale(Draws draws) {
    return StrictMath.exp(SIZE_SPREAD * draws.normal());
  }

  @Override
  int startState(Draws draws) {
    return draws.index(START_PERCENTAGES);
  }
}
