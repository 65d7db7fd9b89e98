package dev.fmdp.reports.study;

import dev.fmdp.reports.Claim;
import dev.fmdp.reports.results.Observations;
import dev.fmdp.reports.results.Results;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Tests the paper's claims on whichever of its studies have results. */
public final class Claims {
  private Claims() {}

  /** Returns every claim, in the paper's order. */
  public static List<Claim> test(List<Results> all) {
    Function<String, Observations> table =
        id ->
            all.stream()
                .filter(results -> results.id().equals(id))
                .findFirst()
                .map(Results::observations)
                .orElse(Observations.NONE);
    return Stream.concat(
            SolverClaims.test(table.apply(Paper.ACCURACY), table.apply(Paper.SOLVE_TIME)).stream(),
            LearnerClaims.test(
                table.apply(Paper.GROUPS),
                table.apply(Paper.SAMPLES),
                table.apply(Paper.LEARNED_COST))
                .stream())
        .toList();
  }
}
