package dev.fmdp.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.model.Action;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.StopReason;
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
