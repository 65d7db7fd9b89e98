package dev.fmdp.solvers.bounds.internal.relaxation;

import dev.fmdp.model.Component;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.SolveRequest;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The system that a bound is for: a whole one, or a sample that stands for it.
 *
 * @param request the model and start
 * @param share its size over that of the whole, which is also its share of every limit
 * @param whole the model whose limits those are
 */
public record Scope(SolveRequest request, double share, Model whole) {
  /** A sample is cut from this many places, so that it sees each part of a long system. */
  private static final int STRETCHES = 8;

  public static Scope of(SolveRequest request) {
    return new Scope(request, 1, request.model());
  }

  public Model model() {
    return request.model();
  }

  /** Returns the most components that may act, which need not be a whole number. */
  double capacity() {
    return whole.capacity() >= whole.size() ? model().size() : share * whole.capacity();
  }

  /**
   * Returns evenly spaced stretches with about {@code size} components in all, if they can be
   * joined.
   */
  public Optional<Scope> sample(int size) {
    if (model().size() <= size) {
      return Optional.of(this);
    }
    int length = size / STRETCHES;
    return part(
        IntStream.range(0, STRETCHES * length)
            .map(i -> (int) ((long) (i / length) * model().size() / STRETCHES) + i % length)
            .toArray());
  }

  /** Returns these components as a system of their own, if its rules cover the new joins. */
  public Optional<Scope> part(int[] chosen) {
    double part = (double) chosen.length / whole.size();
    double crews = capacity() * chosen.length / model().size();
    try {
      Model.Builder model =
          Model.builder(whole.states())
              .terms(whole.terms().withoutSystemFailure())
              .capacity((int) Math.ceil(crews));
      for (int i = 0; i < chosen.length; i++) {
        Component each = model().components().get(chosen[i]);
        model.component(new Component("c" + i, each.type(), each.costScale(), each.gapBefore()));
      }
      State start = State.of(Arrays.stream(chosen).map(request.start()::get).toArray());
      return Optional.of(
          new Scope(
              SolveRequest.of(model.build())
                  .withStart(start)
                  .withWorkers(request.workers())
                  .withMonitor(request.monitor()),
              part,
              whole));
    } catch (InvalidInputException noRule) {
      return Optional.empty();
    }
  }
}
