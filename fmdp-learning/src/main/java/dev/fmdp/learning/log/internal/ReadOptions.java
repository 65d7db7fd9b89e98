package dev.fmdp.learning.log.internal;

import dev.fmdp.learning.log.LogFormat;
import dev.fmdp.learning.log.LogFormat.DateOrder;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values of a {@link LogFormat}; null leaves one to be told from the file.
 *
 * @param ignored the headings to leave unread, in lower case
 * @param readings null if several readings at one visit are not to be combined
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
    LogFormat.@Nullable Readings readings) {
  /** Returns whether the columns of a network's nodes are named. */
  public boolean hasNodes() {
    return columns.containsKey(Role.FROM_NODE);
  }
}
