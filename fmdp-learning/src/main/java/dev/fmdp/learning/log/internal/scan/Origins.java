package dev.fmdp.learning.log.internal.scan;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.Interval;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.grades.Observations;
import dev.fmdp.learning.log.internal.parsing.Numerals;
import dev.fmdp.learning.log.internal.parsing.TimeOrder;
import dev.fmdp.learning.log.internal.times.Rounds;
import dev.fmdp.model.InvalidInputException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** When each component was new, by the age or the year built that stands beside its grades. */
public final class Origins {
  /** An age beyond this many years stands for "not known", as a year built of 0 does. */
  private static final int OLDEST = 1000;

  private final Observations observations;
  private final ReadOptions options;
  private final Map<String, Double> years = new HashMap<>();

  /** By observation, the age or the year; NaN where there is none. */
  private double[] values = {};

  /** By component, the cell beside no grade. */
  private final Map<Integer, String> ungraded = new HashMap<>();

  Origins(Observations observations, ReadOptions options) {
    this.observations = observations;
    this.options = options;
  }

  private boolean areAges() {
    return options.columns().containsKey(Role.AGE);
  }

  /** Notes the cell of the observation that was last added. */
  void add(String cell, Remarks remarks) {
    int index = observations.size() - 1;
    if (index >= values.length) {
      int known = values.length;
      values = Arrays.copyOf(values, 2 * index + 1);
      Arrays.fill(values, known, values.length, Double.NaN);
    }
    double value = areAges() ? Numerals.roughly(cell) : years.computeIfAbsent(cell, this::year);
    if (areAges() ? value >= 0 && value < OLDEST : value >= OLDEST) {
      values[index] = value;
    } else if (!Words.isMissing(cell)) {
      reject(
          index,
          Names.quote(cell)
              + (areAges() ? value < 0 ? " is a negative age" : " is no age" : " is no year built"),
          remarks);
    }
  }

  void addUngraded(int component, String cell) {
    if (!Words.isMissing(cell)) {
      ungraded.put(component, cell);
    }
  }

  /**
   * Returns how many epochs before the newest grade a component that was never graded was new; or
   * NaN.
   */
  public double ofUngraded(int component, Rounds rounds) {
    String cell = ungraded.get(component);
    if (cell == null) {
      return Double.NaN;
    }
    double now =
        rounds.hasDates()
            ? LocalDate.EPOCH.getYear() + rounds.newest() / Interval.YEAR
            : rounds.newest() + 0.5;
    double age = areAges() ? Numerals.roughly(cell) : now - year(cell);
    return age > -1 && age < OLDEST
        ? rounds.epochs(Math.max(0, age) * (rounds.hasDates() ? Interval.YEAR : 1))
        : Double.NaN;
  }

  /** A plain year is taken at its middle. */
  private double year(String cell) {
    double value = TimeOrder.values(List.of(cell), options.dateOrder())[0];
    return Words.number(cell) % 1 == 0 ? value + 0.5 : value;
  }

  private void reject(int index, String cause, Remarks remarks) {
    remarks.warn(
        "bad ages",
        () ->
            observations.place(index)
                + ": "
                + cause
                + "; the grade was kept, but the age was not used");
  }

  /** Returns when an observation's component was new, in the log's own unit of time; or NaN. */
  public double of(int index, Rounds rounds, Remarks remarks) {
    if (index >= values.length || Double.isNaN(values[index])) {
      return Double.NaN;
    }
    double time = rounds.time(observations.time(index));
    if (areAges()) {
      return time - values[index] * (rounds.hasDates() ? Interval.YEAR : 1);
    }
    if (!rounds.hasDates() && !rounds.hasYears()) {
      throw new InvalidInputException(
          "--built-column needs times that are years or dates; see --age-column");
    }
    double year = rounds.hasDates() ? LocalDate.ofEpochDay((long) time).getYear() : time;
    if (Math.floor(values[index]) > year) {
      reject(
          index,
          "it was built in %s, after this visit in %s".formatted((long) values[index], (long) year),
          remarks);
      return Double.NaN;
    }
    return rounds.hasDates()
        ? (values[index] - LocalDate.EPOCH.getYear()) * Interval.YEAR
        : Math.floor(values[index]);
  }
}
