package dev.fmdp.learning.log.internal.scan;

import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.columns.VisitDateColumns;
import dev.fmdp.learning.log.internal.grades.Observations;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.learning.log.internal.times.Times;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds grades that a yearly return only carries forward: a component has the same inspection date
 * under two years. If there are any, every grade moves to its date, where the copies count once.
 */
final class CarriedGrades {
  private static final int NO_DATE = -1;

  /** Bounds the cache, as cells with a time of day may all differ. */
  private static final int MOST_CACHED = 50_000;

  private final Observations observations;
  private final Times dates = new Times();
  private final Map<String, Integer> codes = new HashMap<>();

  /** By observation, the code of its date; those beyond the end have none. */
  private int[] dateOf = {};

  CarriedGrades(Observations observations) {
    this.observations = observations;
  }

  /** Notes the date of the observation that was last added. */
  void add(String cell, Table table, Row row) {
    Integer code = codes.get(cell);
    if (code == null) {
      String date = VisitDateColumns.date(cell);
      code = date.isEmpty() ? NO_DATE : dates.code(date, table, row);
      if (codes.size() < MOST_CACHED) {
        codes.put(cell, code);
      }
    }
    int index = observations.size() - 1;
    if (index >= dateOf.length) {
      int known = dateOf.length;
      dateOf = Arrays.copyOf(dateOf, 2 * index + 1);
      Arrays.fill(dateOf, known, dateOf.length, NO_DATE);
    }
    dateOf[index] = code;
  }

  /** Returns the times that the observations have from now on: the filed ones, or the dates. */
  Times settle(Times filed, boolean named, Remarks remarks) {
    long carried = count();
    if (carried > 0 && named) {
      remarks.doubt(
          "the named time column was read, but an inspection date repeats under "
              + Remarks.count(carried, "grade")
              + ", which may only carry an earlier one forward; if so, name that date as the time");
    }
    if (carried == 0 || named) {
      return filed;
    }
    remarks.note(
        Remarks.count(carried, "grade")
            + " only carried an earlier one forward, as a repeated inspection date shows; so visits"
            + " are timed by those dates");
    for (int i = 0; i < observations.size(); i++) {
      boolean dated = i < dateOf.length && dateOf[i] != NO_DATE;
      observations.setTime(i, dated ? dateOf[i] : dates.codeOf(filed, observations.time(i)));
    }
    return dates;
  }

  /** A date that never changes for any component says when it was last seen, and dates no grade. */
  private long count() {
    long[] keys = new long[Math.min(dateOf.length, observations.size())];
    int size = 0;
    for (int i = 0; i < keys.length; i++) {
      if (dateOf[i] != NO_DATE && observations.isGraded(i)) {
        // Both kinds of code are below Limits.LOG_TIMES, which fits in 20 bits.
        keys[size++] =
            ((long) observations.component(i) << 20 | dateOf[i]) << 20 | observations.time(i);
      }
    }
    Arrays.sort(keys, 0, size);
    long carried = 0;
    boolean changes = false;
    for (int i = 1; i < size; i++) {
      boolean sameDate = keys[i] >> 20 == keys[i - 1] >> 20;
      carried += sameDate && keys[i] != keys[i - 1] ? 1 : 0;
      changes |= !sameDate && keys[i] >> 40 == keys[i - 1] >> 40;
    }
    return changes ? carried : 0;
  }
}
