package dev.fmdp.learning.log.internal;

import dev.fmdp.learning.log.Column;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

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
  AGE,
  BUILT,
  GEOMETRY,
  FROM_NODE,
  TO_NODE;

  public static Role of(Column column) {
    return valueOf(column.name());
  }

  /** Returns its name in messages. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** Returns whether it says when a component was new. Such a column is only ever offered. */
  public boolean isOrigin() {
    return this == AGE || this == BUILT;
  }

  public boolean isNode() {
    return this == FROM_NODE || this == TO_NODE;
  }

  /** Returns the key that names its column in a template. */
  public String key() {
    String[] words = option().substring(2).split("-", -1);
    return words[0]
        + Arrays.stream(words)
            .skip(1)
            .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
            .collect(Collectors.joining());
  }

  /** Returns the command-line option that names its column. */
  public String option() {
    return isNode() ? "--node-columns" : "--" + word().replace(' ', '-') + "-column";
  }
}
