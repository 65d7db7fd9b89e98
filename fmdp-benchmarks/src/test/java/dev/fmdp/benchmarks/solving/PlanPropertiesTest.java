package dev.fmdp.benchmarks.solving;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.benchmarks.solving.StressSystem.Kind;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solvers;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.LongRange;

/** What {@code stress} says must always hold. A smaller seed is no simpler, so none is sought. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, generation = GenerationMode.EXHAUSTIVE)
class PlanPropertiesTest {
  /** These are the experiment's first systems, which include every kind. */
  @Property
  void everyFigureIsTrue(@ForAll @LongRange(min = 1, max = 7) long seed) {
    StressSystem system = StressSystem.of(seed);
    SolveRequest request = SolveRequest.of(system.model()).withSeed(seed);

    assertThat(new StressRun(system, request).check().faults()).as("%s", system).isEmpty();
  }

  /** This needs no simulation, so it can meet many more combinations of terms. */
  @Property
  void anOptimalPlanValuesOtherWorkExactly(@ForAll @LongRange(min = 101, max = 140) long seed) {
    StressSystem system = StressSystem.of(Kind.SMALL, seed);
    SolveRequest request = SolveRequest.of(system.model()).withSeed(seed).withStart(system.start());
    Plan plan = Plan.make(Solvers.byId("exact"), request);
    Truth truth = new Truth(Kind.SMALL, system.model(), system.start());
    Verdicts verdicts = new Verdicts();
    WorkChecks work = new WorkChecks(request, truth, verdicts);

    new PlanChecks(request, truth, verdicts).bound(plan.lowerBound(), "exact", plan.cost());
    work.priorities(plan);
    work.forbiddingUnchosenWork(plan);
    work.overruling(plan);

    assertThat(verdicts.faults()).as("%s", system).isEmpty();
  }
}
