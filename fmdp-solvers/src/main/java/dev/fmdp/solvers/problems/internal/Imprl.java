package dev.fmdp.solvers.problems.internal;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problem;
import dev.fmdp.solvers.problems.PublishedScore;
import dev.fmdp.solvers.problems.SuiteEntry;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The k-out-of-5 system of omniscientoctopus/imprl, with every state seen. */
public final class Imprl implements Problem {
  private static final String SOURCE = "omniscientoctopus/imprl";
  private static final String CAVEAT =
      "with every state seen. The original has noisy, paid inspection, so our optimum is only a"
          + " lower bound on its scores, and never a win over them";
  private static final List<String> STATES = List.of("failed", "major", "minor", "new");

  /**
   * A component, with chances in percent.
   *
   * @param success the chance that a replacement works
   * @param wear from major, minor and new, the chance of each next state
   */
  @SuppressWarnings("ArrayRecordComponent") // Private constants, never compared or changed.
  private record Unit(double cost, int success, int[]... wear) {}

  private static final List<Unit> UNITS =
      List.of(
          new Unit(30, 100, row(9, 91, 0, 0), row(4, 9, 87, 0), row(0, 5, 13, 82)),
          new Unit(90, 90, row(15, 85, 0, 0), row(4, 18, 78, 0), row(0, 9, 19, 72)),
          new Unit(80, 95, row(9, 91, 0, 0), row(6, 9, 85, 0), row(0, 4, 17, 79)),
          new Unit(250, 85, row(11, 89, 0, 0), row(5, 12, 83, 0), row(0, 8, 12, 80)),
          new Unit(350, 80, row(7, 93, 0, 0), row(0, 10, 90, 0), row(0, 0, 12, 88)));

  /** The published costs of replacing on failure, for k from 1. */
  private static final double[] REPLACE_ON_FAILURE = {1503.9, 1502.8, 1658, 4040.2, 23825.1};

  private static final Setting<Integer> NEEDS =
      Setting.ofInt("needs", 4, 1, UNITS.size(), "k, how many components must work");

  private static int[] row(int... percentages) {
    return percentages;
  }

  @Override
  public String id() {
    return "imprl-k-of-5";
  }

  @Override
  public String description() {
    return "the k-out-of-5 system of " + SOURCE + " over 50 epochs, " + CAVEAT;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(NEEDS);
  }

  @Override
  public OptionalInt fixedSize(Settings settings) {
    return OptionalInt.of(UNITS.size());
  }

  @Override
  public List<SuiteEntry> suiteEntries() {
    return IntStream.rangeClosed(1, UNITS.size())
        .mapToObj(
            k -> SuiteEntry.of(id(), "imprl-" + k + "-of-5", UNITS.size()).with(NEEDS.key(), k))
        .toList();
  }

  @Override
  public Instance instance(int components, Settings settings) {
    int needs = settings.get(NEEDS);
    Model.Builder model =
        Model.builder(STATES)
            .independent()
            .discount(0.99)
            .horizon(50)
            .systemFailure(SystemFailure.of(needs, 2400));
    for (int k = 0; k < UNITS.size(); k++) {
      model.components(type("c" + (k + 1), UNITS.get(k)), 1);
    }
    return Instance.of(model.build())
        .withCredit("The model is from " + SOURCE + ", " + CAVEAT + ".")
        .withPublishedScore(
            PublishedScore.of("replace on failure", REPLACE_ON_FAILURE[needs - 1], SOURCE)
                .withNote("simulated; comparable with run-to-failure"));
  }

  private static ComponentType type(String name, Unit unit) {
    ComponentType.Builder type = ComponentType.builder(name, STATES);
    for (String state : STATES.subList(0, STATES.size() - 1)) {
      type.option(
          state,
          "replace",
          unit.cost(),
          Map.of("new", unit.success() / 100.0, state, (100 - unit.success()) / 100.0));
    }
    return type.degradation(
            Degradation.of(
                STATES.size(),
                0,
                own ->
                    IntStream.of(own[0] == 0 ? row(100, 0, 0, 0) : unit.wear()[own[0] - 1])
                        .mapToDouble(percent -> percent / 100.0)
                        .toArray()))
        .build();
  }
}
