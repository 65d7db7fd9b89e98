package dev.fmdp.reports.internal;

import dev.fmdp.reports.Claim;
import dev.fmdp.reports.output.Numbers;
import dev.fmdp.reports.results.Estimate;
import dev.fmdp.reports.results.Observations;
import dev.fmdp.reports.study.Labels;
import dev.fmdp.reports.study.Paper;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;

/** Tests what the paper's Section 6.1 says of its Algorithm 1. */
final class SolverClaims {
  private static final String K = Labels.COMPONENTS;
  private static final String BASELINE = "flat";

  /** Below this size the solvers list every state, so their growth says nothing of larger ones. */
  private static final int LARGE = 30;

  private SolverClaims() {}

  static List<Claim> test(Observations accuracy, Observations solveTime) {
    Observations times = solveTime.measure("time");
    return List.of(
        claim(
            "Figure 1a",
            "The fitted value function is within 12% of the optimal one.",
            "The value error is under 12% at every K.",
            (method, evidence) -> smallError(accuracy.method(method), evidence)),
        claim(
            "Figure 1a",
            "That error grows more slowly than the number of components.",
            "Its fitted power of K is under 1.",
            (method, evidence) -> slowGrowth(accuracy.method(method), evidence)),
        claim(
            "Figure 1a",
            "The greedy policy loses less than the value error suggests.",
            "The policy loss is under the value error at every K.",
            (method, evidence) -> smallerLoss(accuracy.method(method), evidence)),
        claim(
            "Figure 1b",
            "Factored value iteration is faster than plain value iteration.",
            "Its mean time is under that of flat at every K that both solve.",
            (method, evidence) -> faster(times, method, evidence)),
        claim(
            "Figure 1b",
            "Its run time grows polynomially, and that of plain value iteration exponentially.",
            "Over each one's three largest sizes, its time grows as at most K to the power "
                + Evidence.HIGHEST_DEGREE
                + ", and that of flat faster.",
            (method, evidence) -> polynomial(times, method, evidence)));
  }

  private static Claim claim(
      String source, String statement, String test, BiConsumer<String, Evidence> judge) {
    return new Claim(
        source, statement, test, Evidence.of("fvi-printed", judge), Evidence.of("fvi", judge));
  }

  private static void smallError(Observations rows, Evidence evidence) {
    rows.measure("value-error")
        .conditions(K)
        .forEach(
            (condition, part) -> {
              Collection<Estimate> errors = part.curve(K).values();
              if (!errors.isEmpty()) {
                errors.forEach(error -> evidence.test(error.mean() < Paper.VALUE_ERROR_LIMIT));
                evidence.say(condition, Evidence.range(errors.stream().map(Estimate::mean)) + "%");
              }
            });
  }

  private static void slowGrowth(Observations rows, Evidence evidence) {
    rows.measure("value-error")
        .conditions(K)
        .forEach(
            (condition, part) -> {
              double degree = Evidence.degree(part.curve(K));
              if (Double.isFinite(degree)) {
                evidence.test(degree < 1);
                evidence.say(condition, "power " + Numbers.fixed(degree, 2));
              }
            });
  }

  private static void smallerLoss(Observations rows, Evidence evidence) {
    rows.conditions(K)
        .forEach(
            (condition, part) -> {
              NavigableMap<Double, Estimate> losses = part.measure("policy-loss").curve(K);
              List<Double> ratios = ratios(losses, part.measure("value-error").curve(K));
              if (!ratios.isEmpty()) {
                ratios.forEach(ratio -> evidence.test(ratio < 1));
                double worst =
                    losses.values().stream().mapToDouble(Estimate::mean).max().orElseThrow();
                evidence.say(condition, "loss at most " + Numbers.brief(worst) + "%");
              }
            });
  }

  private static void faster(Observations times, String method, Evidence evidence) {
    times
        .conditions(K)
        .forEach(
            (condition, part) -> {
              NavigableMap<Double, Estimate> own = part.method(method).curve(K);
              NavigableMap<Double, Estimate> baseline = part.method(BASELINE).curve(K);
              baseline.keySet().retainAll(own.keySet());
              List<Double> speedUps = ratios(baseline, own);
              if (!speedUps.isEmpty()) {
                long wins = speedUps.stream().filter(speedUp -> evidence.test(speedUp > 1)).count();
                evidence.say(
                    condition,
                    "faster at "
                        + wins
                        + " of "
                        + Numbers.count(speedUps.size(), "size")
                        + ", with "
                        + Numbers.brief(speedUps.get(speedUps.size() - 1))
                        + " times the speed at K = "
                        + Numbers.brief(baseline.lastKey()));
              }
            });
  }

  private static void polynomial(Observations times, String method, Evidence evidence) {
    // The baseline never reaches the large systems, so it is judged on whichever it does solve.
    OptionalDouble baseline =
        times.method(BASELINE).conditions(K).values().stream()
            .mapToDouble(part -> Evidence.degree(threeLargestSizes(part.curve(K))))
            .filter(Double::isFinite)
            .min();
    times
        .method(method)
        .conditions(K)
        .forEach(
            (condition, part) -> {
              NavigableMap<Double, Estimate> own =
                  threeLargestSizes(part.curve(K).tailMap((double) LARGE, true));
              double degree = Evidence.degree(own);
              if (Double.isFinite(degree) && baseline.isPresent()) {
                evidence.test(
                    degree <= Evidence.HIGHEST_DEGREE
                        && baseline.getAsDouble() > Evidence.HIGHEST_DEGREE);
                evidence.say(
                    condition,
                    "power "
                        + Numbers.fixed(degree, 1)
                        + " up to K = "
                        + Numbers.brief(own.lastKey()));
                evidence.say("flat has power " + Numbers.fixed(baseline.getAsDouble(), 1));
              }
            });
  }

  private static NavigableMap<Double, Estimate> threeLargestSizes(
      NavigableMap<Double, Estimate> curve) {
    return curve.descendingKeySet().stream()
        .skip(2)
        .findFirst()
        .map(third -> curve.tailMap(third, true))
        .orElse(curve);
  }

  /** Divides one curve by another, at the sizes that both have. */
  private static List<Double> ratios(Map<Double, Estimate> above, Map<Double, Estimate> below) {
    List<Double> ratios = new ArrayList<>();
    above.forEach(
        (size, point) ->
            Optional.ofNullable(below.get(size))
                .ifPresent(other -> ratios.add(point.mean() / other.mean())));
    return ratios;
  }
}
