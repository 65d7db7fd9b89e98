package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One way to read a long table: its id and its time, with the evidence of the pairs they make. */
final class Reading {
  /** With fewer pairs of visits, the values say too little to overrule a heading. */
  static final int FEWEST_PAIRS = 5;

  /** Fewer changes against the usual way may be unrecorded repairs. */
  static final int FEWEST_JUMPS = 3;

  /** One reading's evidence is clearly better than another's from this ratio. */
  private static final double CLEARLY = 1.5;

  /** Slips in a log may make two right readings dispute this share of their pairs. */
  private static final double SLIPS = 0.02;

  /** "Nearly all" of some pairs or components. */
  private static final double MOST = 0.85;

  final int id;
  final int time;

  /** A further column within whose values the ids start afresh, or -1. */
  final int within;

  final Pairing pairing;
  private final Assignment columns;
  private final Supplier<Wear> grades;
  private @Nullable Wear wear;
  private double steadiness = Double.NaN;

  Reading(Assignment columns, Function<Reading, Wear> grades, int id, int time, int within) {
    this.columns = columns;
    this.id = id;
    this.time = time;
    this.within = within;
    this.grades = () -> grades.apply(this);
    pairing =
        new Pairing(
            columns.sample,
            time,
            id,
            columns.index(Role.ROUTE),
            columns.index(Role.DIRECTION),
            within);
  }

  /** Returns the tests of the column that is most like a condition. */
  Wear wear() {
    if (wear == null) {
      wear = grades.get();
    }
    return wear;
  }

  double evidence() {
    if (Double.isNaN(steadiness)) {
      steadiness = pairing.steadiness();
    }
    return steadiness + wear().evidence();
  }

  /** Returns whether the id counts up by one, as an export's row number does. */
  boolean counts() {
    return id != columns.index(Role.POSITION) && columns.sample.isCounter(id);
  }

  boolean contradicts(Reading other) {
    int slips = counts() || other.counts() ? 0 : (int) Math.max(1, SLIPS * pairing.pairs());
    return pairing.disputed(other.pairing) > slips;
  }

  /** Returns whether most pairs differ, as under a wrong id, and not just those of a few slips. */
  boolean isApartFrom(Reading other) {
    return pairing.disputed(other.pairing) > pairing.shared(other.pairing);
  }

  /**
   * Returns whether the data prefer this reading. Readings that share most pairs are judged by all
   * columns. Others are judged by the condition alone, since any column that is given twice, as a
   * name and a code, would look steady under itself.
   */
  boolean beats(Reading other) {
    boolean better = evidence() > other.evidence() + Wear.MARGIN;
    if (!other.pairing.persists() && other.evidence() < 2 * Wear.MARGIN && pairing.persists()) {
      // The other's few pairs may be serial numbers that recur by chance.
      return wear().agreement() >= Wear.MARGIN && !other.isGroupedBy(this);
    }
    if (!contradicts(other)) {
      return better
          && other.pairing.pairs() < MOST * pairing.pairs()
          && other.pairing.pairs() >= FEWEST_PAIRS
          && 2 * pairing.shared(other.pairing) > other.pairing.pairs()
          && pairing.clashes <= other.pairing.clashes;
    }
    if (other.counts()
        && !counts()
        && other.pairing.within(pairing) < other.pairing.pairs()
        && !(other.wear().convinces() && isApartFrom(other))
        && pairing.components >= MOST * other.pairing.components
        && evidence() > other.evidence() - Wear.MARGIN
        && (better || id == columns.index(Role.POSITION) || columns.fit(Role.ID, id) > 0)) {
      return true;
    }
    if (isApartFrom(other)) {
      return (wearsMoreThan(other) && !other.holdsAgainst(this)) || isGroupedBy(other);
    }
    return better && evidence() / pairing.pairs() > other.evidence() / other.pairing.pairs();
  }

  /**
   * Returns whether headings and wear agree on this reading, so that a stranger's better wear is
   * put down to chance among many columns. Only a row number must still face a true id.
   */
  boolean holdsAgainst(Reading other) {
    return wear().convinces()
        && columns.fit(Role.ID, id) > 0
        && (time == other.time
            ? !counts() || other.pairing.components < MOST * pairing.components
            : columns.fit(Role.TIME, time) > 0
                && (id != other.id || other.pairing.pairs() < MOST * pairing.pairs()));
  }

  boolean wearsMoreThan(Reading other) {
    boolean finer =
        columns.fit(Role.ID, other.id) == 0
            && within < 0
            && pairing.components > CLEARLY * other.pairing.components;
    return (wear().convinces() || (finer && wear().evidence() >= Wear.MARGIN))
        && wear().evidencePerPair() > CLEARLY * other.wear().evidencePerPair();
  }

  /** A class or a street stays the same under the true id, and has fewer values. */
  private boolean isGroupedBy(Reading other) {
    return within < 0
        && time == other.time
        && pairing.pairs() >= FEWEST_PAIRS
        && pairing.components > CLEARLY * other.pairing.components
        && pairing.within(other.pairing) >= MOST * pairing.pairs();
  }

  /**
   * Returns whether this reading parts components that the other merges. Their visits then
   * alternate, so that the other's grades jump to and fro.
   */
  boolean untangles(Reading other) {
    return pairing.disputed(other.pairing) >= 2 * (other.pairing.pairs() - pairing.pairs())
        && pairing.clashes >= other.pairing.clashes
        && 2 * wear().against() + FEWEST_JUMPS <= other.wear().against()
        && wear().distance() < MOST * other.wear().distance();
  }

  /**
   * Returns whether the other's time never changes under this finer id, as a year built does not.
   */
  boolean fixesTimeOf(Reading other) {
    int[] times = columns.sample.codes(other.time);
    return pairing.pairs() >= FEWEST_PAIRS
        && pairing.components > CLEARLY * other.pairing.components
        && columns.fit(Role.TIME, other.time) == 0
        && pairing.count(row -> times[row] == times[pairing.before[row]]) >= MOST * pairing.pairs();
  }

  /** Returns the options that choose it, with sample values and its tests. */
  @Override
  public String toString() {
    List<String> options = new ArrayList<>();
    if (within >= 0) {
      options.add(columns.offered(columns.has(Role.ROUTE) ? Role.DIRECTION : Role.ROUTE, within));
    }
    if (id >= 0) {
      options.add(columns.offered(Role.ID, id));
    }
    if (time >= 0) {
      options.add(columns.offered(Role.TIME, time));
    } else {
      columns.headed(Role.TIME).forEach(column -> options.add(columns.names.ignoring(column)));
    }
    return String.join(" ", options)
        + "\n      ids such as %s; times such as %s\n      %s"
            .formatted(columns.sample.examples(id), columns.sample.examples(time), tests());
  }

  String tests() {
    return Remarks.count(pairing.components, "component")
        + " and "
        + Remarks.count(pairing.pairs(), "pair")
        + (pairing.clashes == 0 ? "" : ", with " + Remarks.count(pairing.clashes, "repeated visit"))
        + (wear().changes() == 0 ? "" : "; of the grades, " + wear());
  }
}
