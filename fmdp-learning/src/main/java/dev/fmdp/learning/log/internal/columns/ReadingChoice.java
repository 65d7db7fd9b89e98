package dev.fmdp.learning.log.internal.columns;

import static dev.fmdp.learning.log.internal.columns.Assignment.preferring;
import static dev.fmdp.learning.log.internal.columns.Assignment.those;
import static dev.fmdp.learning.log.internal.columns.Standings.HEADED;
import static dev.fmdp.learning.log.internal.columns.Standings.NAME;
import static dev.fmdp.learning.log.internal.columns.Standings.OFFERED;
import static dev.fmdp.learning.log.internal.columns.Standings.PLACE;

import dev.fmdp.learning.log.internal.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a table's id and time together. Every plausible {@link Reading} is tried on the sample,
 * and headings decide only among those that no other beats.
 */
final class ReadingChoice {
  /** Ids that start afresh are looked for among this many columns, the finest and the coarsest. */
  private static final int MOST_COMBINED = 8;

  private final Assignment columns;
  private final ColumnSample sample;
  private final GradeChoice grades;
  private final boolean wide;
  private final Standings standings;
  private final Map<Integer, Integer> ids;
  private final Map<Integer, Integer> times;
  private final List<Reading> all = new ArrayList<>();

  ReadingChoice(Assignment columns, GradeChoice grades, boolean wide, boolean tableHasTime) {
    this.columns = columns;
    this.grades = grades;
    this.wide = wide;
    sample = columns.sample;
    standings = new Standings(columns, grades, wide, tableHasTime);
    ids = standings.ids;
    times = standings.times;
    for (int time :
        those(List.copyOf(times.keySet()), time -> Standings.of(times, time) > OFFERED)) {
      ids.keySet().stream().filter(id -> id != time).forEach(id -> all.add(reading(id, time, -1)));
    }
    List<Reading> sound = those(all, this::isSound);
    all.removeIf(
        one ->
            isSound(one)
                && !isHeaded(one)
                && sound.stream().anyMatch(other -> other.fixesTimeOf(one)));
  }

  private Reading reading(int id, int time, int within) {
    return new Reading(columns, wide ? any -> Wear.NONE : grades::likeliest, id, time, within);
  }

  /** Takes the columns, and returns their reading; null if the rows are to be numbered. */
  @Nullable Reading choose() {
    List<Reading> open = those(all, this::isAsNamed);
    List<Reading> sound = those(open, this::isSound);
    List<Reading> takeable = those(open, this::isTakeable);
    if (takeable.isEmpty()) {
      return none(open);
    }
    Reading usual = favourites(preferring(takeable, one -> one.pairing.isUnique())).get(0);
    List<Reading> standing = those(sound, one -> isTakeable(one) && !isBeaten(one, sound));
    // A sample of a large table may end before any component comes back.
    boolean unseen =
        usual.pairing.pairs() == 0
            && usual.pairing.isUnique()
            && (!columns.table.isSampledWhole() || columns.options.allowsOneSurvey())
            && standing.stream().noneMatch(one -> isKnown(one) && one.time == usual.time);
    List<Reading> best =
        favourites(
            standing.isEmpty() || unseen
                ? preferring(
                    preferring(takeable, one -> one.pairing.isUnique()),
                    one -> !unseen && isSound(one))
                : standing);
    Reading chosen = best.get(0);
    Optional<String> doubt = unseen && best.size() == 1 ? Optional.empty() : doubt(best, sound);
    doubt.ifPresent(columns::ask);
    warn(chosen);
    if (chosen.pairing.pairs() == 0 && !wide && !columns.ageAdvice().isEmpty()) {
      columns.note(columns.ageAdvice());
    }
    take(Role.ID, chosen.id, chosen, one -> one.id);
    take(Role.TIME, chosen.time, chosen, one -> one.time);
    return chosen;
  }

  private void take(Role role, int column, Reading chosen, ToIntFunction<Reading> part) {
    if (column >= 0) {
      columns.take(role, column);
    }
    if (column >= 0 && columns.options.guesses()) {
      List<Integer> others =
          ranked(those(all, one -> isSound(one) && !chosen.beats(one))).stream()
              .map(part::applyAsInt)
              .toList();
      columns.explain(role, chosen.tests(), others);
    }
  }

  private boolean isAsNamed(Reading one) {
    return (!columns.has(Role.ID) || one.id == columns.index(Role.ID))
        && (!columns.has(Role.TIME) || one.time == columns.index(Role.TIME))
        // Where a visit has several readings, any finer column would pass for the id.
        && (columns.options.readings() == null
            || isHeaded(one)
            || ids.values().stream().allMatch(standing -> standing < HEADED));
  }

  /** An id is unique within a visit, and comes back. */
  private boolean isSound(Reading one) {
    return (one.pairing.isUnique() || (columns.options.readings() != null && isKnown(one)))
        && (isHeaded(one) ? one.pairing.pairs() > 0 : one.pairing.persists());
  }

  private boolean isTakeable(Reading one) {
    boolean alone = wide || columns.options.allowsOneSurvey() || isKnown(one);
    if (columns.options.allowsOneSurvey()
        && Standings.of(times, one.time) == NAME
        && !isSound(one)) {
      // In one survey, nothing but its heading tells the date of the visit from that of a repair.
      return false;
    }
    return isHeaded(one)
        || (Standings.of(ids, one.id) > OFFERED
            && (isSound(one) || (alone && one.pairing.isUnique())))
        || (isKnown(one) && ids.size() == 1);
  }

  private boolean isHeaded(Reading one) {
    return Standings.of(ids, one.id) >= HEADED;
  }

  private boolean isKnown(Reading one) {
    return isHeaded(one) || Standings.of(ids, one.id) == PLACE;
  }

  /** Whole numbers that hardly ever recur, and are no years, may number the records. */
  private boolean isSerial(int time) {
    return !standings.isCalendar(time) && sample.numbersRows(time, -1);
  }

  private boolean isBeaten(Reading one, List<Reading> rivals) {
    return rivals.stream()
        .anyMatch(
            other ->
                (other.id == one.id
                        && isSerial(one.time)
                        && standings.isCalendar(other.time)
                        && other.pairing.pairs() >= one.pairing.pairs() / 2)
                    // A name that changes now and then would split what a position holds together.
                    || (Standings.of(ids, other.id) == PLACE
                        && !isKnown(one)
                        && other.time == one.time
                        && other.pairing.clashes <= one.pairing.clashes
                        && other.pairing.pairs() > one.pairing.pairs()
                        && other.pairing.shared(one.pairing) == one.pairing.pairs())
                    || other.beats(one));
  }

  /** Returns the readings that the headings favour, of those that name the most rows. */
  private List<Reading> favourites(List<Reading> readings) {
    List<Reading> tier =
        preferring(preferring(readings, this::isHeaded), one -> Standings.of(ids, one.id) >= PLACE);
    tier = most(tier, one -> Standings.of(times, one.time));
    tier = most(tier, one -> (int) sample.filled(one.id).count() - one.pairing.clashes);
    return most(most(tier, one -> Standings.of(ids, one.id)), one -> one.pairing.pairs());
  }

  private static List<Reading> most(List<Reading> readings, ToIntFunction<Reading> score) {
    int most = readings.stream().mapToInt(score).max().orElse(0);
    return those(readings, one -> score.applyAsInt(one) == most);
  }

  /** Returns why the best reading cannot simply be taken, with the candidates. */
  private Optional<String> doubt(List<Reading> best, List<Reading> sound) {
    Reading chosen = best.get(0);
    if (best.size() > 1) {
      return offer(
          "several columns could each be the " + (best.get(1).id == chosen.id ? "time" : "id"),
          best);
    }
    List<Reading> rivals = rivals(chosen, sound);
    if (!rivals.isEmpty()) {
      rivals.add(chosen);
      return offer(
          chosen.pairing.isUnique()
              ? "it can be read in ways that pair other rows"
              : "several rows of one visit share an id; if they are readings of one component, add"
                  + " --readings worst or --readings mean",
          rivals);
    }
    Optional<Reading> passed = passedOver(chosen);
    if (passed.isPresent()
        && !(chosen.wear().convinces() && isClearlyWrong(passed.get(), chosen))) {
      return offer(fault(passed.get(), chosen), List.of(chosen, passed.get()));
    }
    if (isSerial(chosen.time) && !columns.has(Role.TIME)) {
      List<Reading> ages = those(numberedTimes(List.of(chosen.id)), one -> !isSerial(one.time));
      if (!ages.isEmpty()) {
        return offer(
            "the values of "
                + columns.names.quoted(chosen.time)
                + " may number the records, as they"
                + " are no years or dates and hardly ever recur",
            Stream.concat(ages.stream(), Stream.of(chosen)).toList());
      }
    }
    return chosen.wear().isLikeShuffled() && chosen.counts() && !columns.has(Role.ID)
        ? offer(
            "the id may only number the rows, as its grades agree no better than shuffled ones",
            List.of(chosen))
        : Optional.empty();
  }

  private List<Reading> rivals(Reading chosen, List<Reading> sound) {
    Pairing own = chosen.pairing;
    List<Reading> rivals =
        new ArrayList<>(those(sound, one -> !one.equals(chosen) && isRival(one, chosen)));
    if (columns.has(Role.ID) && own.isUnique()) {
      return rivals;
    }
    if (own.clashes > 1 && columns.options.readings() == null) {
      Stream.concat(
              all.stream(),
              own.isUnique() ? Stream.of() : combined(List.of(chosen.id), chosen.time))
          .filter(one -> one.time == chosen.time && one.pairing.clashes == 0)
          .filter(
              one ->
                  one.within >= 0
                      ? own.clashes > Reading.FEWEST_PAIRS
                      : !columns.has(Role.ID) && Standings.of(ids, one.id) > OFFERED)
          .filter(one -> sample.filled(one.id).count() >= sample.filled(chosen.id).count())
          .filter(
              one ->
                  one.pairing.persists()
                      ? one.pairing.pairs() >= own.pairs()
                      : own.pairs() == 0
                          && (one.within >= 0 ? wide : Standings.of(ids, one.id) >= NAME))
          .forEach(rivals::add);
    }
    if (!columns.has(Role.ID)) {
      rivals.addAll(finer(chosen));
    }
    return rivals;
  }

  private boolean isRival(Reading one, Reading chosen) {
    boolean byChance = !chosen.pairing.persists() && chosen.pairing.pairs() < Reading.FEWEST_PAIRS;
    return one.beats(chosen)
        || (one.id == chosen.id
            && standings.isCalendar(one.time)
            && !standings.isCalendar(chosen.time)
            && one.contradicts(chosen)
            && !chosen.beats(one))
        || (byChance
            && isTakeable(one)
            && one.pairing.pairs() >= 4 * Reading.FEWEST_PAIRS
            && one.wear().evidence() >= Wear.MARGIN)
        || (one.contradicts(chosen)
            && !chosen.beats(one)
            && one.pairing.pairs() >= 2 * Reading.FEWEST_PAIRS
            && isTakeable(one)
            && (chosen.counts() || !one.counts())
            && (one.isApartFrom(chosen)
                ? (one.wear().convinces() && !chosen.holdsAgainst(one))
                    || (!chosen.wear().convinces()
                        && (chosen.counts()
                            ? one.pairing.components >= chosen.pairing.components
                            : !isKnown(chosen)))
                : chosen.counts() || !isHeaded(chosen)));
  }

  /** Returns the better readings whose ids start afresh within each value of a further column. */
  private List<Reading> finer(Reading chosen) {
    List<Integer> repeating =
        all.stream()
            .filter(one -> chosen.counts() && one.time == chosen.time && !one.pairing.isUnique())
            .map(one -> one.id)
            .toList();
    return Stream.concat(
            combined(List.of(chosen.id), chosen.time)
                .filter(
                    one ->
                        chosen.wear().against() >= Reading.FEWEST_JUMPS && one.untangles(chosen)),
            combined(repeating, chosen.time)
                .filter(
                    one ->
                        one.pairing.clashes == 0
                            && one.pairing.persists()
                            && one.contradicts(chosen)
                            && one.beats(chosen)))
        .toList();
  }

  private Stream<Reading> combined(List<Integer> among, int time) {
    Comparator<Integer> coarsest = Comparator.comparingInt(sample::distinct);
    List<Integer> groups =
        columns.free().stream()
            .filter(
                column -> column != time && !grades.isSure(column) && standings.isFilled(column))
            .filter(column -> sample.distinct(column) > 1 && !columns.has(Role.DIRECTION))
            .sorted(coarsest)
            .limit(among.size() == 1 ? sample.width : MOST_COMBINED)
            .toList();
    return among.stream()
        .sorted(coarsest.reversed())
        .limit(MOST_COMBINED)
        .flatMap(
            id ->
                groups.stream()
                    .filter(group -> !group.equals(id))
                    .map(group -> reading(id, time, group)))
        .filter(one -> 2 * sample.distinct(one.within) <= one.pairing.components);
  }

  /** Returns the sound readings whose times are numbers with no telling heading, such as ages. */
  private List<Reading> numberedTimes(List<Integer> among) {
    return times.keySet().stream()
        .filter(time -> Standings.of(times, time) == OFFERED && sample.isWhole(time))
        .flatMap(
            time -> among.stream().filter(id -> !id.equals(time)).map(id -> reading(id, time, -1)))
        .filter(
            one ->
                isSound(one)
                    && (isHeaded(one) || among.size() == 1 || columns.headed(Role.ID).isEmpty()))
        .toList();
  }

  /** Returns the reading that a heading suggests, where one with no such heading was chosen. */
  private Optional<Reading> passedOver(Reading chosen) {
    List<Reading> headed =
        those(
            all,
            one ->
                isAsNamed(one)
                    && (one.time == chosen.time
                        ? isHeaded(one) && !isHeaded(chosen) && !(one.counts() && isKnown(chosen))
                        : one.id == chosen.id
                            && Standings.of(times, one.time) >= HEADED
                            && Standings.of(times, chosen.time) < HEADED));
    return favourites(preferring(headed, this::isSound)).stream().findFirst();
  }

  private boolean isClearlyWrong(Reading passed, Reading chosen) {
    return (!passed.pairing.isUnique() || !passed.pairing.persists())
        ? passed.id == chosen.id
            || passed.pairing.isUnique()
            || Standings.of(ids, chosen.id) != PLACE
        : isSerial(passed.time) || (chosen.isApartFrom(passed) && chosen.wearsMoreThan(passed));
  }

  private String fault(Reading passed, Reading chosen) {
    boolean id = passed.id != chosen.id;
    String why = "its pairs of visits agree less well than another column's";
    if (passed.pairing.clashes > chosen.pairing.clashes) {
      why = id ? "several rows of one visit share a value" : "it does not tell visits apart";
    } else if (passed.pairing.pairs() == 0) {
      why = id ? "no value comes back at a later visit" : "it stays the same for each component";
    } else if (!id && isSerial(passed.time)) {
      why = "it seems to number the records";
    }
    return columns.headedLike(id ? Role.ID : Role.TIME, id ? passed.id : passed.time, why);
  }

  /** Warns of a heading that was overruled, and of doubts about what the user named. */
  private void warn(Reading chosen) {
    passedOver(chosen)
        .ifPresent(
            passed ->
                columns.warn(
                    fault(passed, chosen)
                        + (passed.id == chosen.id
                            ? ", so the time is "
                                + (chosen.time < 0
                                    ? "in the name"
                                    : columns.names.quoted(chosen.time))
                            : ", so the id is "
                                + (chosen.id < 0
                                    ? "the two ends"
                                    : columns.names.quoted(chosen.id)))
                        + "; name the right column to settle it"));
    List<Reading> better =
        new ArrayList<>(
            those(
                all,
                one ->
                    !isAsNamed(one)
                        && isSound(one)
                        && one.pairing.isUnique()
                        && one.contradicts(chosen)
                        && one.beats(chosen)));
    better.addAll(columns.has(Role.ID) ? finer(chosen) : List.of());
    boolean measured =
        isHeaded(chosen)
            && !columns.has(Role.ID)
            && sample.isNumeric(chosen.id)
            && (!sample.isWhole(chosen.id)
                || (standings.isCalendar(chosen.id) && !chosen.counts()));
    List<Integer> named =
        all.stream()
            .filter(
                one ->
                    measured
                        && one.id != chosen.id
                        && one.time == chosen.time
                        && isSound(one)
                        && Standings.of(ids, one.id) > OFFERED
                        && one.pairing.components >= chosen.pairing.components)
            .map(one -> one.id)
            .toList();
    if (!better.isEmpty() && (columns.has(Role.ID) || columns.has(Role.TIME))) {
      columns.warn(
          "the named columns were read, but the pairs of visits agree better with "
              + ranked(better).get(0).toString().lines().findFirst().orElseThrow());
    } else if (!named.isEmpty()) {
      columns.warn(
          "the ids in "
              + columns.names.quoted(chosen.id)
              + " look like measurements or years; see "
              + columns.offer(Role.ID, named));
    } else if (chosen.wear().isLikeShuffled()) {
      columns.warn(
          "successive grades agree no better than shuffled ones; check the id and the time");
    } else if (isSerial(chosen.time)) {
      columns.warn(
          "the times in "
              + columns.names.quoted(chosen.time)
              + " are no years or dates and hardly"
              + " ever recur; check that they do not number the records");
    }
  }

  /** Stops for the column that is lacking, unless a wide table's rows can be numbered. */
  private @Nullable Reading none(List<Reading> open) {
    if (wide && columns.free().stream().allMatch(sample::isEmpty)) {
      return null;
    }
    if (times.values().stream().allMatch(standing -> standing == OFFERED)) {
      List<Reading> likely = numberedTimes(List.copyOf(ids.keySet()));
      if (likely.isEmpty() && !columns.ageAdvice().isEmpty()) {
        throw columns.table.error(
            columns.header, "no component comes back at a later time; " + columns.ageAdvice());
      }
      throw columns.missing(
          Role.TIME,
          ranked(preferring(likely, this::isHeaded)).stream()
              .map(one -> one.time)
              .distinct()
              .toList(),
          ", or put the year in the file's name");
    }
    int time =
        Collections.max(
            times.keySet(), Comparator.comparingInt(column -> Standings.of(times, column)));
    List<Reading> likely =
        Stream.concat(open.stream(), combined(List.copyOf(ids.keySet()), time))
            .filter(one -> one.pairing.isUnique())
            .toList();
    likely = preferring(likely, one -> one.pairing.persists());
    throw columns.missing(
        Role.ID, List.of(), likely.isEmpty() ? "" : offer("", likely).orElseThrow());
  }

  private List<Reading> ranked(List<Reading> readings) {
    List<Reading> sound = those(readings, this::isSound);
    Set<Reading> beaten =
        Set.copyOf(those(readings, one -> isBeaten(one, sound) || isSerial(one.time)));
    return readings.stream()
        .distinct()
        .sorted(
            Comparator.<Reading, Boolean>comparing(one -> !isSound(one))
                .thenComparing(beaten::contains)
                .thenComparing(one -> -Math.round(one.wear().evidence() / Wear.MARGIN))
                .thenComparing(one -> -Standings.of(ids, one.id) - Standings.of(times, one.time)))
        .toList();
  }

  private Optional<String> offer(String why, List<Reading> readings) {
    return Optional.of(why + Assignment.listed(ranked(readings)));
  }
}
