package dev.fmdp.reports.plan;

import static j2html.TagCreator.each;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tag;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import dev.fmdp.reports.output.Numbers;
import dev.fmdp.reports.plan.PlanFacts.Amount;
import j2html.tags.DomContent;
import java.util.List;
import java.util.function.Function;

/** A table of labelled amounts, each with a bar from zero. */
final class Bars {
  static final String STRONG = "#0072b2";
  static final String PLAIN = "#aab2bb";
  static final String FAINT = "#dde1e6";

  record Bar(String label, String figure, Amount amount, String colour) {}

  private Bars() {}

  /** Draws the bars on a scale that ends at {@code longest}, with a whisker for each interval. */
  static DomContent draw(String labels, String figures, List<Bar> bars, double longest) {
    double percentPerUnit = longest > 0 ? 100 / longest : 0;
    return table(
            thead(tr(th(labels), th(figures).withClass("number"), th())),
            tbody(
                each(
                    bars,
                    bar ->
                        tr(
                            th(bar.label()),
                            td(bar.figure()).withClass("number"),
                            td(shape(bar, percentPerUnit))))))
        .withClass("bars");
  }

  private static DomContent shape(Bar bar, double percentPerUnit) {
    Function<Double, String> at =
        value -> Numbers.coordinate(Math.max(0, value) * percentPerUnit) + "%";
    double mean = bar.amount().mean();
    double half = bar.amount().halfWidth();
    return tag("svg")
        .attr("aria-hidden", "true")
        .with(
            tag("rect").attr("width", at.apply(mean)).attr("height", 18).attr("fill", bar.colour()))
        .condWith(
            half > 0,
            tag("rect")
                .attr("x", at.apply(mean - half))
                .attr("width", at.apply(2 * half))
                .attr("y", 7.5)
                .attr("height", 3)
                .attr("fill", "#000"));
  }
}
