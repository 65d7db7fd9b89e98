package org.example.pumps;

import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problem;
import dev.fmdp.solvers.problems.SuiteEntry;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A row of pumps with one crew, of which every other pump is worn at the start. */
public final class Pumps implements Problem {
  private static final Setting<Double> WEAR =
      Setting.ofDouble("wear", 0.1, 0, 1, "The chance that a good pump becomes worn");

  @Override
  public String id() {
    return "pumps";
  }

  @Override
  public String description() {
    return "A row of pumps with one crew";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(WEAR);
  }

  @Override
  public List<SuiteEntry> suiteEntries() {
    return List.of(
        SuiteEntry.of("waterworks", "pumps-clean", 3),
        SuiteEntry.of("waterworks", "pumps-gritty", 3).with("wear", 0.3));
  }

  @Override
  public Instance instance(int components, Settings settings) {
    double wear = settings.get(WEAR);
    Model model =
        Model.builder("failed", "worn", "good")
            .discount(0.9)
            .capacity(1)
            .type(
                "pump",
                pump ->
                    pump.option("failed", "none", 8)
                        .option("failed", "replace", 12, Map.of("good", 1.0))
                        .option("worn", "service", 3, Map.of("good", 1.0))
                        .rule(List.of("good"), Map.of("good", 1 - wear, "worn", wear))
                        .rule(List.of("worn"), Map.of("worn", 0.7, "failed", 0.3))
                        .rule(List.of("failed"), Map.of("failed", 1.0)))
            .components("pump", components)
            .build();
    return Instance.of(model)
        .withStart(State.of(IntStream.range(0, components).map(k -> 1 + k % 2).toArray()));
  }
}
