package dev.fmdp.learning.log.internal;

import dev.fmdp.learning.log.LogFormat;
import dev.fmdp.learning.log.LogFormat.DateOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values of a {@link LogFormat}; null leaves one to be told from the file.
 *
 * @param ignored the headings to leave unread, in lower case
 * @param readings null if several readings at one visit are not to be combined
 * @param guesses whether to take the likeliest columns where a user would be asked
 */
public record ReadOptions(
    Map<Role, String> columns,
    List<String> ignored,
    List<String> sheets,
    Charset encoding,
    @Nullable DateOrder dateOrder,
    @Nullable Character decimalMark,
    @Nullable Interval interval,
    @Nullable Double maxGap,
    boolean sizeFromPositions,
    LogFormat.Improvements improvements,
    LogFormat.@Nullable Readings readings,
    @Nullable Integer radius,
    @Nullable Integer maxRadius,
    boolean guesses,
    boolean knownWear,
    List<String> work,
    Map<Role, String> workColumns,
    boolean keepsRetired) {

  /** Returns whether one round of inspections is enough. */
  public boolean allowsOneSurvey() {
    return knownWear || hasOrigins();
  }

  public boolean hasOrigins() {
    return columns.keySet().stream().anyMatch(Role::isOrigin);
  }

  /** Returns whether the columns of a network's nodes are named. */
  public boolean hasNodes() {
    return columns.containsKey(Role.FROM_NODE);
  }

  /** Returns the options that name these columns, and leave all else open. */
  public static ReadOptions naming(Map<Role, String> columns) {
    return new ReadOptions(
        columns,
        List.of(),
        List.of(),
        StandardCharsets.UTF_8,
        null,
        null,
        null,
        null,
        false,
        LogFormat.Improvements.DROP,
        null,
        null,
        null,
        false,
        false,
        List.of(),
        Map.of(),
        false);
  }
}
