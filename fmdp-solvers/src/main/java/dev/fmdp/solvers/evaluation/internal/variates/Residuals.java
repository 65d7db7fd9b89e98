package dev.fmdp.solvers.evaluation.internal.variates;

import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.internal.policy.ControlVariate;
import java.util.List;
import java.util.stream.Stream;

/**
 * The Bellman residuals of a sum of variates.
 *
 * @param parts the functions that add up to V
 * @param discount the model's
 */
public record Residuals(List<ControlVariate> parts, double discount) {
  Residuals plus(ControlVariate part) {
    return new Residuals(Stream.concat(parts.stream(), Stream.of(part)).toList(), discount);
  }

  /** Returns V. */
  public double value(State state, int epoch) {
    double value = 0;
    for (ControlVariate part : parts) {
      value += part.value(state, epoch);
    }
    return value;
  }

  /** Returns cost + discount E[next V] - V. */
  public double of(Step step, int epoch) {
    double residual = step.cost();
    for (ControlVariate part : parts) {
      residual += discount * part.expectedNext(step, epoch) - part.value(step.state(), epoch);
    }
    return residual;
  }

  /** Returns the residual of the state that a run ends in: its final cost - V. */
  public double atHorizon(Model model, State state, int epoch) {
    return model.pricing().finalCost(state) - value(state, epoch);
  }
}
