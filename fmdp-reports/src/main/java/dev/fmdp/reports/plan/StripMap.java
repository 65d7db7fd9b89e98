package dev.fmdp.reports.plan;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.tag;

import dev.fmdp.model.Layout;
import dev.fmdp.reports.output.Numbers;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The line as rows of cells, read like text: each shaded by condition, with work marked above. */
final class StripMap {
  private static final int WIDTH = 1120;

  /** Up to this many components, each cell is wide enough to carry its id. */
  private static final int MOST_LABELLED = 100;

  /** Beyond this many, neighbours share a cell, which keeps the page small. */
  private static final int MOST_CELLS = 6000;

  /** A shorter row leaves the rest of the width empty, so that its cells are not huge. */
  private static final int FEWEST_COLUMNS = 8;

  private static final int MARK_HEIGHT = 7;
  private static final List<String> WORK_COLOURS =
      List.of("#0072b2", "#000000", "#56b4e9", "#009e73", "#cc79a7");

  private final PlanFacts plan;
  private final Shades shades;
  private final int size;
  private final List<String> works;
  private final boolean labelled;
  private final int perCell;
  private final int perRow;
  private final double cellWidth;
  private final int cellHeight;

  StripMap(PlanFacts plan) {
    this.plan = plan;
    shades = new Shades(plan.model());
    size = plan.model().size();
    works = acting(0, size).mapToObj(plan::work).distinct().toList();
    labelled = size <= MOST_LABELLED;
    perCell = (size + MOST_CELLS - 1) / MOST_CELLS;
    perRow = cellsPerRow(size);
    cellWidth = (double) WIDTH / Math.max(perRow, FEWEST_COLUMNS);
    cellHeight = labelled ? 28 : 14;
  }

  /**
   * Up to a dozen cells make one row. Longer lines take round numbers, to be easy to count along.
   */
  private static int cellsPerRow(int size) {
    if (size <= MOST_LABELLED) {
      return size <= 12 ? size : 10;
    }
    return size <= 500 ? 50 : 100;
  }

  DomContent draw() {
    int span = perRow * perCell;
    int rows = (size + span - 1) / span;
    int rowHeight = MARK_HEIGHT + cellHeight + (labelled ? 32 : 22);
    ContainerTag<?> svg =
        tag("svg")
            .withClass("strip")
            .attr("viewBox", "-2 0 " + (WIDTH + 4) + " " + rows * rowHeight)
            .attr("role", "img")
            .attr("aria-label", "Condition and chosen work along the line");
    for (int row = 0; row < rows; row++) {
      svg.with(
          row(row * span, Math.min(size, (row + 1) * span))
              .attr("transform", "translate(0 " + row * rowHeight + ")"));
    }
    return div(p(howToRead()), legend(), div(svg).withClass("scroll"));
  }

  private String howToRead() {
    return (perCell == 1
            ? "Each cell is a component."
            : "Each cell shows the worst of " + perCell + " neighbouring components.")
        + " A bar above it marks work to do now; point at a cell for its details."
        + (size > perRow ? " Rows read from left to right, then down." : "")
        + (plan.model().layout() == Layout.RING ? " The last cell adjoins the first." : "")
        + (hasGap(0, size) ? " An upright line marks a break." : "");
  }

  private DomContent legend() {
    return shades.legend(plan::stateWithCount, works.stream().map(this::key).toList());
  }

  private DomContent key(String work) {
    long count = acting(0, size).filter(k -> plan.work(k).equals(work)).count();
    return Shades.key(
        "background:" + colour(work) + ";height:.45rem;vertical-align:.1rem",
        work + " (" + Numbers.fixed((double) count, 0) + ")");
  }

  private ContainerTag<?> row(int from, int to) {
    ContainerTag<?> row = tag("g");
    int labelEvery = labelled ? 1 : perRow / 5;
    for (int first = from, cell = 0; first < to; first += perCell, cell++) {
      double x = cell * cellWidth;
      row.with(cell(first, Math.min(to, first + perCell), x));
      if (cell % labelEvery == 0) {
        double room = Math.min(labelEvery * cellWidth, WIDTH - x);
        row.with(label(plan.id(first), x, room));
      }
    }
    return row;
  }

  private List<DomContent> cell(int from, int to, double x) {
    int worst = IntStream.range(from, to).map(plan.state()::get).min().orElseThrow();
    OptionalInt worked = acting(from, to).findFirst();
    String details =
        to - from == 1
            ? plan.id(from) + ": " + plan.condition(from)
            : plan.id(from)
                + " to "
                + plan.id(to - 1)
                + ": at worst "
                + plan.model().states().get(worst);
    String work = worked.isPresent() ? ", " + plan.work(worked.getAsInt()) : "";
    List<DomContent> shapes = new ArrayList<>();
    shapes.add(
        rectangle(x, MARK_HEIGHT + 2, cellWidth - 1, cellHeight, shades.of(worst))
            .with(tag("title").withText(details + work)));
    worked.ifPresent(
        k ->
            shapes.add(
                rectangle(
                    x,
                    0,
                    cellWidth - (to < size && plan.action().acts(to) ? 0 : 1),
                    MARK_HEIGHT,
                    colour(plan.work(k)))));
    if (IntStream.range(from, to).anyMatch(plan.remarks()::containsKey)) {
      shapes.add(
          tag("text")
              .withClass("doubt")
              .attr("x", Numbers.coordinate(x + cellWidth / 2))
              .attr("y", MARK_HEIGHT + 6 + cellHeight / 2)
              .withText("?"));
    }
    if (hasGap(from, to)) {
      shapes.add(rectangle(x - 2, 0, 3, MARK_HEIGHT + cellHeight + 6, "#000"));
    }
    return shapes;
  }

  /** Names the cell that starts at {@code x}. */
  private DomContent label(String id, double x, double room) {
    String shown = Svg.shortened(id, room);
    int below = MARK_HEIGHT + cellHeight + 2;
    ContainerTag<?> name = tag("text").attr("y", below + (labelled ? 15 : 12)).withText(shown);
    if (labelled) {
      name.attr("x", Numbers.coordinate(x + cellWidth / 2)).attr("text-anchor", "middle");
      return name;
    }
    return each(rectangle(x, below, 1, 11, "#56606b"), name.attr("x", Numbers.coordinate(x + 4)));
  }

  private static ContainerTag<?> rectangle(double x, int y, double width, int height, String fill) {
    return tag("rect")
        .attr("x", Numbers.coordinate(x))
        .attr("y", y)
        .attr("width", Numbers.coordinate(width))
        .attr("height", height)
        .attr("fill", fill);
  }

  private IntStream acting(int from, int to) {
    return IntStream.range(from, to).filter(plan.action()::acts);
  }

  private boolean hasGap(int from, int to) {
    return IntStream.range(from, to).anyMatch(k -> plan.model().components().get(k).gapBefore());
  }

  private String colour(String work) {
    return WORK_COLOURS.get(works.indexOf(work) % WORK_COLOURS.size());
  }
}
