package dev.fmdp.reports.plan;

import static j2html.TagCreator.div;
import static j2html.TagCreator.span;
import static j2html.TagCreator.text;

import dev.fmdp.model.Model;
import j2html.tags.DomContent;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The colour of each state, the same in every picture. */
record Shades(Model model) {
  /** Dark to light, so that the order survives greyscale and colour blindness. */
  private static final int[][] RAMP = {{0x9c, 0x34, 0x00}, {0xf2, 0xb1, 0x4c}, {0xec, 0xef, 0xf1}};

  String of(int level) {
    double along = (RAMP.length - 1.0) * level / (model.stateCount() - 1);
    int lower = Math.min((int) along, RAMP.length - 2);
    double share = along - lower;
    return IntStream.range(0, 3)
        .mapToObj(
            channel ->
                String.format(
                    Locale.ROOT,
                    "%02x",
                    Math.round(
                        RAMP[lower][channel] * (1 - share) + RAMP[lower + 1][channel] * share)))
        .collect(Collectors.joining("", "#", ""));
  }

  /** Returns a key to each state, best first, and then the other keys. */
  DomContent legend(IntFunction<String> name, List<DomContent> others) {
    return div()
        .withClass("legend")
        .with(bestFirst().mapToObj(level -> key("background:" + of(level), name.apply(level))))
        .with(others);
  }

  IntStream bestFirst() {
    return IntStream.range(0, model.stateCount()).map(rank -> model.stateCount() - 1 - rank);
  }

  static DomContent key(String style, String name) {
    return span(span().withClass("swatch").withStyle(style), text(name));
  }
}
