package dev.fmdp.reports.plan;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;

import dev.fmdp.reports.output.Numbers;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The shares that a log found beside those that its fit predicts, with a panel for each state. */
record FitSection(PlanFacts plan) {
  private static final int PANEL_WIDTH = 350;
  private static final int SCALE_WIDTH = 42;
  private static final int MARKS = 5;

  DomContent draw() {
    if (plan.checks().size() < 2) {
      return each();
    }
    return section(
        h2("Does the model fit the log?"),
        p(
            "The dots are the shares that inspections found, and the line is what the fitted model"
                + " predicts for the same visits. If the model is right, 19 dots in 20 lie between"
                + " the dashed lines."),
        div().withClass("panels").with(new Shades(plan.model()).bestFirst().mapToObj(this::panel)));
  }

  private DomContent panel(int state) {
    List<PlanFacts.Check> checks = plan.checks();
    int count = checks.size();
    IntToDoubleFunction across = i -> checks.get(i).epochs();
    IntToDoubleFunction found = i -> checks.get(i).observed().get(state);
    IntToDoubleFunction predicted = i -> checks.get(i).predicted().get(state);
    IntToDoubleFunction low =
        i -> Math.max(0, predicted.applyAsDouble(i) - checks.get(i).halfWidths().get(state));
    IntToDoubleFunction high =
        i -> Math.min(1, predicted.applyAsDouble(i) + checks.get(i).halfWidths().get(state));
    double top =
        IntStream.range(0, count)
            .mapToDouble(i -> Math.max(found.applyAsDouble(i), high.applyAsDouble(i)))
            .max()
            .orElseThrow();
    Axes axes =
        new Axes(
            PANEL_WIDTH,
            SCALE_WIDTH,
            Axes.Range.holding(0, across.applyAsDouble(count - 1), MARKS),
            Axes.Range.holding(0, top, MARKS));
    String name = plan.model().states().get(state);
    ContainerTag<?> svg =
        axes.draw(
                "The share found " + name + ", and the share predicted",
                Numbers::brief,
                Numbers::percent)
            .with(
                Svg.path(
                    "band", axes.through(count, across, low) + axes.through(count, across, high)),
                Svg.path("curve", axes.through(count, across, predicted)));
    IntStream.range(0, count)
        .forEach(
            i ->
                svg.with(
                    Svg.circle(
                        "dot",
                        axes.x(across.applyAsDouble(i)),
                        axes.y(found.applyAsDouble(i)),
                        4)));
    return figure(
        h3(name),
        svg,
        figcaption((checks.get(0).byAge() ? "Age" : "Gap between visits") + ", in epochs"));
  }
}
