package dev.fmdp.solvers.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Evaluator;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.PolicyFiles;
import dev.fmdp.solvers.References;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.StopReason;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AutoSolverTest {
  private static final Model MODEL = References.fault("interval-misses.yaml");
  private static final SolveRequest REQUEST = SolveRequest.of(MODEL);

  /** Never maintains anything, whatever it claims; or runs out of memory. */
  private record Idle(String id, Guarantee guarantee, double seconds, boolean fits)
      implements Solver {
    @Override
    public String description() {
      return "does nothing";
    }

    @Override
    public Optional<SolverEstimate> estimate(SolveRequest request) {
      return Optional.of(new SolverEstimate(guarantee, seconds));
    }

    @Override
    public Solution solve(SolveRequest request) {
      if (!fits) {
        throw new TooLargeException(id + " does not fit");
      }
      return Solution.of(this, request, state -> Action.none(30), StopReason.COMPLETED)
          .withLowerBound(700);
    }
  }

  private static AutoSolver among(Solver... solvers) {
    return new AutoSolver(() -> List.of(solvers));
  }

  @Test
  void itPassesOverWhatIsTooSlowOrDoesNotFit() {
    AutoSolver auto =
        among(
            new Idle("slow", Guarantee.OPTIMAL, 100, true),
            new Idle("large", Guarantee.OPTIMAL, 1, false),
            new Idle("rough", Guarantee.APPROXIMATE, 1, true),
            new Idle("bounded", Guarantee.BOUNDED, 100, true));
    assertThat(auto.solve(REQUEST).provenance().solver()).isEqualTo("bounded");
  }

  @Test
  void anExactSolveMustFitTheTimeLimit() {
    AutoSolver auto =
        among(
            new Idle("exact", Guarantee.OPTIMAL, 3, true),
            new Idle("bounded", Guarantee.BOUNDED, 9, true));
    assertThat(auto.solve(REQUEST).provenance().solver()).isEqualTo("exact");
    assertThat(auto.solve(REQUEST.with("timeLimit", 2)).provenance().solver()).isEqualTo("bounded");
  }

  @Test
  void itSaysWhenNothingFits() {
    assertThatThrownBy(() -> among(new Idle("large", Guarantee.BOUNDED, 1, false)).solve(REQUEST))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContaining("raise the heap");
  }

  /** The units do not interact, so their own problems give the optimum, 810. */
  @Test
  void withNoSolverToProveABoundEachComponentStandsAlone() {
    assertThat(
            among(new Idle("large", Guarantee.BOUNDED, 1, false)).proveBound(REQUEST).orElseThrow())
        .isBetween(809.0, 810.0);
  }

  @Property(tries = 60, seed = "1")
  void thatBoundHoldsUnderEveryObjective(@ForAll long seed) {
    Model model = RandomModels.format2(seed, 32);
    State start = RandomModels.state(model, seed);
    assertThat(among().proveBound(SolveRequest.of(model).withStart(start)).orElseThrow())
        .isBetween(0.0, BruteForce.of(model).optimalCost(start) + 1e-9);
  }

  @Test
  void aBaselineReplacesAWorseUnprovenPolicyAndCanBeSaved(@TempDir Path folder) {
    Solution solution = among(new Idle("rough", Guarantee.APPROXIMATE, 1, true)).solve(REQUEST);
    PolicyFiles.write(solution, folder.resolve("policy.json"));
    Policy reopened = PolicyFiles.read(folder.resolve("policy.json")).policy();
    assertThat(Evaluator.of(MODEL).evaluate(reopened).mean()).isCloseTo(810, within(0.01));
  }

  @Test
  void aPlanFollowsACheaperRuleAndKeepsTheBound() {
    Solver idle = new Idle("bounded", Guarantee.BOUNDED, 1, true);
    SolveRequest worn =
        REQUEST.withStart(State.of(IntStream.range(0, 30).map(k -> k == 0 ? 1 : 2).toArray()));
    Plan plan = Plan.make(among(idle), worn);
    assertThat(plan.solution().provenance().solver()).isEqualTo("threshold");
    assertThat(plan.solution().notes()).anyMatch(note -> note.contains("follows that rule"));
    assertThat(plan.action().actingCount()).isEqualTo(1);
    assertThat(plan.cost().mean()).isCloseTo(830, within(0.2));
    // The units' own problems prove the optimum, which beats the solver's bound of 700.
    assertThat(plan.solution().lowerBound().orElseThrow()).isBetween(829.99, 830.0);
    assertThat(Plan.make(idle, worn).solution().provenance().solver()).isEqualTo("bounded");
  }
}
