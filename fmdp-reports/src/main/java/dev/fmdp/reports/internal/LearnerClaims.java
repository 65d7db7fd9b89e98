package dev.fmdp.reports.internal;

import static dev.fmdp.internal.results.ResultFormat.METHOD;

import dev.fmdp.reports.Claim;
import dev.fmdp.reports.output.Numbers;
import dev.fmdp.reports.results.Estimate;
import dev.fmdp.reports.results.Observations;
import dev.fmdp.reports.study.Labels;
import dev.fmdp.reports.study.Paper;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Tests what the paper's Section 6.2 says of its Algorithm 2. */
final class LearnerClaims {
  private static final String K = Labels.COMPONENTS;
  private static final List<String> BASELINES = List.of("fixed-0", "fixed-1");

  /** A rise too small to show in two decimals is not held against the claim. */
  private static final double NEGLIGIBLE_RISE = 0.005;

  private LearnerClaims() {}

  static List<Claim> test(Observations groups, Observations samples, Observations costs) {
    return List.of(
        claim(
            "Table 3",
            "A higher set-up cost leads to fewer groups.",
            "The mean falls from the lowest set-up cost to the highest, and never rises by more"
                + " than its intervals.",
            (method, evidence) -> falling(groups.measure("groups").method(method), evidence)),
        claim(
            "Table 3",
            "The number of groups runs from 4, at set-up cost 1, to 1, at 50.",
            "The rounded mean equals the published one at every set-up cost.",
            (method, evidence) -> asPublished(groups.measure("groups").method(method), evidence)),
        claim(
            "Figure 2a",
            "The samples needed grow polynomially with the number of components.",
            "Every run reaches its goal, and the fitted power of K is at most "
                + Evidence.HIGHEST_DEGREE
                + ".",
            (method, evidence) -> polynomial(samples.measure("samples").method(method), evidence)),
        claim(
            "Figure 2b",
            "Learning the radius gives a cheaper policy than fixing it at 0 or 1.",
            "Paired by seed and pooled over K, each baseline's extra cost has a 95% interval above"
                + " zero.",
            (method, evidence) -> cheaper(costs.measure("cost").excessOver(method), evidence)));
  }

  private static Claim claim(
      String source, String statement, String test, BiConsumer<String, Evidence> judge) {
    return new Claim(
        source, statement, test, Evidence.of("pac", judge), Evidence.of(Paper.OUR_LEARNER, judge));
  }

  private static void falling(Observations rows, Evidence evidence) {
    rows.conditions(Labels.SETUP_COST)
        .values()
        .forEach(
            part -> {
              NavigableMap<Double, Estimate> curve = part.curve(Labels.SETUP_COST);
              if (curve.size() > 1) {
                List<Estimate> points = List.copyOf(curve.values());
                Estimate first = points.get(0);
                Estimate last = points.get(points.size() - 1);

                long rises =
                    IntStream.range(1, points.size())
                        .filter(
                            i -> points.get(i).low() > points.get(i - 1).high() + NEGLIGIBLE_RISE)
                        .count();
                if (evidence.test(last.high() < first.low())) {
                  evidence.test(rises == 0);
                }
                evidence.say(
                    "from "
                        + Numbers.fixed(first.mean(), 2)
                        + " at set-up cost "
                        + Numbers.brief(curve.firstKey())
                        + " to "
                        + Numbers.fixed(last.mean(), 2)
                        + " at "
                        + Numbers.brief(curve.lastKey())
                        + (rises == 0 ? "" : ", with " + Numbers.count(rises, "rise")));
              }
            });
  }

  private static void asPublished(Observations rows, Evidence evidence) {
    Map<Double, Estimate> published = Paper.table3Beside(rows).curve(Labels.SETUP_COST);
    rows.conditions(Labels.SETUP_COST)
        .values()
        .forEach(
            part -> {
              List<Boolean> matches = new ArrayList<>();
              part.curve(Labels.SETUP_COST)
                  .forEach(
                      (setupCost, point) ->
                          Optional.ofNullable(published.get(setupCost))
                              .ifPresent(
                                  paper ->
                                      matches.add(
                                          Math.round(point.mean()) == Math.round(paper.mean()))));
              if (!matches.isEmpty()) {
                evidence.test(!matches.contains(false));
                evidence.say(
                    "equal at "
                        + Collections.frequency(matches, true)
                        + " of "
                        + Numbers.count(matches.size(), "set-up cost"));
              }
            });
  }

  private static void polynomial(Observations rows, Evidence evidence) {
    rows.conditions(K)
        .forEach(
            (condition, part) -> {
              Estimate all = part.estimate();
              double degree = Evidence.degree(part.curve(K));
              if (all.missing() > 0) {
                evidence.undecided();
                evidence.say(
                    condition,
                    "goal not reached in "
                        + all.missing()
                        + " of "
                        + Numbers.count(part.size(), "run"));
              } else if (Double.isFinite(degree)) {
                evidence.test(degree <= Evidence.HIGHEST_DEGREE);
                evidence.say(condition, "power " + Numbers.fixed(degree, 1));
              }
            });
  }

  private static void cheaper(Observations excess, Evidence evidence) {
    excess
        .methods(BASELINES)
        .conditions(K)
        .forEach(
            (condition, part) -> {
              List<String> extras = new ArrayList<>();
              for (String baseline : part.levels(METHOD)) {
                Estimate extra = part.method(baseline).estimateBySeed();
                if (extra.count() < 2 || (extra.low() <= 0 && extra.high() > 0)) {
                  evidence.undecided();
                } else {
                  evidence.test(extra.low() > 0);
                }
                extras.add(
                    baseline
                        + (extra.mean() > 0 ? " +" : " ")
                        + Numbers.interval(extra.mean(), extra.halfWidth())
                        + "%");
              }
              if (!extras.isEmpty()) {
                evidence.say(condition, String.join(", ", extras));
              }
            });
  }
}
