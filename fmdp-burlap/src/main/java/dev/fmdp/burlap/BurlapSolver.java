package dev.fmdp.burlap;

import burlap.behavior.singleagent.planning.stochastic.valueiteration.ValueIteration;
import burlap.behavior.valuefunction.QValue;
import burlap.debugtools.DPrint;
import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.StopReason;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;

/**
 * BURLAP's value iteration over every state, on one thread. A sweep visits every transition of
 * every action. Choose it only to compare against.
 */
public final class BurlapSolver implements Solver {
  static final Setting<Double> ACCURACY =
      Setting.ofDouble("accuracy", 1e-6, 1e-12, Double.MAX_VALUE, "the error allowed in any value");

  /** Creates the solver. */
  public BurlapSolver() {}

  @Override
  public String id() {
    return "burlap";
  }

  @Override
  public String description() {
    return "BURLAP 3.0.1's value iteration, as a peer to compare against";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(ACCURACY);
  }

  @Override
  public Solution solve(SolveRequest request) {
    Model model = request.model();
    requireSupport(model);
    // A sweep that changes no value by more than this leaves each within the accuracy.
    double change = request.settings().get(ACCURACY) * (1 - model.discount()) / model.discount();
    BurlapModel peer = new BurlapModel(model, request.monitor());
    ValueIteration iteration =
        new ValueIteration(
            peer.domain(),
            model.discount(),
            state -> (JointState) state,
            change,
            Integer.MAX_VALUE);
    DPrint.toggleCode(iteration.getDebugCode(), false);
    try {
      peer.states().forEach(iteration::performReachabilityFrom);
      iteration.runVI();
      Map<State, Decision> decisions = new HashMap<>();
      for (JointState joint : peer.states()) {
        QValue best =
            Collections.max(iteration.qValues(joint), Comparator.comparingDouble(q -> q.q));
        decisions.put(joint.state, new Decision(((JointAction) best.a).action, -best.q));
      }
      return Solution.of(this, request, new Lookup(decisions), StopReason.CONVERGED);
    } catch (CancellationException e) {
      return Solution.of(this, request, state -> Action.none(model.size()), StopReason.CANCELLED);
    }
  }

  private record Decision(Action action, double value) {}

  private record Lookup(Map<State, Decision> decisions) implements Policy {
    @Override
    public Action recommend(State state) {
      return Objects.requireNonNull(decisions.get(state)).action;
    }

    @Override
    public OptionalDouble value(State state) {
      return OptionalDouble.of(Objects.requireNonNull(decisions.get(state)).value);
    }
  }
}
