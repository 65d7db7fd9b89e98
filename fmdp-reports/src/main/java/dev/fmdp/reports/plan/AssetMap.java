package dev.fmdp.reports.plan;

import static j2html.TagCreator.each;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.p;
import static j2html.TagCreator.tag;

import dev.fmdp.reports.output.GeoJson.Point;
import dev.fmdp.reports.output.Numbers;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Assets as dots or lines at their coordinates, in an equirectangular projection about their
 * middle.
 */
final class AssetMap {
  private static final String INSPECTED = "#00a878";
  private static final int WIDTH = 720;
  private static final int TALLEST = 520;
  private static final int MARGIN = 16;
  private static final int SCALE_BAR_ROOM = 28;
  private static final double KM_PER_DEGREE = 111.2;

  /** About 100 m: the extent given to assets that are all at one point. */
  private static final double LEAST_DEGREES = 0.001;

  /** Beyond this many, each state's dots are one path with no names, which keeps the page quick. */
  private static final int MOST_NAMED = 3000;

  /** A stray is this many times as far from the middle as the share that counts as the core. */
  private static final double STRAY_FACTOR = 5;

  private static final double CORE_SHARE = 0.98;

  private final PlanFacts plan;
  private final Shades shades;
  private final List<Integer> placed;
  private final List<String> farOff;
  private final boolean acrossDateLine;
  private final DoubleSummaryStatistics east;
  private final DoubleSummaryStatistics north;
  private final double shrink;
  private final double perDegree;
  private final double radius;

  AssetMap(PlanFacts plan) {
    this.plan = plan;
    shades = new Shades(plan.model());
    Set<Integer> strays = strays(plan.places());
    farOff = strays.stream().sorted().map(plan::id).toList();
    placed = plan.places().keySet().stream().filter(k -> !strays.contains(k)).sorted().toList();
    DoubleSummaryStatistics plain = range(Point::longitude);
    DoubleSummaryStatistics wrapped = range(AssetMap::wrappedLongitude);
    acrossDateLine = span(plain) > 180 && span(wrapped) < span(plain);
    east = acrossDateLine ? wrapped : plain;
    north = range(Point::latitude);
    shrink = Math.cos(Math.toRadians(middle(north)));
    perDegree = Math.min((WIDTH - 2 * MARGIN) / (span(east) * shrink), TALLEST / span(north));
    // The dots' total area stays about the same, within what can be seen and told apart.
    radius = Math.max(1.5, Math.min(6, 130 / Math.sqrt(placed.size())));
  }

  /** Finds the few that would shrink the rest to a speck, as a longitude with no sign does. */
  private static Set<Integer> strays(Map<Integer, Point> places) {
    double[] norths = places.values().stream().mapToDouble(Point::latitude).sorted().toArray();
    double[] easts = places.values().stream().mapToDouble(Point::longitude).sorted().toArray();
    Point centre = new Point(norths[norths.length / 2], easts[easts.length / 2]);
    ToDoubleFunction<Point> distance =
        point ->
            Math.hypot(
                point.latitude() - centre.latitude(),
                Math.IEEEremainder(point.longitude() - centre.longitude(), 360));
    double[] distances = places.values().stream().mapToDouble(distance).sorted().toArray();
    double usual = Math.max(LEAST_DEGREES, distances[(int) (CORE_SHARE * distances.length)]);
    return places.entrySet().stream()
        .filter(place -> distance.applyAsDouble(place.getValue()) > STRAY_FACTOR * usual)
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  private DomContent strayNote() {
    if (farOff.isEmpty()) {
      return each();
    }
    return p(
        "Left off the map, as far from all the rest; check their coordinates: "
            + String.join(", ", farOff)
            + ".");
  }

  private DoubleSummaryStatistics range(ToDoubleFunction<Point> degrees) {
    return placed.stream()
        .flatMap(k -> Stream.concat(plan.place(k).stream(), paths(k).flatMap(List::stream)))
        .mapToDouble(degrees)
        .summaryStatistics();
  }

  /** Returns a component's lines and outlines; none if it is only a point. */
  private Stream<List<Point>> paths(int k) {
    return plan.place(k).flatMap(Point::shape).stream()
        .flatMap(shape -> shape.paths().stream())
        .filter(path -> path.length > 2)
        .map(
            path ->
                IntStream.range(0, path.length / 2)
                    .mapToObj(i -> new Point(path[2 * i + 1], path[2 * i]))
                    .toList());
  }

  private boolean isDot(int k) {
    return paths(k).findAny().isEmpty();
  }

  /** Draws the lines of some components in one colour, each with its name unless they are many. */
  private DomContent lines(IntPredicate wanted, String colour, double width, boolean named) {
    List<Integer> members = placed.stream().filter(k -> wanted.test(k) && !isDot(k)).toList();
    Function<Integer, String> steps =
        k ->
            paths(k)
                .map(
                    path ->
                        path.stream()
                            .map(at -> Svg.point(x(at), y(at)))
                            .collect(Collectors.joining("L", "M", "")))
                .collect(Collectors.joining());
    if (members.isEmpty() || (named && placed.size() <= MOST_NAMED)) {
      return each(members, k -> stroke(steps.apply(k), colour, width).with(name(k)));
    }
    return stroke(members.stream().map(steps).collect(Collectors.joining()), colour, width);
  }

  private static double wrappedLongitude(Point point) {
    return (point.longitude() + 360) % 360;
  }

  private static double span(DoubleSummaryStatistics range) {
    return Math.max(LEAST_DEGREES, range.getMax() - range.getMin());
  }

  private static double middle(DoubleSummaryStatistics range) {
    return (range.getMin() + range.getMax()) / 2;
  }

  DomContent draw() {
    double height = span(north) * perDegree + 2 * MARGIN + SCALE_BAR_ROOM;
    ContainerTag<?> svg =
        Svg.picture(WIDTH, height, "A map of condition and chosen work").withClass("map");
    svg.with(
        lines(plan::inspects, INSPECTED, radius + 6, false),
        lines(plan::inspects, "#fff", radius + 3, false),
        lines(plan.action()::acts, "#004a7c", radius + 7, false),
        lines(plan.action()::acts, "#fff", radius + 3, false),
        lines(k -> true, "#7b848e", radius + 1, false));
    shades
        .bestFirst()
        .forEach(
            level ->
                svg.with(lines(k -> plan.state().get(k) == level, shades.of(level), radius, true)));
    // The worst are drawn last, so that a crowd does not hide them.
    shades.bestFirst().forEach(level -> svg.with(dots(level)));
    placed.stream()
        .filter(k -> plan.hasJob(k) && isDot(k))
        .forEach(
            k ->
                svg.with(
                    Svg.circle(plan.inspects(k) ? "ring inspected" : "ring", x(k), y(k), radius + 2)
                        .with(name(k))));
    svg.with(scaleBar(height - MARGIN));
    int missing = plan.model().size() - plan.places().size();
    return figure(
        p(
            (placed.stream().allMatch(this::isDot) ? "Each dot" : "Each line or dot")
                + " is a component"
                + (plan.hidden().isPresent() ? " in its likeliest condition" : "")
                + ", and north is up."
                + (missing > 0
                    ? " Not shown, for want of coordinates: "
                        + Numbers.count(missing, "component")
                        + "."
                    : "")),
        shades.legend(
            plan::stateWithCount,
            Stream.concat(
                    Stream.of(Shades.key("border:2px solid #004a7c;border-radius:50%", "work now")),
                    plan.hidden().stream()
                        .map(
                            any ->
                                Shades.key(
                                    "border:2px dashed " + INSPECTED + ";border-radius:50%",
                                    "inspect now")))
                .toList()),
        svg,
        strayNote());
  }

  private DomContent dots(int level) {
    List<Integer> members =
        placed.stream().filter(k -> plan.state().get(k) == level && isDot(k)).toList();
    if (placed.size() <= MOST_NAMED) {
      return tag("g")
          .attr("fill", shades.of(level))
          .with(members.stream().map(k -> Svg.circle("dot", x(k), y(k), radius).with(name(k))));
    }
    // A line of no length, with round ends, is a dot. A wider grey one beneath is its outline.
    String steps =
        members.stream()
            .map(k -> "M" + Math.round(x(k)) + " " + Math.round(y(k)) + "h0")
            .distinct()
            .collect(Collectors.joining());
    return each(
        stroke(steps, "#7b848e", 2 * radius + 1), stroke(steps, shades.of(level), 2 * radius));
  }

  private static ContainerTag<?> stroke(String steps, String colour, double width) {
    return Svg.path("dots", steps)
        .attr("stroke", colour)
        .attr("stroke-width", Numbers.coordinate(width));
  }

  private DomContent name(int k) {
    return tag("title").withText(plan.details(k));
  }

  private DomContent scaleBar(double y) {
    double perKm = perDegree / KM_PER_DEGREE;
    double km = Svg.roundDown(WIDTH / 5.0 / perKm);
    double end = MARGIN + km * perKm;
    return each(
        Svg.line("curve", MARGIN, y, end, y),
        Svg.label(end + 6, y + 4, "start", Numbers.brief(km) + " km"));
  }

  private double x(int k) {
    return x(plan.place(k).orElseThrow());
  }

  private double x(Point point) {
    double longitude = acrossDateLine ? wrappedLongitude(point) : point.longitude();
    return WIDTH / 2.0 + (longitude - middle(east)) * shrink * perDegree;
  }

  private double y(int k) {
    return y(plan.place(k).orElseThrow());
  }

  private double y(Point point) {
    return MARGIN + (north.getMax() - point.latitude()) * perDegree;
  }
}
