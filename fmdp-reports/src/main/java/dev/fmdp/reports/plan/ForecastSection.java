package dev.fmdp.reports.plan;

import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.tr;

import dev.fmdp.reports.output.Html;
import dev.fmdp.reports.output.Numbers;
import dev.fmdp.reports.plan.Axes.Range;
import dev.fmdp.reports.plan.Outlook.Epoch;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** The condition over time as stacked areas, with a panel for each policy. */
record ForecastSection(PlanFacts plan) {
  private static final int PANEL_WIDTH = 350;
  private static final int SCALE_WIDTH = 42;

  /** As many letters of the epochs' names as fit along a panel, with the space between them. */
  private static final int AXIS_LETTERS = 32;

  DomContent draw() {
    Outlook outlook = plan.outlook();
    if (outlook.forecast().size() < 2) {
      return each();
    }
    Shades shades = new Shades(plan.model());
    return section(
        h2("Condition over time"),
        p(
            "The expected share in each condition, "
                + plan.weighting()
                + ", before that epoch's work. Wear is partly chance: nine times in ten, the"
                + " share that is "
                + plan.worst()
                + " lies between the dashed lines."),
        shades.legend(
            plan.model().states()::get,
            List.of(Shades.key("border:1px dashed #000", "range of chance"))),
        div()
            .withClass("panels")
            .with(
                outlook.forecasts().entrySet().stream()
                    .map(policy -> panel(policy.getKey(), policy.getValue(), shades))),
        details(summary("This plan's forecast in figures"), table(shades)));
  }

  private DomContent panel(String policy, List<Epoch> epochs, Shades shades) {
    int count = epochs.size();
    Axes axes =
        new Axes(
            PANEL_WIDTH,
            SCALE_WIDTH,
            new Range(0, count - 1, labelStep(count - 1)),
            new Range(0, 1, 0.25));
    ContainerTag<?> svg =
        axes.draw(
            "Condition over time: " + policy,
            epoch -> plan.outlook().name((int) epoch),
            Numbers::percent);
    // The worst is at the bottom, where its share can be read from the scale.
    for (int state = 0; state < plan.model().stateCount(); state++) {
      int level = state;
      String outline =
          axes.between(
              count,
              t -> PlanFacts.upTo(epochs.get(t).shares(), level - 1),
              t -> PlanFacts.upTo(epochs.get(t).shares(), level));
      svg.with(Svg.path("area", outline).attr("fill", shades.of(level)));
    }
    // Black dashes on white show on any shade. A fill would look like two more states.
    String band =
        axes.through(count, t -> t, t -> epochs.get(t).worstLow())
            + axes.through(count, t -> t, t -> epochs.get(t).worstHigh());
    svg.with(Svg.path("halo", band), Svg.path("band", band));
    Epoch last = epochs.get(count - 1);
    return figure(
        h3(policy),
        svg,
        figcaption(
            strong(Numbers.share(last.shares().get(0)) + " " + plan.worst()),
            text(" " + plan.outlook().when(count - 1) + " (" + range(last) + "), after spending "),
            text(
                Numbers.rounded(
                    epochs.stream().limit(count - 1).mapToDouble(Epoch::spend).sum()))));
  }

  /**
   * Returns the epochs between labels, such that the last is labelled if that is not too sparse.
   */
  private int labelStep(int last) {
    int gaps = Math.max(1, AXIS_LETTERS / (plan.outlook().name(last).length() + 2));
    int least = (last + gaps - 1) / gaps;
    return IntStream.rangeClosed(least, 2 * least)
        .filter(step -> last % step == 0)
        .findFirst()
        .orElse(least);
  }

  private static String range(Epoch epoch) {
    return Numbers.share(epoch.worstLow()) + " to " + Numbers.share(epoch.worstHigh());
  }

  private DomContent table(Shades shades) {
    List<String> headings = new ArrayList<>(List.of(plan.outlook().timeHeading(), "Spend"));
    shades.bestFirst().mapToObj(plan.model().states()::get).forEach(headings::add);
    headings.add("Range of " + plan.worst());
    List<DomContent> rows = new ArrayList<>();
    DoubleFunction<String> spends =
        Numbers.column(plan.outlook().forecast().stream().mapToDouble(Epoch::spend));
    for (Epoch epoch : plan.outlook().forecast()) {
      rows.add(
          tr(th(plan.outlook().name(rows.size())), td(spends.apply(epoch.spend())))
              .with(shades.bestFirst().mapToObj(s -> td(Numbers.tenths(epoch.shares().get(s)))))
              .with(
                  td(
                      Numbers.tenths(epoch.worstLow())
                          + " to "
                          + Numbers.tenths(epoch.worstHigh()))));
    }
    return Html.grid("numbers", headings, rows);
  }
}
