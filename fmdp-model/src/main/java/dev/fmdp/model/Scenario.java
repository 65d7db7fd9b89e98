package dev.fmdp.model;

import dev.fmdp.internal.text.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * The built-in systems, at any number of components. All are rings of failed, worn or good units.
 */
public enum Scenario {
  /** The paper's Section 6.1: a failed unit costs 10 and is good again at once. */
  SMALL_RING("the paper's Section 6.1: radius 1, and a failed unit is renewed at once"),
  /** As {@link #SMALL_RING}, but a failed unit stays failed until the next inspection. */
  LINGERING_RING("small-ring, but a failed unit harms its neighbours until the next inspection"),
  /** The paper's Section 6.2, read so that its probabilities add up to 1. */
  WIDE_RING("the paper's Section 6.2: radius 2, with weak neighbour effects"),
  /** A worn unit barely harms itself, but makes those two places away fail. */
  CASCADE("radius 2: a worn unit makes those two places away fail"),
  /**
   * {@link #SMALL_RING} with cost scales from 0.7 to 1.3, and capacity for a tenth of the units.
   */
  VARIED_RING("small-ring with costs that vary by unit, and capacity for a tenth of the units");

  private static final List<String> STATES = List.of("failed", "worn", "good");
  private static final int FAILED = 0;
  private static final int WORN = 1;
  private static final int GOOD = 2;

  private final String description;

  Scenario(String description) {
    this.description = description;
  }

  /** Returns the scenario with this id, such as {@code small-ring}. */
  public static Scenario byId(String id) {
    return Arrays.stream(values())
        .filter(scenario -> scenario.id().equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                Names.unknown("scenario", id, Arrays.stream(values()).map(Scenario::id).toList()));
  }

  /** Returns the name used on the command line. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns a one-line description. */
  public String description() {
    return description;
  }

  /** Returns the scenario with this many components. */
  public Model model(int components) {
    Model.Builder model =
        Model.builder(STATES)
            .layout(Layout.RING)
            .setupCost(3)
            .discount(this == CASCADE ? 0.9 : 0.8);
    model.requireRoom(components);
    ComponentType unit =
        ComponentType.builder("unit", STATES)
            .option(
                "failed", Option.NONE, 10, Map.of(this == LINGERING_RING ? "failed" : "good", 1.0))
            .option("worn", "replace", 2, Map.of("good", 0.8, "worn", 0.2))
            .degradation(wear())
            .build();
    if (this != VARIED_RING) {
      return model.capacity(unit.radius() == 1 ? 3 : 5).components(unit, components).build();
    }
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < components; k++) {
      model.component(
          new Component(model.nextId(), unit, (700 + random.nextInt(601)) / 1000.0, false));
    }
    return model.capacity(Math.max(1, components / 10)).build();
  }

  private Degradation wear() {
    int radius = this == WIDE_RING || this == CASCADE ? 2 : 1;
    return Degradation.of(
        3,
        radius,
        window -> {
          if (window[radius] == FAILED) {
            return new double[] {0, 0, 1};
          }
          return switch (this) {
            case WIDE_RING -> wide(window);
            case CASCADE -> cascade(window);
            case SMALL_RING, LINGERING_RING, VARIED_RING -> tabled(window);
          };
        });
  }

  /** The paper's Tables 1 and 2, by the worse and the better neighbour. */
  private static double[] tabled(int[] window) {
    int worse = Math.min(window[0], window[2]);
    int better = Math.max(window[0], window[2]);
    int column = better * (better + 1) / 2 + worse;
    if (window[1] == WORN) {
      int fails = new int[] {50, 40, 30, 35, 20, 10}[column];
      return percentages(fails, 100 - fails);
    }
    return percentages(
        new int[] {20, 10, 15, 10, 5, 0}[column], new int[] {30, 30, 15, 20, 15, 10}[column]);
  }

  private static double[] wide(int[] window) {
    double stays = 1;
    for (int state : window) {
      stays *= (85 + 5 * state) / 100.0;
    }
    double leaves = 1 - stays;
    return window[2] == WORN
        ? new double[] {leaves, stays, 0}
        : new double[] {leaves * 8 / 17, leaves * 9 / 17, stays};
  }

  private static double[] cascade(int[] window) {
    int fails = window[2] == WORN ? 5 : 1;
    fails += (window[0] == GOOD ? 0 : 6) + (window[4] == GOOD ? 0 : 6);
    fails += (window[1] == GOOD ? 0 : 1) + (window[3] == GOOD ? 0 : 1);
    return percentages(fails, window[2] == WORN ? 100 - fails : 4);
  }

  private static double[] percentages(int failed, int worn) {
    return new double[] {failed / 100.0, worn / 100.0, (100 - failed - worn) / 100.0};
  }
}
