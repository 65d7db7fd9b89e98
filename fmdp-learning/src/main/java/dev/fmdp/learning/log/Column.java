package dev.fmdp.learning.log;

import java.util.Locale;

/** What a column of a log can hold. Each is found by its usual headings, or named by the user. */
public enum Column {
  /** The component's name. */
  ID,
  /** When it was inspected: a year, a number or a date. */
  TIME,
  /** The grade or measurement that the inspection found. */
  STATE,
  /** What was done after the inspection. */
  ACTION,
  /** Where the component is, or starts, along its route. */
  POSITION,
  /** Where the component ends, which shows gaps exactly. */
  END,
  /** Which of the template's types the component has. */
  TYPE,
  /** The road, track or line. Components on different routes are never neighbours. */
  ROUTE,
  /** The carriageway or lane, which splits a route further. */
  DIRECTION;

  /** Returns the command-line option that names this column, such as {@code --id-column}. */
  public String option() {
    return "--" + name().toLowerCase(Locale.ROOT) + "-column";
  }
}
