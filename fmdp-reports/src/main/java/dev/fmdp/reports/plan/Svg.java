package dev.fmdp.reports.plan;

import static j2html.TagCreator.tag;

import dev.fmdp.reports.output.Numbers;
import j2html.tags.ContainerTag;

/** The shapes that the page's pictures share. Their looks are classes in the style sheet. */
final class Svg {
  /** The mean width of a label's letter, in the drawing's units. */
  private static final double LETTER_WIDTH = 7.5;

  private Svg() {}

  /** Starts a picture, described for those who cannot see it. */
  static ContainerTag<?> picture(double width, double height, String description) {
    return tag("svg")
        .attr("viewBox", "0 0 " + point(width, height))
        .attr("role", "img")
        .attr("aria-label", description);
  }

  static String point(double x, double y) {
    return Numbers.coordinate(x) + " " + Numbers.coordinate(y);
  }

  static ContainerTag<?> path(String cssClass, String steps) {
    return tag("path").withClass(cssClass).attr("d", steps);
  }

  static ContainerTag<?> line(String cssClass, double x1, double y1, double x2, double y2) {
    return path(cssClass, "M" + point(x1, y1) + "L" + point(x2, y2));
  }

  static ContainerTag<?> circle(String cssClass, double x, double y, double radius) {
    return tag("circle")
        .withClass(cssClass)
        .attr("cx", Numbers.coordinate(x))
        .attr("cy", Numbers.coordinate(y))
        .attr("r", Numbers.coordinate(radius));
  }

  /** Returns text whose start, middle or end is at a point. */
  static ContainerTag<?> label(double x, double y, String anchor, String text) {
    return tag("text")
        .attr("x", Numbers.coordinate(x))
        .attr("y", Numbers.coordinate(y))
        .attr("text-anchor", anchor)
        .withText(text);
  }

  /** Fits an id into a width. A long one keeps its end, where ids usually differ. */
  static String shortened(String id, double room) {
    int fits = (int) (room / LETTER_WIDTH) - 1;
    int length = id.codePointCount(0, id.length());
    return length <= fits ? id : "…" + id.substring(id.offsetByCodePoints(0, length - fits + 1));
  }

  /** Returns the greatest of 1, 2 or 5 times a power of ten that is at most a positive value. */
  static double roundDown(double value) {
    double power = Math.pow(10, Math.floor(Math.log10(value)));
    double digit = value / power;
    return power * (digit >= 5 ? 5 : digit >= 2 ? 2 : 1);
  }
}
