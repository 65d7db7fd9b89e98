package dev.fmdp.solvers.problems.internal;

import dev.fmdp.model.Budget;
import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Terms;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problem;
import dev.fmdp.solvers.problems.SuiteEntry;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A simulated agency's stock: assets of one type, whose sizes and present states are drawn. */
abstract class AssetStock implements Problem {
  private static final Setting<Integer> SEED =
      Setting.ofInt("seed", 1, 0, Integer.MAX_VALUE, "the seed of the sizes and the start state");

  static final Setting<Double> BUDGET =
      Setting.ofDouble(
          "budget",
          0,
          0,
          1e6,
          "each epoch's budget for each unit of size, in place of the capacity; 0 for none");

  /** Returns the states and the terms, for this many assets. */
  abstract Model.Builder terms(int components);

  abstract ComponentType type();

  abstract double costScale(Draws draws);

  abstract int startState(Draws draws);

  /** Returns the larger of its two sizes in the suite; the smaller is its default. */
  abstract int largeSize();

  @Override
  public List<Setting<?>> settings() {
    return List.of(SEED, BUDGET);
  }

  @Override
  public List<SuiteEntry> suiteEntries() {
    return Stream.of(defaultSize(), largeSize())
        .map(size -> SuiteEntry.of("realistic", id() + "-" + size, size))
        .toList();
  }

  @Override
  public Instance instance(int components, Settings settings) {
    Draws draws = new Draws(settings.get(SEED));
    ComponentType type = type();
    Model.Builder model = terms(components);
    for (int k = 1; k <= components; k++) {
      // Three decimals keep the model's file short.
      double scale = Math.rint(1000 * costScale(draws)) / 1000;
      model.component(new Component(Integer.toString(k), type, scale, false));
    }
    return Instance.of(budgeted(model.build(), settings))
        .withStart(State.of(IntStream.range(0, components).map(k -> startState(draws)).toArray()));
  }

  /** Returns the model with the settings' budget, if they give one, in place of its capacity. */
  static Model budgeted(Model model, Settings settings) {
    if (settings.get(BUDGET) == 0) {
      return model;
    }
    double size =
        model.components().stream().mapToDouble(Component::costScale).reduce(0, Double::sum);
    Terms terms =
        model.terms().withoutCapacity().withBudget(Budget.of(settings.get(BUDGET) * size));
    return model.toBuilder().terms(terms).build();
  }

  /** Returns the wear of an asset that drops one grade with a chance in percent, or else stays. */
  static double[] dropOneGrade(int stateCount, int state, int percent) {
    double[] next = new double[stateCount];
    if (state == 0) {
      next[0] = 1;
    } else {
      next[state] = (100 - percent) / 100.0;
      next[state - 1] = percent / 100.0;
    }
    return next;
  }
}
