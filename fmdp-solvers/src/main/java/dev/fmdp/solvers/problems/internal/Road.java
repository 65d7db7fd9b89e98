package dev.fmdp.solvers.problems.internal;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import java.util.List;
import java.util.Map;

/** A line of road sections, where neighbours share set-ups and speed each other's wear. */
public final class Road extends AssetStock {
  private static final List<String> STATES = List.of("failed", "poor", "fair", "good", "new");
  private static final int BEST = STATES.size() - 1;

  /** By state, the chance in percent of dropping a grade between two new neighbours. */
  private static final int[] DROP = {0, 15, 15, 14, 20};

  private static final int[] START_PERCENTAGES = {5, 15, 30, 35, 15};

  @Override
  public String id() {
    return "road";
  }

  @Override
  public String description() {
    return "a simulated, worn road: five grades, neighbour wear, shared set-ups, a discount of 0.96"
        + " and capacity for a tenth of the sections";
  }

  @Override
  public int defaultSize() {
    return 200;
  }

  @Override
  int largeSize() {
    return 1000;
  }

  @Override
  Model.Builder terms(int components) {
    return Model.builder(STATES).discount(0.96).setupCost(8).capacity(Math.max(1, components / 10));
  }

  @Override
  ComponentType type() {
    return ComponentType.builder("section", STATES)
        .option("failed", Option.NONE, 12)
        .option("poor", Option.NONE, 4)
        .option("fair", Option.NONE, 1)
        .option("failed", "rebuild", 80, Map.of("new", 1.0))
        .option("poor", "rebuild", 80, Map.of("new", 1.0))
        .option("poor", "overlay", 30, Map.of("new", 0.6, "good", 0.4))
        .option("fair", "overlay", 24, Map.of("new", 0.9, "good", 0.1))
        .option("fair", "seal", 6, Map.of("good", 0.6, "fair", 0.4))
        .option("good", "seal", 4, Map.of("new", 0.6, "good", 0.4))
        .degradation(Degradation.of(STATES.size(), 1, Road::wear))
        .build();
  }

  /** Each grade that a neighbour has lost adds a percentage point. */
  private static double[] wear(int[] window) {
    int lost = (BEST - window[0]) + (BEST - window[2]);
    return dropOneGrade(STATES.size(), window[1], DROP[window[1]] + lost);
  }

  @Override
  double costScale(Draws draws) {
    return 0.5 + draws.uniform();
  }

  @Override
  int startState(Draws draws) {
    return draws.index(START_PERCENTAGES);
  }
}
