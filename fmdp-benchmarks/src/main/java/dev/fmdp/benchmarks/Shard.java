package dev.fmdp.benchmarks;

import dev.fmdp.internal.text.Names;
import dev.fmdp.model.InvalidInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One of several parts of a sweep, which together hold each run once.
 *
 * @param index which part, from 1
 * @param count how many parts there are
 */
public record Shard(int index, int count) {
  /** The whole sweep. */
  public static final Shard WHOLE = new Shard(1, 1);

  private static final Pattern TEXT = Pattern.compile("\\s*(\\d{1,9})\\s*/\\s*(\\d{1,9})\\s*");

  /** Refuses an index outside 1 to {@code count}. */
  public Shard {
    if (index < 1 || index > count) {
      throw invalid(index + "/" + count);
    }
  }

  /** Reads text such as {@code 2/8}. */
  public static Shard parse(String text) {
    Matcher parts = TEXT.matcher(text);
    if (!parts.matches()) {
      throw invalid(text);
    }
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  private static InvalidInputException invalid(String text) {
    return new InvalidInputException(
        "a shard is I/N with I from 1 to N, such as 2/8, not " + Names.quote(text));
  }

  /**
   * Runs are dealt in turn, and each round starts one further on, so that no shard gets all of a
   * slow method.
   */
  boolean holds(int position) {
    return (position + position / count) % count == index - 1;
  }

  String tableName(String experiment) {
    return experiment + (count == 1 ? "" : ".shard-" + index + "-of-" + count) + ".csv";
  }
}
