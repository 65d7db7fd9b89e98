package dev.fmdp.reports.plan;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.tr;

import dev.fmdp.model.Budget;
import dev.fmdp.reports.output.Html;
import dev.fmdp.reports.output.Numbers;
import dev.fmdp.reports.plan.Axes.Range;
import dev.fmdp.reports.plan.Outlook.BudgetPoint;
import dev.fmdp.reports.plan.Outlook.Target;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** The condition and the cost at each budget, as two curves and a table. */
final class BudgetCurve {
  private static final int PANEL_WIDTH = 350;
  private static final int SCALE_WIDTH = 52;

  private final PlanFacts plan;
  private final List<BudgetPoint> points;

  /** The share shown is that of this state or worse at this epoch: the target's, if any. */
  private final int state;

  private final int epoch;

  BudgetCurve(PlanFacts plan) {
    this.plan = plan;
    points = plan.outlook().budgets();
    int last = points.stream().mapToInt(point -> point.shares().size()).min().orElse(0) - 1;
    state = plan.outlook().target().map(Target::state).orElse(0);
    epoch = Math.min(last, plan.outlook().target().map(Target::epoch).orElse(last));
  }

  DomContent draw() {
    if (points.isEmpty()) {
      return each();
    }
    return div(epoch < 0 ? each() : condition(), cost(), table()).withClass("panels");
  }

  private double share(BudgetPoint point) {
    return PlanFacts.upTo(point.shares().get(epoch), state);
  }

  private String concern() {
    return plan.model().states().get(state)
        + (state > 0 ? " or worse " : " ")
        + plan.outlook().when(epoch);
  }

  private DomContent condition() {
    OptionalDouble target = plan.outlook().target().stream().mapToDouble(Target::share).findAny();
    double most = points.stream().mapToDouble(this::share).max().orElseThrow();
    Axes axes = axes(Math.max(0.01, Math.max(most, target.orElse(0))));
    String title = "Share that is " + concern();
    ContainerTag<?> svg = curve(axes, title, this::share, Numbers::percent);
    target.ifPresent(
        share -> {
          double start = axes.x(axes.across().from());
          double y = axes.y(share);
          svg.with(
              Svg.line("target", start, y, axes.x(axes.across().to()), y),
              Svg.label(start + 4, y - 4, "start", "target"));
        });
    return figure(h3(title), svg, caption());
  }

  private DomContent cost() {
    ToDoubleFunction<BudgetPoint> cost = point -> point.cost().mean();
    Axes axes = axes(points.stream().mapToDouble(cost).max().orElseThrow());
    String title = plan.costName();
    return figure(
        h3(title),
        curve(axes, title, cost, Numbers::compact),
        figcaption("The work, and the cost of bad condition, together."));
  }

  private DomContent caption() {
    return figcaption(
        "Across: the budget for each epoch."
            + (points.stream().anyMatch(this::isOurs) ? " The ring is this plan." : ""));
  }

  /** The upright scale starts at 0, so that a small difference does not look large. */
  private Axes axes(double most) {
    return new Axes(
        PANEL_WIDTH,
        SCALE_WIDTH,
        Range.holding(points.get(0).budget(), points.get(points.size() - 1).budget(), 4),
        Range.holding(0, most, 5));
  }

  private ContainerTag<?> curve(
      Axes axes, String title, ToDoubleFunction<BudgetPoint> value, DoubleFunction<String> name) {
    ContainerTag<?> svg = axes.draw(title + ", by budget", Numbers::compact, name);
    svg.with(
        Svg.path(
            "curve",
            axes.through(
                points.size(),
                i -> points.get(i).budget(),
                i -> value.applyAsDouble(points.get(i)))));
    for (BudgetPoint point : points) {
      double x = axes.x(point.budget());
      double y = axes.y(value.applyAsDouble(point));
      svg.with(Svg.circle("point", x, y, 3.5)).condWith(isOurs(point), Svg.circle("ring", x, y, 8));
    }
    return svg;
  }

  private boolean isOurs(BudgetPoint point) {
    return plan.model().budget().equals(Budget.of(point.budget()));
  }

  private DomContent table() {
    List<String> headings = new ArrayList<>(List.of("Budget", "Expected cost"));
    if (epoch >= 0) {
      headings.add(concern());
    }
    return Html.grid("numbers wide", headings, points.stream().map(this::row).toList());
  }

  private DomContent row(BudgetPoint point) {
    return tr(
            th(
                Numbers.column(points.stream().mapToDouble(BudgetPoint::budget))
                    .apply(point.budget())),
            td(
                Numbers.intervals(
                        points.stream().mapToDouble(one -> one.cost().mean()),
                        points.stream().mapToDouble(one -> one.cost().halfWidth()))
                    .apply(point.cost().mean(), point.cost().halfWidth())),
            epoch < 0 ? each() : td(Numbers.tenths(share(point))))
        .withCondClass(isOurs(point), "ours");
  }
}
