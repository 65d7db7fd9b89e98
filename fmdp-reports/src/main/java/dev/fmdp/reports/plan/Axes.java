package dev.fmdp.reports.plan;

import j2html.tags.ContainerTag;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The frame of a small chart: it places values, and draws the scales. */
record Axes(double width, double left, Range across, Range up) {
  private static final int HEIGHT = 210;
  private static final int TOP = 10;
  private static final int BOTTOM = HEIGHT - 22;

  /** Room for half of the last label. */
  private static final int RIGHT = 32;

  /** A scale, with a mark at every {@code step} from its start. */
  record Range(double from, double to, double step) {
    /** Returns round limits that hold these values, in at most about {@code steps} steps. */
    static Range holding(double least, double most, int steps) {
      double span = most > least ? most - least : least == 0 ? 1 : Math.abs(least);
      double step = Svg.roundDown(2.5 * span / steps);
      double from = Math.floor(least / step) * step;
      return new Range(from, Math.max(from + step, Math.ceil(most / step) * step), step);
    }

    double share(double value) {
      return (value - from) / (to - from);
    }

    double[] marks() {
      // The allowance keeps the last mark when the division rounds down.
      return IntStream.rangeClosed(0, (int) ((to - from) / step + 1e-6))
          .mapToDouble(i -> from + i * step)
          .toArray();
    }
  }

  double x(double value) {
    return left + across.share(value) * (width - left - RIGHT);
  }

  double y(double value) {
    return BOTTOM - up.share(value) * (BOTTOM - TOP);
  }

  /** Starts the chart, with its scales and grid. */
  ContainerTag<?> draw(
      String description, DoubleFunction<String> acrossName, DoubleFunction<String> upName) {
    ContainerTag<?> svg = Svg.picture(width, HEIGHT, description);
    for (double mark : up.marks()) {
      svg.with(
          Svg.line("grid", left - 3, y(mark), width - RIGHT, y(mark)),
          Svg.label(left - 6, y(mark) + 4, "end", upName.apply(mark)));
    }
    for (double mark : across.marks()) {
      svg.with(
          Svg.line("edge", x(mark), BOTTOM, x(mark), BOTTOM + 4),
          Svg.label(x(mark), BOTTOM + 17, "middle", acrossName.apply(mark)));
    }
    return svg;
  }

  /** Returns the path through points 0 to {@code count} - 1. */
  String through(int count, IntToDoubleFunction across, IntToDoubleFunction up) {
    return IntStream.range(0, count)
        .mapToObj(i -> Svg.point(x(across.applyAsDouble(i)), y(up.applyAsDouble(i))))
        .collect(Collectors.joining("L", "M", ""));
  }

  /** Returns the outline of the area between two curves, whose point i is at i across. */
  String between(int count, IntToDoubleFunction lower, IntToDoubleFunction upper) {
    int last = count - 1;
    String back = through(count, i -> last - i, i -> lower.applyAsDouble(last - i));
    return through(count, i -> i, upper) + "L" + back.substring(1) + "Z";
  }
}
