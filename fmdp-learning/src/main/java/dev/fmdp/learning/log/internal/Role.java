package dev.fmdp.learning.log.internal;

import dev.fmdp.learning.log.Column;
import java.util.Locale;

/** What a column can hold: each {@link Column}, which is closed to new constants, and the rest. */
public enum Role {
  ID,
  TIME,
  STATE,
  ACTION,
  POSITION,
  END,
  TYPE,
  ROUTE,
  DIRECTION,
  SIZE,
  LATITUDE,
  LONGITUDE,
  FROM_NODE,
  TO_NODE;

  public static Role of(Column column) {
    return valueOf(column.name());
  }

  /** Returns its name in messages. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  public boolean isNode() {
    return this == FROM_NODE || this == TO_NODE;
  }

  /** Returns the command-line option that names its column. */
  public String option() {
    return isNode() ? "--node-columns" : "--" + word() + "-column";
  }
}
