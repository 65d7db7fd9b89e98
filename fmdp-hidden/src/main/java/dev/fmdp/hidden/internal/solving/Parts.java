package dev.fmdp.hidden.internal.solving;

import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.model.Budget;
import dev.fmdp.model.Model;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.model.Terms;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/** Smaller systems made of some of a system's components. */
public final class Parts {
  private Parts() {}

  /**
   * Returns the system of these components on these terms, or nothing if none of them is hidden.
   */
  public static Optional<HiddenModel> of(HiddenModel whole, int[] components, Terms terms) {
    Model model = whole.model();
    if (Arrays.stream(components).allMatch(k -> model.type(k).visibility().isEmpty())) {
      return Optional.empty();
    }
    Model.Builder part = Model.builder(model.states()).terms(terms);
    for (int k : components) {
      part.component(model.components().get(k))
          .belief(model.components().get(k).id(), model.belief(k));
    }
    return Optional.of(HiddenModel.of(part.build()));
  }

  /**
   * Returns a sample of at most {@code size} components, with the limits and the shared costs in
   * proportion.
   */
  public static HiddenModel miniature(HiddenModel whole, int size) {
    if (whole.size() <= size) {
      return whole;
    }
    Terms terms = whole.model().terms();
    double share = (double) size / whole.size();
    IntUnaryOperator scaled = count -> (int) Math.ceil(share * count);
    terms =
        terms
            .withVisitCost(share * terms.visitCost())
            .withCapacity(scaled.applyAsInt(whole.model().capacity()))
            .withInspectionCapacity(OptionalInt.of(scaled.applyAsInt(whole.inspectionCapacity())))
            .withBudget(
                terms
                    .budget()
                    .map(
                        budget ->
                            Budget.of(
                                Arrays.stream(budget.amounts())
                                    .map(amount -> share * amount)
                                    .toArray()))
                    .orElse(Budget.unlimited()));
    if (terms.systemFailure().isPresent()) {
      SystemFailure failure = terms.systemFailure().get();
      terms =
          terms.withSystemFailure(
              SystemFailure.of(
                  Math.min(size, scaled.applyAsInt(failure.needs())),
                  share * failure.cost(),
                  failure.failedStates()));
    }
    int[] sample =
        new SplittableRandom(size).ints(0, whole.size()).distinct().limit(size).sorted().toArray();
    return of(whole, sample, terms).orElse(whole);
  }
}
