package dev.fmdp.reports.plan;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.tr;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import dev.fmdp.reports.output.Html;
import dev.fmdp.reports.output.Numbers;
import dev.fmdp.reports.plan.Bars.Bar;
import dev.fmdp.reports.plan.PlanFacts.Amount;
import dev.fmdp.reports.plan.PlanFacts.Factor;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Shows how a component's chance of getting worse depends on its neighbours, type by type. */
final class NeighbourEffect {
  // These limits keep the section short for a model with many types or states.
  private static final int TYPES_SHOWN = 6;
  private static final int STATES_SHOWN = 5;

  private static final int COUNTS_SHOWN = 3;

  private NeighbourEffect() {}

  static DomContent draw(Model model, List<Factor> factors) {
    List<ComponentType> types = model.types();
    return div(p(
            "The chance that a component is in a worse condition in the next epoch, in the"
                + " model behind this plan. Each bar changes "
                + (model.terms().network()
                    ? "some of the neighbours"
                    : "the two neighbours at one distance")
                + "; any others are "
                + model.states().get(model.stateCount() - 1)
                + ". In a model fitted to a log this is an association: a shared cause, such as the"
                + " ground beneath, looks the same."))
        .with(types.stream().limit(TYPES_SHOWN).map(type -> ofType(model, type, factors)))
        .condWith(
            types.size() > TYPES_SHOWN,
            p("These are the first " + TYPES_SHOWN + " of " + types.size() + " types.")
                .withClass("soft"));
  }

  private static DomContent ofType(Model model, ComponentType type, List<Factor> factors) {
    Map<String, List<Bar>> byCondition = new LinkedHashMap<>();
    boolean counts = type.degradation().countsNeighbours();
    int degree = counts ? usualDegree(model, type) : 0;
    for (int own : spread(model.stateCount() - 1, 1)) {
      List<Bar> bars =
          counts
              ? barsByCount(model.states(), type.degradation(), own, degree)
              : bars(model.states(), type.degradation(), own);
      if (!bars.isEmpty()) {
        byCondition.put(model.states().get(own), bars);
      }
    }
    double longest =
        byCondition.values().stream()
            .flatMap(List::stream)
            .mapToDouble(bar -> bar.amount().mean())
            .max()
            .orElse(0);
    return div(h3(type.name() + ": " + reach(type, degree)))
        .with(
            byCondition.entrySet().stream()
                .map(
                    entry ->
                        Bars.draw(
                            "When it is " + entry.getKey(),
                            "Gets worse",
                            entry.getValue(),
                            longest)))
        .with(table(factors.stream().filter(factor -> factor.type().equals(type.name())).toList()));
  }

  private static String reach(ComponentType type, int degree) {
    if (type.degradation().countsNeighbours()) {
      return "a component with " + Numbers.count(degree, "neighbour");
    }
    return type.radius() == 0
        ? "neighbours have no effect"
        : "neighbours matter up to " + Numbers.count(type.radius(), "place") + " away";
  }

  /** Returns the median number of neighbours, among the type's components that have any. */
  private static int usualDegree(Model model, ComponentType type) {
    int[] degrees =
        IntStream.range(0, model.size())
            .filter(k -> model.type(k).equals(type))
            .map(k -> model.neighbourhood().neighbours(k).length)
            .filter(degree -> degree > 0)
            .sorted()
            .toArray();
    return degrees.length == 0 ? 0 : degrees[degrees.length / 2];
  }

  private static DomContent table(List<Factor> factors) {
    return factors.isEmpty()
        ? each()
        : Html.grid(
            "numbers",
            List.of(
                "One neighbour, in place of one at its best", "Wear is faster by", "95% interval"),
            factors.stream()
                .map(
                    factor ->
                        tr(
                            th(factor.neighbour()),
                            td("× " + Numbers.fixed(factor.value(), 2)),
                            td(
                                Numbers.fixed(factor.low(), 2)
                                    + " to "
                                    + Numbers.fixed(factor.high(), 2))))
                .toList());
  }

  private static List<Bar> bars(List<String> states, Degradation wear, int own) {
    int best = states.size() - 1;
    List<Bar> bars = new ArrayList<>();
    String alone =
        wear.radius() == 0 ? "whatever its neighbours" : "all neighbours " + states.get(best);
    bar(alone, wear, own, 0, best).ifPresent(bars::add);
    for (int distance = 1; distance <= wear.radius(); distance++) {
      for (int other : spread(best - 1, 0)) {
        String where =
            distance == 1 ? " on both sides" : " " + distance + " places away on both sides";
        bar(states.get(other) + where, wear, own, distance, other).ifPresent(bars::add);
      }
    }
    return bars;
  }

  /** Leaves out the states that no rule counts, and a condition that never gets worse. */
  private static List<Bar> barsByCount(List<String> states, Degradation wear, int own, int degree) {
    int best = states.size() - 1;
    int allBest = window(wear, own, degree, best, 0);
    List<Bar> bars = new ArrayList<>();
    bar(
            degree == 0 ? "alone" : "all neighbours " + states.get(best),
            wear,
            own,
            allBest,
            Bars.PLAIN)
        .ifPresent(bars::add);
    for (int other : spread(best - 1, 0)) {
      for (int count = 1; count <= Math.min(degree, COUNTS_SHOWN); count++) {
        int window = window(wear, own, degree, other, count);
        if (window != allBest) {
          String label = Numbers.count(count, "neighbour") + " " + states.get(other);
          bar(label, wear, own, window, Bars.STRONG).ifPresent(bars::add);
        }
      }
    }
    return bars.stream().anyMatch(bar -> bar.amount().mean() > 0) ? bars : List.of();
  }

  /** Returns the window with {@code count} neighbours in one state, and the rest at their best. */
  private static int window(Degradation wear, int own, int degree, int other, int count) {
    int window = own;
    for (int i = 0; i < degree; i++) {
      window = wear.withNeighbour(window, i < count ? other : wear.stateCount() - 1);
    }
    return window;
  }

  /** Returns the states from one down to another, or a few evenly spaced where they are many. */
  private static int[] spread(int highest, int lowest) {
    return IntStream.range(0, STATES_SHOWN)
        .map(i -> highest - i * (highest - lowest) / (STATES_SHOWN - 1))
        .distinct()
        .toArray();
  }

  private static Optional<Bar> bar(
      String label, Degradation wear, int own, int distance, int other) {
    int window = 0;
    for (int offset = -wear.radius(); offset <= wear.radius(); offset++) {
      int neighbour = Math.abs(offset) == distance ? other : wear.stateCount() - 1;
      window = window * wear.stateCount() + (offset == 0 ? own : neighbour);
    }
    return bar(label, wear, own, window, distance == 0 ? Bars.PLAIN : Bars.STRONG);
  }

  private static Optional<Bar> bar(
      String label, Degradation wear, int own, int window, String colour) {
    if (!wear.covers(window)) {
      return Optional.empty();
    }
    double worse = Arrays.stream(wear.row(window), 0, own).sum();
    return Optional.of(
        new Bar(label, Numbers.fixed(100 * worse, 1) + "%", new Amount(worse, 0), colour));
  }
}
