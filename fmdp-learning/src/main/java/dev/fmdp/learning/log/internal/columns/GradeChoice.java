package dev.fmdp.learning.log.internal.columns;

import static dev.fmdp.learning.log.internal.columns.Assignment.preferring;
import static dev.fmdp.learning.log.internal.columns.Assignment.those;

import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.grades.Actions;
import dev.fmdp.learning.log.internal.grades.Grades;
import dev.fmdp.model.GradeScale;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a long table's column of grades. The template knows its values, and they pass the tests
 * of {@link Wear}. With no template to confirm it, a column is offered but never assumed.
 */
final class GradeChoice {
  /** An age rises with the time in this share of pairs; the rest are slips and renewals. */
  private static final double AGE_SHARE = 0.9;

  private final Assignment columns;
  private final ColumnSample sample;
  private final @Nullable GradeScale scale;
  private final Map<Integer, Boolean> known = new HashMap<>();
  private final Map<Integer, double[]> states = new HashMap<>();
  private @Nullable BitSet worked;

  GradeChoice(Assignment columns, @Nullable GradeScale scale) {
    this.columns = columns;
    this.scale = scale;
    sample = columns.sample;
  }

  /** Returns whether most of a column's values are in the template; true if there is none. */
  boolean isKnown(int column) {
    return scale == null
        || known.computeIfAbsent(
            column,
            key ->
                sample.mostly(key, text -> stateOf(text) != GradeScale.UNRECOGNISED)
                    && statesIn(key) > 0);
  }

  /** Returns whether a column is headed as grades, or holds the template's words. */
  boolean isSure(int column) {
    return (columns.fit(Role.STATE, column) > 0 && isKnown(column))
        || (scale != null && isKnown(column) && !sample.isNumeric(column));
  }

  /** Returns the tests of the column that is most like a condition under a reading. */
  Wear likeliest(Reading reading) {
    return (columns.has(Role.STATE) ? List.of(columns.index(Role.STATE)) : possible(reading))
        .stream()
            .map(column -> wear(reading, column, false))
            .max(Comparator.comparingDouble(Wear::evidence))
            .orElse(Wear.NONE);
  }

  private List<Integer> possible(Reading reading) {
    return those(
        columns.free(),
        column ->
            column != reading.id
                && column != reading.time
                && isKnown(column)
                && !sample.isEmpty(column)
                && (columns.fit(Role.STATE, column) > 0
                    || ((scale == null || !sample.isNumeric(column) || statesIn(column) > 1)
                        && !columns.isAxis(column)
                        && columns.fit(Role.AGE, column) == 0
                        && !NodeChoice.namesNode(columns.header.cell(column))
                        && sample.calendarShare(column) <= 0.5))
                && !sample.numbersRows(column, reading.time)
                && !isAge(reading, column));
  }

  private boolean isAge(Reading reading, int column) {
    double[] values = sample.numbers(column);
    double[] times = sample.times(reading.time);
    int[] before = reading.pairing.before;
    int pairs = reading.pairing.pairs();
    return pairs >= Reading.FEWEST_PAIRS
        && AGE_SHARE * pairs
            <= reading.pairing.count(
                row ->
                    values[row] - values[before[row]] > 0.5
                        && times[row] - times[before[row]] > 0.25
                        && Math.abs(
                                values[row] - values[before[row]] - times[row] + times[before[row]])
                            < 1);
  }

  /** Numbers say more than their states, but only states compare fairly with words. */
  private Wear wear(Reading reading, int column, boolean asStates) {
    boolean numbers = sample.isNumeric(column) && (scale == null || !asStates);
    return Wear.of(
        reading.pairing,
        numbers ? sample.numbers(column) : states(column),
        numbers || scale != null,
        sample.times(reading.time),
        worked());
  }

  private BitSet worked() {
    if (worked == null) {
      double[] work =
          sample.map(columns.index(Role.ACTION), text -> Actions.meansNone(text) ? 0 : 1);
      worked = new BitSet();
      IntStream.range(0, work.length).filter(row -> work[row] > 0).forEach(worked::set);
    }
    return worked;
  }

  /** Returns each row's state, or with no template a code for its word. */
  private double[] states(int column) {
    return states.computeIfAbsent(
        column,
        key ->
            scale == null
                ? Arrays.stream(sample.codes(key))
                    .mapToDouble(code -> code == 0 ? Double.NaN : code)
                    .toArray()
                : sample.map(key, text -> stateOf(text) < 0 ? Double.NaN : stateOf(text)));
  }

  /** Chooses once the id and the time are known. */
  void choose(Reading reading) {
    Map<Integer, Wear> tests = new HashMap<>();
    Function<Integer, Wear> wear =
        column -> tests.computeIfAbsent(column, key -> wear(reading, key, false));
    List<Integer> possible = possible(reading);
    List<Integer> sound =
        possible.stream()
            .filter(column -> fault(wear.apply(column)).isEmpty())
            .sorted(
                Comparator.<Integer, Boolean>comparing(column -> !wear.apply(column).convinces())
                    .thenComparing(column -> !columns.hints(Role.STATE, column))
                    .thenComparing(column -> -wear.apply(column).evidence()))
            .toList();
    Function<List<Integer>, String> offer =
        some ->
            Assignment.listed(
                some.stream()
                    .distinct()
                    .map(
                        c ->
                            "%s\n      such as %s; %s"
                                .formatted(
                                    columns.offered(Role.STATE, c),
                                    sample.examples(c),
                                    wear.apply(c)))
                    .toList());
    boolean named = columns.has(Role.STATE);
    List<Integer> headed =
        named
            ? List.of(columns.index(Role.STATE))
            : preferring(columns.headed(Role.STATE), this::isKnown);
    headed = columns.bestHeaded(Role.STATE, preferring(headed, sound::contains));
    List<Integer> best =
        sound.isEmpty() || sound.containsAll(headed) ? headed : headed.stream().limit(1).toList();
    if (headed.isEmpty()) {
      best =
          preferring(
              sound, column -> sound.stream().noneMatch(other -> beats(reading, other, column)));
      best = preferring(best, column -> scale != null && !sample.isNumeric(column));
      if (best.isEmpty()) {
        throw columns.missing(
            Role.STATE,
            List.of(),
            "; or, for a wide log, head each inspection's column with its year or date. "
                + Grades.EVENTS);
      } else if (scale == null) {
        columns.ask(columns.lacking(Role.STATE) + offer.apply(sound));
        best = sound.subList(0, 1);
      }
    }
    int state = best.get(0);
    if (best.size() > 1) {
      columns.ask("several columns could each be the state" + offer.apply(best));
    } else if (!headed.isEmpty()) {
      state = check(reading, state, named || possible.contains(state), sound, offer);
    }
    columns.take(Role.STATE, state);
    columns.explain(Role.STATE, wear.apply(state).toString(), sound);
  }

  /** Returns a headed or named column, or the one that clearly should take its place. */
  private int check(
      Reading reading,
      int state,
      boolean possible,
      List<Integer> sound,
      Function<List<Integer>, String> offer) {
    String fault = possible ? fault(wear(reading, state, false)) : "it counts rows or years";
    if (!isKnown(state) || sample.isEmpty(state)) {
      fault = "the template does not know its values, such as " + sample.examples(state);
    }
    boolean faulty = !fault.isEmpty();
    List<Integer> better =
        those(
            sound,
            column ->
                column != state
                    && (faulty
                        ? !isKnown(state) || wear(reading, column, false).direction() > 1
                        : beats(reading, column, state)));
    String why =
        columns.headedLike(
            Role.STATE, state, faulty ? fault : "another column wears more like one");
    if (better.isEmpty() || columns.has(Role.STATE)) {
      if (scale == null && !columns.has(Role.STATE) && isStatus(reading, state)) {
        throw columns.table.error(
            columns.header,
            columns.headedLike(
                Role.STATE,
                state,
                "its values, such as "
                    + sample.examples(state)
                    + ", show no wear. "
                    + Grades.EVENTS
                    + ". If they are grades after all, add "
                    + columns.offered(Role.STATE, state)));
      } else if (faulty && isKnown(state) && sample.distinct(state) > 1) {
        columns.warn(
            why
                + (better.isEmpty()
                    ? "; check --state-column"
                    : "; see " + columns.offer(Role.STATE, better)));
      }
      return state;
    }
    int first = better.get(0);
    if (faulty
        && scale != null
        && wear(reading, first, true).convinces()
        && better.stream().skip(1).allMatch(other -> beats(reading, first, other))) {
      columns.warn(
          why
              + ", so the state is "
              + columns.names.quoted(first)
              + "; name the right column to settle it");
    } else {
      columns.ask(why + offer.apply(Stream.concat(better.stream(), Stream.of(state)).toList()));
    }
    return first;
  }

  /** Events come at any time, and their status neither persists nor worsens. */
  private boolean isStatus(Reading reading, int column) {
    Wear wear = wear(reading, column, false);
    return wear.pairs() >= Reading.FEWEST_PAIRS
        && !sample.isNumeric(column)
        && wear.evidence() < Wear.MARGIN
        && (sample.distinct(column) == 1
            || (wear.pairs() > 4 * Reading.FEWEST_PAIRS
                && 2 * sample.distinct(reading.time) > sample.size()));
  }

  private boolean beats(Reading reading, int one, int other) {
    if (one == other) {
      return false;
    }
    Wear own = wear(reading, one, true);
    Wear rival = wear(reading, other, true);
    return (!rival.convinces()
            && own.convinces()
            && own.evidence() > rival.direction() + Wear.MARGIN)
        || (rival.changes() > 0
            && rival.evidence() < 2 * Wear.MARGIN
            && own.direction() >= Wear.MARGIN
            && rival.direction() < 1
            && rival.changes() > own.changes())
        || (rival.changes() == 0 && own.changes() > 0 && columns.fit(Role.STATE, other) == 0);
  }

  private static String fault(Wear wear) {
    if (wear.changes() == 0 && wear.pairs() >= Reading.FEWEST_PAIRS) {
      return "it never changes between visits";
    }
    return wear.isNoise() ? "its values agree no better than shuffled ones" : "";
  }

  private long statesIn(int column) {
    return Arrays.stream(states(column)).filter(state -> state >= 0).distinct().limit(2).count();
  }

  private int stateOf(String text) {
    return scale == null
        ? GradeScale.UNRECOGNISED
        : Math.max(scale.stateOf(text), scale.stateOf(text.replace(',', '.')));
  }
}
