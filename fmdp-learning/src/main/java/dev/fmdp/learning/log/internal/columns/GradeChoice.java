package dev.fmdp.learning.log.internal.columns;

import static dev.fmdp.learning.log.internal.columns.Assignment.preferring;
import static dev.fmdp.learning.log.internal.columns.Assignment.those;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.model.GradeScale;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a long table's column of grades. The template knows its values, and they change between
 * visits, mostly one way. With no template to confirm it, a column is offered but never assumed.
 */
final class GradeChoice {
  /** With fewer pairs of visits, a true grade may well not have changed. */
  private static final int FEWEST_PAIRS = 5;

  private final Assignment columns;
  private final ColumnSample sample;
  private final @Nullable GradeScale scale;

  GradeChoice(Assignment columns, @Nullable GradeScale scale) {
    this.columns = columns;
    this.scale = scale;
    sample = columns.sample;
  }

  /** Returns whether most of a column's values are in the template; true if there is none. */
  boolean isKnown(int column) {
    return scale == null
        || (sample.mostly(column, text -> stateOf(text) != GradeScale.UNRECOGNISED)
            && statesIn(column) > 0);
  }

  /** Returns the free columns that hold the template's words, or else its only one of numbers. */
  List<Integer> sure() {
    if (scale == null || columns.has(Role.STATE) || !columns.headed(Role.STATE).isEmpty()) {
      return List.of();
    }
    List<Integer> known = those(columns.free(), this::isKnown);
    return those(known, column -> known.size() == 1 || !sample.isNumeric(column));
  }

  /** Chooses once the id and the time are known. */
  void choose() {
    if (columns.has(Role.STATE)) {
      return;
    }
    Revisits revisits = new Revisits(columns);
    List<Integer> headed = preferring(columns.headed(Role.STATE), this::isKnown);
    if (!headed.isEmpty()) {
      List<Integer> changing =
          revisits.size() < FEWEST_PAIRS ? headed : preferring(headed, revisits::changes);
      columns.takeOnly(Role.STATE, columns.bestHeaded(Role.STATE, changing));
      check(columns.index(Role.STATE), revisits);
      return;
    }
    List<Integer> likely = likely(revisits);
    if (scale == null
        || likely.isEmpty()
        || (revisits.size() == 0 && !sure().containsAll(likely))) {
      throw columns.missing(
          Role.STATE,
          likely,
          likely.isEmpty()
              ? "; or, for a wide log, head each inspection's column with its year or date"
              : "");
    }
    columns.takeOnly(Role.STATE, likely);
  }

  private void check(int state, Revisits revisits) {
    boolean known = isKnown(state);
    if (known && (revisits.size() < FEWEST_PAIRS || revisits.changes(state))) {
      return;
    }
    List<Integer> better =
        those(likely(revisits), column -> !known || revisits.changesOneWay(column));
    if (!better.isEmpty()) {
      throw columns.doubt(
          Role.STATE,
          state,
          known
              ? "it never changes between visits"
              : "the template does not know its values, such as "
                  + Names.quote(sample.some(state).findFirst().orElse("")),
          better);
    }
  }

  private List<Integer> likely(Revisits revisits) {
    List<Integer> possible =
        those(
            columns.free(),
            column ->
                isKnown(column)
                    && !sample.isEmpty(column)
                    && (scale == null || !sample.isNumeric(column) || statesIn(column) > 1)
                    && !sample.isCounter(column)
                    && !NodeChoice.namesNode(columns.header.cell(column))
                    && sample.calendarShare(column) <= 0.5
                    && (revisits.size() == 0 || revisits.changes(column)));
    List<Integer> worded =
        preferring(possible, column -> scale != null && !sample.isNumeric(column));
    return preferring(worded, revisits::changesOneWay);
  }

  private long statesIn(int column) {
    return sample
        .some(column)
        .mapToInt(this::stateOf)
        .filter(state -> state >= 0)
        .distinct()
        .count();
  }

  private int stateOf(String text) {
    return scale == null
        ? GradeScale.UNRECOGNISED
        : Math.max(scale.stateOf(text), scale.stateOf(text.replace(',', '.')));
  }
}
