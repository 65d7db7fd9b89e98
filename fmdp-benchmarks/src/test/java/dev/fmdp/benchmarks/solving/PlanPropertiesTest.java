package dev.fmdp.benchmarks.solving;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.benchmarks.solving.StressSystem.Kind;
import dev.fmdp.solvers.SolveRequest;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** What {@code stress} says must always hold. A smaller seed is no simpler, so none is sought. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class PlanPropertiesTest {
  @Property(tries = 20, seed = "1")
  void everyFigureIsTrueOfASystemThatCanBeListed(@ForAll long seed) {
    assertNoFault(Kind.SMALL, seed);
  }

  @Property(tries = 3, seed = "2")
  void everyFigureIsTrueOfLikeComponents(@ForAll long seed) {
    assertNoFault(Kind.LIKE, seed);
  }

  @Property(tries = 2, seed = "3")
  void everyFigureIsTrueOfUncoupledPieces(@ForAll long seed) {
    assertNoFault(Kind.UNCOUPLED, seed);
  }

  @Property(tries = 1, seed = "4")
  void theFiguresOfALargeSystemAgree(@ForAll long seed) {
    assertNoFault(Kind.LARGE, seed);
  }

  private static void assertNoFault(Kind kind, long seed) {
    StressSystem system = StressSystem.of(kind, seed);
    SolveRequest request = SolveRequest.of(system.model()).withSeed(seed);

    assertThat(new StressRun(system, request).check().faults()).as("%s", system).isEmpty();
  }
}
