package dev.fmdp.learning.log.internal.columns;

import static dev.fmdp.learning.log.internal.columns.Assignment.preferring;
import static dev.fmdp.learning.log.internal.columns.Assignment.those;

import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.parsing.Numerals;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the columns that say where components are: along a route, and on the Earth. */
final class PlaceChoice {
  /** The joints that are looked at to find a start and an end, and the fewest that show them. */
  private static final int MOST_JOINTS = 200;

  private static final int FEWEST_JOINTS = 3;

  /** The share of joints at which one component must end just where the next starts. */
  private static final double TOUCHING_SHARE = 0.7;

  /** Degrees are given to at least this many places, about 100 m. An x or y needs that sign. */
  private static final String FINE_DEGREES = ".*[.,]\\d{3,}";

  /** Surveys of one component agree to within this many degrees, about a kilometre. */
  private static final double DRIFT = 0.01;

  private final Assignment columns;
  private final ColumnSample sample;

  PlaceChoice(Assignment columns) {
    this.columns = columns;
    sample = columns.sample;
  }

  void chooseByHeadings() {
    recognise(Role.ROUTE);
    recognise(Role.POSITION);
    if (columns.has(Role.POSITION)) {
      recognise(Role.END);
    }
    if (columns.has(Role.ROUTE)) {
      recognise(Role.DIRECTION);
    }
  }

  private void recognise(Role role) {
    if (!columns.has(role)) {
      List<Integer> suited = those(columns.headed(role), column -> suits(role, column));
      columns.takeOnly(role, columns.bestHeaded(role, suited));
    }
  }

  /** A "station" may be a name rather than a position, and an empty column is no route. */
  private boolean suits(Role role, int column) {
    if (role == Role.ROUTE || role == Role.DIRECTION) {
      return !sample.isEmpty(column);
    }
    return columns.fit(role, column) > Headings.fit(Role.POSITION, "station")
        || sample.share(column, Numerals::looksLikePosition) >= 0.5;
  }

  /** Coordinates only draw a map, so of several pairs the first will do. */
  void chooseCoordinates(@Nullable Reading reading) {
    List<Integer> north = degrees(Role.LATITUDE, 90, reading);
    List<Integer> east = degrees(Role.LONGITUDE, 180, reading);
    if (!north.isEmpty() && !east.isEmpty()) {
      columns.take(Role.LATITUDE, north.get(0));
      columns.take(Role.LONGITUDE, east.get(0));
    } else if (columns.has(Role.LATITUDE) || columns.has(Role.LONGITUDE)) {
      throw columns.missing(north.isEmpty() ? Role.LATITUDE : Role.LONGITUDE, List.of(), "");
    }
  }

  private List<Integer> degrees(Role role, int limit, @Nullable Reading reading) {
    List<Integer> plausible =
        those(
            columns.has(role) ? List.of(columns.index(role)) : columns.headed(role),
            column ->
                sample.mostly(column, text -> Math.abs(Numerals.roughly(text)) <= limit)
                    && (columns.has(role)
                        || (staysPut(column, reading)
                            && (columns.fit(role, column) > Headings.VAGUE || isFine(column)))));
    if (columns.has(role) && plausible.isEmpty() && !sample.isEmpty(columns.index(role))) {
      throw columns.table.error(
          columns.header,
          "%s: the column %s does not hold decimal degrees, from -%s to %s"
              .formatted(role.option(), columns.names.quoted(columns.index(role)), limit, limit));
    }
    return columns.has(role)
        ? List.of(columns.index(role))
        : columns.bestHeaded(
            role, preferring(preferring(plausible, this::isFine), columns::isAxis));
  }

  /** Three decimals suit degrees only within a town; over more, they are millimetres. */
  private boolean isFine(int column) {
    DoubleSummaryStatistics range =
        Arrays.stream(sample.numbers(column))
            .filter(value -> Math.abs(value) > 0)
            .summaryStatistics();
    return sample.mostly(
        column,
        text -> text.matches(FINE_DEGREES + (range.getMax() - range.getMin() < 1 ? "" : "\\d")));
  }

  private boolean staysPut(int column, @Nullable Reading reading) {
    double[] values = sample.numbers(column);
    return reading == null
        || 2
                * reading.pairing.count(
                    row -> Math.abs(values[row] - values[reading.pairing.before[row]]) > DRIFT)
            <= reading.pairing.pairs();
  }

  /** Finds a start and an end by their values: each component ends where another starts. */
  boolean chooseSpans() {
    if (columns.has(Role.POSITION) || columns.has(Role.END)) {
      return false;
    }
    List<Integer> free = columns.free();
    List<Integer> numbers =
        those(
            columns.all(),
            column ->
                (free.contains(column) || column == columns.index(Role.ID))
                    && columns.fit(Role.STATE, column) == 0
                    && columns.fit(Role.ID, column) == 0
                    && columns.fit(Role.TIME, column) == 0
                    && !NodeChoice.namesNode(columns.header.cell(column))
                    && sample.filled(column).count() == sample.size()
                    && sample.isNumeric(column)
                    && sample.calendarShare(column) <= 0.5);
    // Exports put the end just after the start, which also keeps the search linear.
    for (int start : numbers) {
      if (numbers.contains(start + 1) && tiles(start, start + 1)) {
        columns.take(Role.POSITION, start);
        columns.take(Role.END, start + 1);
        return true;
      }
    }
    return false;
  }

  /** Returns whether the spans of one visit, in order, mostly touch, and never overlap. */
  private boolean tiles(int start, int end) {
    int[] line =
        sample.combined(
            ColumnSample.TABLE, columns.index(Role.ROUTE), columns.index(Role.DIRECTION));
    record Span(long line, double low, double high) {}
    List<Span> spans =
        IntStream.range(0, sample.size())
            .mapToObj(
                row -> {
                  double one = sample.numbers(start)[row];
                  double other = sample.numbers(end)[row];
                  return new Span(line[row], Math.min(one, other), Math.max(one, other));
                })
            .distinct()
            .sorted(Comparator.comparingLong(Span::line).thenComparingDouble(Span::low))
            .limit(MOST_JOINTS)
            .toList();
    double[] spaces =
        IntStream.range(1, spans.size())
            .filter(i -> spans.get(i - 1).line() == spans.get(i).line())
            .mapToDouble(i -> spans.get(i).low() - spans.get(i - 1).high())
            .toArray();
    long touching = Arrays.stream(spaces).filter(space -> space == 0).count();
    return touching >= Math.max(FEWEST_JOINTS, TOUCHING_SHARE * spaces.length)
        && Arrays.stream(spaces).allMatch(space -> space >= 0);
  }
}
