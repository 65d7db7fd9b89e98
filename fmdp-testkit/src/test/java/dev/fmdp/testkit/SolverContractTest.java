package dev.fmdp.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.model.Action;
import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.UnsupportedModelException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each clause of the contract catches a solver that breaks it. */
class SolverContractTest {
  @Test
  void catchesAnIllegalAction() {
    Policy everywhere =
        state -> Action.of(IntStream.generate(() -> 1).limit(state.size()).toArray());
    assertThatThrownBy(
            contract(everywhere, UnaryOperator.identity())::actsLegallyAndGivesTrueBounds)
        .hasMessageContaining("illegal or over capacity");
  }

  @Test
  void catchesFalseBounds() {
    assertThatThrownBy(contract(idle(), s -> s.withLowerBound(1e3))::actsLegallyAndGivesTrueBounds)
        .hasMessageContaining("exceeds the optimum");
    assertThatThrownBy(contract(idle(), s -> s.withErrorBound(1e3))::actsLegallyAndGivesTrueBounds)
        .hasMessageContaining("over its error bound");
  }

  @Test
  void catchesAResultThatChanges() {
    AtomicInteger calls = new AtomicInteger();
    assertThatThrownBy(
            contract(idle(), s -> s.withLowerBound(calls.incrementAndGet()))::isRepeatable)
        .hasMessageContaining("the lower bound");
  }

  @Test
  void catchesASolverThatIgnoresItsMonitor() {
    assertThatThrownBy(contract(idle(), s -> s.withIterations(10))::isCancellable)
        .hasMessageContaining("the monitor was cancelled");
  }

  @Test
  void catchesASolverThatIsNotRegistered() {
    assertThatThrownBy(contract(idle(), s -> s)::isRegisteredAndDeclaresItsSettings)
        .hasMessageContaining("faulty");
  }

  @Test
  void aSolverOfTheFirstReleaseCannotReturnASolutionForANewerModel() {
    Solver old = new Faulty(idle(), UnaryOperator.identity());
    assertThat(NewerModels.supportedBy(old)).isEmpty();
    assertThat(NewerModels.refusedBy(old))
        .hasSize(Feature.all().size() - Feature.format1().size())
        .allSatisfy(
            model ->
                assertThatThrownBy(() -> old.solve(model))
                    .isInstanceOf(UnsupportedModelException.class)
                    .hasMessageContaining("faulty does not handle"));
    contract(idle(), UnaryOperator.identity()).refusesWhatItDoesNotSupport();
  }

  @Test
  void theNewerTermsAreMetInEveryPairThatCanOccur() {
    List<Model> models = NewerModels.supportedBy(Solvers.byId("exact"));
    for (Feature objective : List.of(Feature.HORIZON, Feature.AVERAGE_COST)) {
      for (Feature term :
          List.of(Feature.VISIT_COST, Feature.SYSTEM_FAILURE, Feature.INDEPENDENT)) {
        assertThat(models).anyMatch(model -> model.features().containsAll(Set.of(objective, term)));
      }
    }
  }

  private static Policy idle() {
    return state -> Action.none(state.size());
  }

  private static SolverContract contract(Policy policy, UnaryOperator<Solution> fault) {
    return new SolverContract() {
      @Override
      protected Solver solver() {
        return new Faulty(policy, fault);
      }
    };
  }

  private record Faulty(Policy policy, UnaryOperator<Solution> fault) implements Solver {
    @Override
    public String id() {
      return "faulty";
    }

    @Override
    public String description() {
      return "breaks the contract";
    }

    @Override
    public Solution solve(SolveRequest request) {
      return fault.apply(Solution.of(this, request, policy, StopReason.COMPLETED));
    }
  }
}
