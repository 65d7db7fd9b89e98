package dev.fmdp.reports.plan;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.p;
import static j2html.TagCreator.tag;

import dev.fmdp.reports.output.Numbers;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A network as dots and links, shaded by condition, with each group of work marked and numbered.
 */
final class NetworkMap {
  private static final int WIDTH = 1120;
  private static final int TALLEST = 1000;

  /** A network too long for the page's width stands upright, if it is then no taller than this. */
  private static final int TALLEST_UPRIGHT = 5000;

  /** Room round the dots for their ids and numbers. */
  private static final int MARGIN = 40;

  /**
   * The limits on a link's length. A network that needs more room at the least scrolls sideways.
   */
  private static final double SHORTEST_LINK = 22;

  private static final double LONGEST_LINK = 110;

  /** From this length of a link on, there is room for an id under each dot. */
  private static final double LABELLED_LINK = 60;

  private static final double LARGEST_RADIUS = 12;
  private static final double BADGE_RADIUS = 9;

  /** The directions round a component in which a place is sought for its group's number. */
  private static final int DIRECTIONS = 8;

  /** On a narrow screen the picture shrinks to this share, and then scrolls, to stay legible. */
  private static final double LEAST_ZOOM = 0.75;

  /** What a group's number should keep away from, by at least its reach. */
  private record Obstacle(Point2D centre, double reach) {}

  private final PlanFacts plan;
  private final NetworkExcerpt excerpt;
  private final Shades shades;
  private final int[] shown;
  private final NetworkPlaces places;
  private final boolean upright;
  private final double link;
  private final double radius;

  /** The excerpt must not be empty. */
  private NetworkMap(PlanFacts plan, NetworkExcerpt excerpt) {
    this.plan = plan;
    this.excerpt = excerpt;
    shades = new Shades(plan.model());
    shown = excerpt.components();
    places = new NetworkPlaces(plan.model(), shown);
    double fitting = Math.min((WIDTH - 2 * MARGIN) / places.width(), TALLEST / places.height());
    link = Math.max(SHORTEST_LINK, Math.min(LONGEST_LINK, fitting));
    upright =
        fitting < SHORTEST_LINK
            && places.width() > places.height()
            && places.width() * link <= TALLEST_UPRIGHT;
    radius = Math.min(LARGEST_RADIUS, 0.45 * StressLayout.CLEARANCE * link);
  }

  static DomContent draw(PlanFacts plan) {
    NetworkExcerpt excerpt = new NetworkExcerpt(plan);
    return each(
        excerpt.components().length == 0
            ? p(excerpt.caveat())
            : new NetworkMap(plan, excerpt).diagram(),
        excerpt.isWhole() ? each() : new StockSummary(plan).draw());
  }

  private DomContent diagram() {
    double width = (upright ? places.height() : places.width()) * link + 2 * MARGIN;
    double height = (upright ? places.width() : places.height()) * link + 2 * MARGIN;
    String arrows = arrows();
    ContainerTag<?> svg =
        Svg.picture(width, height, "Condition and chosen work in the network")
            .withClass("network")
            .withStyle(
                "width:clamp("
                    + Math.round(LEAST_ZOOM * width)
                    + "px,100%,"
                    + Math.round(width)
                    + "px)")
            .with(halo(), Svg.path("links", links(k -> true)), Svg.path("arrows", arrows))
            .with(Arrays.stream(shown).mapToObj(this::dot))
            .with(Arrays.stream(shown).mapToObj(this::caption))
            .with(numbers());
    return figure(
        p(
            excerpt.caveat()
                + "Each dot is a component, and lines join neighbours; the positions are not"
                + " geographic. Point at a dot for its details."
                + (arrows.isEmpty()
                    ? ""
                    : " Where a link runs one way, its arrow points to the one affected.")
                + (LEAST_ZOOM * width > WIDTH ? " Scroll sideways for the rest." : "")),
        shades.legend(
            plan::stateWithCount,
            List.of(
                Shades.key(
                    "background:#a9cde8;border:2px solid #004a7c;border-radius:50%",
                    "work now, with its group's number"))),
        div(svg).withClass("scroll"));
  }

  /** A broad band under each group. A line of no length, with round ends, is a disc. */
  private DomContent halo() {
    String discs =
        Arrays.stream(shown)
            .filter(plan.action()::acts)
            .mapToObj(k -> "M" + point(k) + "h0")
            .collect(Collectors.joining());
    return Svg.path("group", discs + links(plan.action()::acts))
        .attr("stroke-width", Numbers.coordinate(3 * radius + 4));
  }

  private String links(IntPredicate among) {
    StringBuilder steps = new StringBuilder();
    for (int k : shown) {
      for (int other : excerpt.linked(k)) {
        if (other > k && among.test(k) && among.test(other)) {
          steps.append('M').append(point(k)).append('L').append(point(other));
        }
      }
    }
    return steps.toString();
  }

  private String arrows() {
    StringBuilder steps = new StringBuilder();
    for (int k : shown) {
      for (int other : excerpt.linked(k)) {
        if (IntStream.of(plan.model().neighbourhood().neighbours(other)).noneMatch(j -> j == k)) {
          steps.append(arrowhead(at(other), at(k)));
        }
      }
    }
    return steps.toString();
  }

  /** A triangle with its tip on the rim of a dot. */
  private String arrowhead(Point2D from, Point2D to) {
    double scale = radius / Math.max(radius, from.distance(to));
    double dx = (from.getX() - to.getX()) * scale;
    double dy = (from.getY() - to.getY()) * scale;
    double baseX = to.getX() + 1.8 * dx;
    double baseY = to.getY() + 1.8 * dy;
    return ("M" + Svg.point(to.getX() + dx, to.getY() + dy))
        + ("L" + Svg.point(baseX + dy / 4, baseY - dx / 4))
        + ("L" + Svg.point(baseX - dy / 4, baseY + dx / 4) + "z");
  }

  private DomContent dot(int k) {
    return Svg.circle(plan.action().acts(k) ? "worked" : "dot", at(k).getX(), at(k).getY(), radius)
        .attr("fill", shades.of(plan.state().get(k)))
        .with(tag("title").withText(plan.details(k)));
  }

  private DomContent caption(int k) {
    double x = at(k).getX();
    double y = at(k).getY();
    return each(
        plan.remarks().containsKey(k)
            ? Svg.label(x, y + 4, "middle", "?").withClass("doubt")
            : each(),
        link < LABELLED_LINK
            ? each()
            : Svg.label(
                x,
                y + radius + 13,
                "middle",
                Svg.shortened(plan.id(k), Math.min(link, 2.0 * MARGIN))));
  }

  /** Puts each number beside a member of its group, where it is farthest from everything else. */
  private List<DomContent> numbers() {
    List<Obstacle> taken = new ArrayList<>();
    for (int k : shown) {
      taken.add(new Obstacle(at(k), radius));
      if (link >= LABELLED_LINK) {
        taken.add(
            new Obstacle(new Point2D.Double(at(k).getX(), at(k).getY() + radius + 9), radius));
      }
    }
    List<DomContent> badges = new ArrayList<>();
    for (List<Integer> group : excerpt.groups()) {
      Point2D place = clearest(group, taken);
      // Covering another number is worse than covering a dot.
      taken.add(new Obstacle(place, 1.5 * BADGE_RADIUS));
      badges.add(
          tag("g")
              .withClass("badge")
              .with(
                  Svg.circle("point", place.getX(), place.getY(), BADGE_RADIUS),
                  Svg.label(
                      place.getX(),
                      place.getY() + 3.5,
                      "middle",
                      Integer.toString(badges.size() + 1))));
    }
    return badges;
  }

  private Point2D clearest(List<Integer> group, List<Obstacle> taken) {
    Point2D best = at(group.get(0));
    double most = Double.NEGATIVE_INFINITY;
    for (int k : group) {
      Point2D member = at(k);
      for (int direction = 0; direction < DIRECTIONS; direction++) {
        double angle = 2 * Math.PI * direction / DIRECTIONS;
        Point2D place =
            new Point2D.Double(
                member.getX() + (radius + BADGE_RADIUS + 1) * StrictMath.sin(angle),
                member.getY() - (radius + BADGE_RADIUS + 1) * StrictMath.cos(angle));
        double room =
            taken.stream()
                .filter(other -> !other.centre.equals(member))
                .mapToDouble(other -> place.distance(other.centre) - other.reach)
                .min()
                .orElse(0);
        if (room > most) {
          most = room;
          best = place;
        }
      }
    }
    return best;
  }

  private Point2D at(int k) {
    double along = MARGIN + places.x[k] * link;
    double across = MARGIN + places.y[k] * link;
    return upright ? new Point2D.Double(across, along) : new Point2D.Double(along, across);
  }

  private String point(int k) {
    return Svg.point(at(k).getX(), at(k).getY());
  }
}
