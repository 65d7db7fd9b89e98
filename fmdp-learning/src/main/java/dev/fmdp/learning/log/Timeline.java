package dev.fmdp.learning.log;

import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.Interval;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Places a plan's epochs in a log's time. Epoch 0 is at the log's newest grade. Immutable. */
public final class Timeline {
  private final double start;
  private final double step;
  private final boolean dates;
  private final boolean years;

  /** Dates are in days since 1970. */
  Timeline(double start, double step, boolean dates, boolean years) {
    this.start = start;
    this.step = step;
    this.dates = dates;
    this.years = years;
  }

  /** Returns the day of epoch 0, if the log has dates. */
  public Optional<LocalDate> startDate() {
    return dates ? Optional.of(LocalDate.ofEpochDay((long) start)) : Optional.empty();
  }

  /** Returns the year of epoch 0, if the log has dates or years. */
  public OptionalInt startYear() {
    if (dates) {
      return OptionalInt.of(startDate().orElseThrow().getYear());
    }
    return years ? OptionalInt.of((int) start) : OptionalInt.empty();
  }

  /** Returns the length of an epoch in years, if the log has dates or years. */
  public OptionalDouble epochYears() {
    return dates || years
        ? OptionalDouble.of(dates ? step / Interval.YEAR : step)
        : OptionalDouble.empty();
  }

  /**
   * Names an epoch as finely as the epoch's length needs: 2031, 2031-06 or 2031-06-14. Where the
   * log's times are plain numbers, it is one too.
   */
  public String label(int epoch) {
    double time = epoch == 0 ? start : start + epoch * step;
    if (!dates) {
      return Words.plain(Double.parseDouble(Float.toString((float) time)));
    }
    if (step % Interval.MONTH != 0) {
      return LocalDate.ofEpochDay(Math.round(time)).toString();
    }
    YearMonth month =
        YearMonth.from(startDate().orElseThrow())
            .plusMonths(epoch * Math.round(step / Interval.MONTH));
    return step % Interval.YEAR == 0 ? Integer.toString(month.getYear()) : month.toString();
  }
}
