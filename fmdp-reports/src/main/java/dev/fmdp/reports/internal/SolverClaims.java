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

  /** The value function 0 has an error of 100%, so an error past this has no room to grow. */
  private static final double SATURATED_ERROR = 50;

  /** Any two points lie on both a power law and an exponential. */
  private static final int FEWEST_SIZES = 3;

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
            "Its fitted power of K is under 1. An error of over "
                + Numbers.brief(SATURATED_ERROR)
                + "% at every K settles nothing, since a value function of 0 has only 100%.",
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
            "Over the three largest sizes of each system, the paper's own included, its time grows"
                + " as at most K to the power "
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
              if (!Double.isFinite(degree)) {
                return;
              }
              List<Double> errors = part.curve(K).values().stream().map(Estimate::mean).toList();
              if (errors.stream().allMatch(error -> error > SATURATED_ERROR)) {
                evidence.undecided();
                evidence.say(
                    condition,
                    "already " + Evidence.range(errors.stream()) + "%, with no room to grow");
              } else {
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

  /**
   * Judges each system apart. A solver that lists the states of small systems and samples those of
   * large ones grows exponentially on the first, whatever it does on the second.
   */
  private static void polynomial(Observations times, String method, Evidence evidence) {
    // The baseline never reaches the large systems, so it is judged on whichever it does solve.
    OptionalDouble baseline =
        times.method(BASELINE).conditions(K).values().stream()
            .map(part -> threeLargestSizes(part.curve(K)))
            .filter(curve -> curve.size() == FEWEST_SIZES)
            .mapToDouble(Evidence::degree)
            .min();
    Observations own = times.method(method).measured();
    if (own.size() == 0) {
      return;
    }
    own.conditions(K)
        .forEach(
            (condition, part) -> {
              NavigableMap<Double, Estimate> curve = threeLargestSizes(part.curve(K));
              if (curve.size() < FEWEST_SIZES) {
                evidence.undecided();
                evidence.say(condition, "only " + Numbers.count(curve.size(), "size") + " timed");
                return;
              }
              double degree = Evidence.degree(curve);
              if (baseline.isEmpty() && degree <= Evidence.HIGHEST_DEGREE) {
                evidence.undecided();
              } else {
                evidence.test(
                    degree <= Evidence.HIGHEST_DEGREE
                        && baseline.getAsDouble() > Evidence.HIGHEST_DEGREE);
              }
              evidence.say(
                  condition,
                  "power "
                      + Numbers.fixed(degree, 1)
                      + " over K = "
                      + Evidence.range(curve.keySet().stream()));
            });
    evidence.say(
        baseline.isPresent()
            ? "flat has power " + Numbers.fixed(baseline.getAsDouble(), 1)
            : "flat was timed at too few sizes");
  }

  private static NavigableMap<Double, Estimate> threeLargestSizes(
      NavigableMap<Double, Estimate> curve) {
    return curve.descendingKeySet().stream()
        .skip(FEWEST_SIZES - 1)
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
