package dev.fmdp.benchmarks.plans.internal;

import dev.fmdp.model.Component;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.Terms;
import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problems;
import dev.fmdp.solvers.problems.internal.Draws;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The systems whose plans the manual reports, some of which no problem makes. */
final class PlanSystems {
  private static final Map<String, Supplier<Model>> RINGS = new LinkedHashMap<>();

  static {
    for (int size : List.of(100, 1000)) {
      RINGS.put("uneven-ring-" + size, () -> unevenRing(size, size / 10));
      RINGS.put("uneven-ring-" + size + "-half-crews", () -> unevenRing(size, size / 20));
    }
    RINGS.put("varied-ring-1000-average", () -> variedRing(Terms::withAverageCost));
    RINGS.put(
        "varied-ring-1000-horizon",
        () -> variedRing(terms -> terms.withHorizon(50).withDiscount(1)));
  }

  private static final List<String> SCENARIOS =
      List.of(
          "varied-ring:100000",
          "road:200",
          "road:1000",
          "bridges:5000",
          "bridges:500:budget=3",
          "bridges:5000:budget=3",
          "bridges:100000:budget=3",
          "road:1000:budget=2.5",
          "pipes:1000",
          "sysadmin",
          "imprl-hidden",
          "buried:5000",
          "buried:100000");

  private PlanSystems() {}

  /** Returns the names of all the systems and suites. */
  static Stream<String> usual() {
    return Stream.of(List.of("panel"), RINGS.keySet(), SCENARIOS).flatMap(names -> names.stream());
  }

  /** Returns one of the rings above, or any scenario. */
  static Instance instance(String name) {
    Supplier<Model> ring = RINGS.get(name);
    return ring == null ? Problems.instance(name) : Instance.of(ring.get());
  }

  private static Model variedRing(UnaryOperator<Terms> change) {
    Model ring = Scenario.VARIED_RING.model(1000);
    return ring.toBuilder().terms(change.apply(ring.terms())).build();
  }

  /** As {@code varied-ring}, but with the cost scales that Python draws. */
  private static Model unevenRing(int size, int crews) {
    Model like = Scenario.VARIED_RING.model(size);
    Model.Builder ring = Model.builder(like.states()).terms(like.terms().withCapacity(crews));
    Draws draws = new Draws(1);
    for (Component unit : like.components()) {
      double scale = Math.rint(700 + 600 * draws.uniform()) / 1000;
      ring.component(new Component(unit.id(), unit.type(), scale, false));
    }
    return ring.build();
  }
}
